// What the tests of Teach share.
import { readFileSync } from "node:fs";
import { expect } from "./app.js";

/** The file that a button saves. */
export async function saved(app, name) {
  const [download] = await Promise.all([app.page.waitForEvent("download"), app.button(name).click()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

export const asFile = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/** What a button puts on paper, and how many pages of A4 that is. */
export async function printed(app, name) {
  const { page } = app;
  await page.evaluate(() => {
    window.hasPrinted = false;
    window.print = () => (window.hasPrinted = true);
  });
  await app.button(name).click();
  await page.waitForFunction(() => window.hasPrinted);
  const articles = await page.locator("#paper article").allTextContents();
  const pdf = await page.pdf({ format: "A4" });
  return { articles, pages: pdf.toString("latin1").match(/\/Type \/Page\b/g).length };
}

export async function addSlide(app, number) {
  await app.button("Add to my lecture").click();
  await expect(app.button(`✓ Slide ${number} added`)).toBeVisible();
}

export const slides = (app) => app.page.getByRole("list", { name: "Slides" }).getByRole("button");
