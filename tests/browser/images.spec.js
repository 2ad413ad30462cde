import { test, expect } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";

const DIGITS = {
  halfstep: 1,
  model: "bernoulli",
  data: { source: { name: "digits-binary" } },
  start: { method: "random", k: 10, seed: 4 },
  options: { maxIterations: 2 },
  step: 3,
};

test("a row is chosen with the mouse and redrawn with the keyboard", async ({ app, page }) => {
  await app.load(DIGITS);
  const before = (await app.state()).responsibilities[2];
  await app.button("Row 3").click();
  await expect(app.arithmetic).toContainText("responsibility for row 3");
  await app.button("Flip pixel 3 of row 3, 0").focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(app.button("Flip pixel 11 of row 3, 1")).toBeFocused();
  expect((await app.scenario()).data.points[2][10]).toBe(1);
  await expect.poll(async () => (await app.state()).step).toBe(3);
  expect((await app.state()).responsibilities[2]).not.toEqual(before);
  await expectAccessible(app, "images");
});

test("a click in a cluster's picture opens that pixel's arithmetic", async ({ app, page }) => {
  await app.load({ ...DIGITS, step: 2 });
  const label = await app.button("Picture B").boundingBox();
  await page.mouse.click(label.x + 5, label.y - 6);
  await expect(app.arithmetic).toContainText("What is B’s new probability that pixel 57 is 1?");
});

test("a small table's cells flip", async ({ app }) => {
  await app.load(DIGITS);
  await app.choose("Data", "Six rows of four");
  await app.button("Flip column 3 of row 5, 1").click();
  await expect(app.button("Flip column 3 of row 5, 0")).toBeVisible();
  await app.next.click();
  await expectAccessible(app, "strips");
});
