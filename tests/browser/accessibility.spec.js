import { expect, test } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";
import { LESSONS } from "./support/lessons.js";

test("every model passes axe-core, with all its controls unfolded", async ({ app }) => {
  test.slow();
  await app.load("kmeans-six-numbers");
  await app.page.locator("details").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
  for (const model of await app.page.getByRole("combobox", { name: "Model" }).getByRole("option").allTextContents()) {
    await app.load("two-coins");
    await app.choose("Model", model);
    await app.call("goTo", 3);
    await expectAccessible(app, model);
  }
});

test("every lesson passes axe-core", async ({ app }) => {
  test.setTimeout(900_000);
  for (const { name } of LESSONS) {
    await app.page.evaluate((name) => (location.hash = `lesson=${name}`), name);
    await expect.poll(async () => JSON.stringify((await app.scenario()).view.lesson)).toContain(`"${name}"`);
    for (let press = 0; press < 2; press++) await app.page.keyboard.press("PageDown");
    await expectAccessible(app, name);
  }
});

test("Home, the list of lessons and Teach pass axe-core, and fit a phone", async ({ app, page }) => {
  for (const place of ["home", "learn", "teach"]) {
    await app.open(`#${place}`);
    for (const width of [1366, 360]) {
      await page.setViewportSize({ width, height: 768 });
      await expectAccessible(app, `${place} at ${width}`);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), place).toBe(width);
    }
  }
});

test("every dialog, a refusal, a practice sheet and presenting pass axe-core", async ({ app }) => {
  test.slow();
  for (const opener of ["Open my data", "Share", "Export", "Practise", "Notation and help"]) {
    await app.button(opener).click();
    await expect(app.page.getByRole("dialog")).toBeVisible();
    await expectAccessible(app, opener);
    await app.page.keyboard.press("Escape");
  }
  await app.button("Edit").click();
  await app.page.getByRole("textbox", { name: "Bias of A" }).fill("two");
  await app.page.keyboard.press("Enter");
  await expect(app.message).toBeVisible();
  await expectAccessible(app, "a refusal");
  await app.button("Present").click();
  await expectAccessible(app, "presenting");
  await app.open("#practice=coins-1");
  await expectAccessible(app, "a practice sheet");
});
