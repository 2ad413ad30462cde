import { cpSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DIST, serveSite } from "../../scripts/lib/site.js";
import { App, expect, test } from "./support/app.js";

test.use({ serviceWorkers: "allow" });

/** The text of each page that is kept for a visit with no network. */
const keptPages = (page, url) =>
  page.evaluate(async (url) => {
    await navigator.serviceWorker.ready;
    const pages = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).match(url)));
    return Promise.all(pages.map((kept) => kept?.text()));
  }, url);

test("a site that has been visited opens with its host gone, in the last release that it saw", async ({ page }, info) => {
  const folder = info.outputPath("site");
  cpSync(DIST, folder, { recursive: true });
  const site = await serveSite({ folder });
  const app = new App(page, site.url);
  try {
    await app.open();
    await expect.poll(() => keptPages(page, site.url), { timeout: 30_000 }).toEqual([expect.stringContaining("keepHalfstep")]);

    // A new release, with another library, and without the old one.
    const old = readdirSync(folder).find((name) => name.startsWith("library-"));
    const fresh = "library-0123456789abcdef.json";
    writeFileSync(join(folder, old), readFileSync(join(folder, old), "utf8").replace('"title":"The mouse"', '"title":"The new mouse"'));
    renameSync(join(folder, old), join(folder, fresh));
    const index = readFileSync(join(folder, "index.html"), "utf8");
    writeFileSync(join(folder, "index.html"), index.replaceAll(old, fresh).replace(/"\w{16}"\)\.catch/, '"fedcba9876543210").catch'));
    await app.open("#lesson=mouse");
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("The new mouse");
    await expect.poll(() => keptPages(page, site.url), { timeout: 30_000 }).toEqual([expect.stringContaining(fresh)]);
  } finally {
    site.close();
  }
  await app.open("?embed#lesson=mouse");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("The new mouse");
  expect(await page.evaluate(() => Promise.all([...document.fonts].map(async (face) => (await face.load()).status)))).toEqual(["loaded", "loaded"]);
});
