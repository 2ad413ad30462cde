import { expect, test } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";

function builtIn(model, name, k, step) {
  return { halfstep: 1, model, data: { source: { name } }, start: { method: "random", k, seed: 1 }, step };
}

const cluster = (app, letter) => app.tables.getByRole("group", { name: `Cluster ${letter}` });
const covariance = (app, letter) => cluster(app, letter).getByRole("table", { name: /^Σ/ });
const overflow = (box) => box.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);

test("a covariance is a matrix whose entries open their working, by keyboard too", async ({ app }) => {
  await app.load(builtIn("gaussian", "iris-4", 3, 2));
  const { covariances } = (await app.state()).params;
  const written = (value) => value.toFixed(4).replace("-", "−");
  const entries = covariance(app, "B").getByRole("button");
  await expect(entries).toHaveText(covariances[1].flat().map(written));
  expect(await overflow(app.tables.locator(".scroller"))).toBe(0);

  await entries.nth(8).click();
  await expect(app.arithmetic.locator(".formula")).toContainText(written(covariances[1][2][0]));
  await expect(entries.nth(2).locator("..")).toHaveClass(/twin/);
  await app.page.keyboard.press("ArrowRight");
  await expect(entries.nth(9)).toBeFocused();
  await expect(app.arithmetic.locator(".formula")).toContainText(written(covariances[1][2][1]));
  await expectAccessible(app, "matrices");
});

test("an M-step shows the selected entry before and after", async ({ app }) => {
  await app.load("kmeans-faithful");
  await app.call("goTo", 2);
  const after = (await app.state()).params.centres[0][1].toFixed(4);
  await cluster(app, "A").getByRole("button", { name: after }).click();
  await expect(app.tables.locator(".change")).toContainText(`Centroid y of A90.0000→${after}`);
  await app.button("Before: 90.0000").click();
  await expect(app.arithmetic).toContainText("part of the start");
  await expect(app.tables.locator(".selected")).toHaveText(after);
});

test("a covariance is typed into its matrix", async ({ app }) => {
  await app.load("gaussian-faithful-full");
  await app.button("Type the start").click();
  await covariance(app, "A").getByRole("textbox").nth(2).fill("1/4");
  await app.page.keyboard.press("Enter");
  const [matrix] = (await app.state()).params.covariances;
  expect([matrix[0][1], matrix[1][0]]).toEqual([0.25, 0.25]);
  await expectAccessible(app, "typing a matrix");
});

test("a density's 4 × 4 matrix shows whole, and a larger one unfolds", async ({ app }) => {
  await app.page.setViewportSize({ width: 1366, height: 768 });
  await app.load(builtIn("gaussian", "iris-4", 3, 3));
  await app.follow(/^Follow p_/);
  const matrix = app.arithmetic.locator("mtable").last();
  await expect(matrix.locator("mtd")).toHaveCount(16);
  await expect(matrix).toBeInViewport({ ratio: 0.99 });
  await expectAccessible(app, "a density");

  await app.load(builtIn("gaussian", "wine", 3, 3));
  await app.follow(/^Follow (ln )?p_/);
  await matrix.getByText("⋱").click();
  await expect(matrix.locator("mtd")).toHaveCount(13 * 13);
  await matrix.locator("mtd").last().scrollIntoViewIfNeeded();
  await expect(matrix.locator("mtd").last()).toBeInViewport({ ratio: 0.9 });
});

test("data columns fold to keep the clusters in view", async ({ app }) => {
  await app.load(builtIn("kmeans", "wine", 2, 1));
  const headings = app.tables.getByRole("columnheader");
  await expect(headings.last()).toHaveText("Joins");
  expect(await overflow(app.tables.locator(".scroller"))).toBe(0);
  await expectAccessible(app, "a folded table");
  await app.button("Unfold").click();
  await expect(headings).toHaveCount(1 + 13 + 2 + 1);
  await app.button("Fold").click();
  await app.tables.locator(".selected button").focus();
  for (let press = 0; press < 3; press++) await app.page.keyboard.press("ArrowLeft");
  await expect(app.arithmetic).toContainText("It is data");
  await expect(app.tables.locator(".selected button")).toBeFocused();
});

test("a long vector unfolds at its dots", async ({ app }) => {
  await app.load(builtIn("kmeans", "wine", 2, 2));
  await cluster(app, "B").getByRole("button", { name: "Show more" }).click();
  await expect(cluster(app, "B").getByRole("cell")).toHaveCount(13);
  await expect(cluster(app, "B").getByRole("button").nth(3)).toBeFocused();
  await expect(cluster(app, "A").getByRole("button", { name: /\d/ })).toHaveCount(3);
});

test("a table is cut into parts only if it would not fit", async ({ app }) => {
  for (const [name, parts] of [["kmeans-six-numbers", 1], ["two-coins", 1], ["gaussian-faithful-full", 4]]) {
    await app.load(name);
    await app.call("goTo", 4);
    await app.tables.getByRole("button", { name: "Iterations", exact: true }).click();
    await expect(app.tables.getByRole("table"), name).toHaveCount(parts);
  }
});
