import { expect, test } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";

const named = (model, name, more = {}) => ({ halfstep: 1, model, data: { source: { name } }, start: { method: "kmeans++", k: 3, seed: 1 }, ...more });
const bar = (page) => page.getByRole("group", { name: "What the picture shows" });

test("choosing the picture changes no number, and is saved", async ({ app, page }) => {
  await app.load(named("gaussian", "iris-4", { step: 4 }));
  const before = await app.state();
  await expect(bar(page)).toContainText("The fit uses all 4 dimensions; the picture shows two.");
  await app.button("Show Petal width against Petal length").press("Enter");
  await expect(page.getByLabel("Horizontal axis")).toHaveValue("Petal length");
  await page.getByLabel("Horizontal axis").selectOption("Petal width");
  expect((await app.scenario()).view.plane).toEqual([3, 2]);
  await app.button("Principal components").click();
  await app.load(await app.scenario());
  await expect(app.button("Principal components")).toHaveAttribute("aria-pressed", "true");
  expect(await app.state()).toEqual(before);
  await expectAccessible(app, "many dimensions");
});

test("a dragged centre keeps the coordinates that the picture leaves out", async ({ app, page }) => {
  await app.load(named("kmeans", "iris-4", { view: { plane: [2, 3] } }));
  await expect(page.getByLabel("Voronoi cells")).toHaveCount(0);
  const [before] = (await app.state()).params.centres;
  await app.button("Centroid A").press("Shift+ArrowRight");
  const [after] = (await app.state()).params.centres;
  expect(after.slice(0, 2)).toEqual(before.slice(0, 2));
  expect(after[2]).toBeGreaterThan(before[2]);
});

test("wine is offered standardising, and then no more", async ({ app }) => {
  await app.load(named("kmeans", "wine"));
  await app.button("Standardise").click();
  const proline = (await app.scenario()).data.points.map((point) => point[12]);
  expect(proline.reduce((sum, value) => sum + value * value, 0) / proline.length).toBeCloseTo(1, 9);
  await expect(app.button("Standardise")).toHaveCount(0);
});

test("a gap shows its conditional mean, and no question is offered that needs whole rows", async ({ app, page }) => {
  const start = { weights: [1], means: [[0, 0]], covariances: [[[2, 1], [1, 2]]] };
  await app.load({ halfstep: 1, model: "gaussian", data: { points: [[0, 2], [1, 0], [2, 2], [null, 5]] }, start, step: 1 });
  await expect(app.arithmetic).toContainText("If point 4 came from A, what would its x be?");
  await expect(app.arithmetic).toContainText("2.5000");
  await expect(page.locator(".stage-bar")).toContainText("A dashed line is a point with a missing coordinate");
  const questions = page.getByRole("combobox", { name: "Ask a question" });
  await expect(questions).toContainText("Does the start matter?");
  await expect(questions).not.toContainText("Why does the likelihood rise?");
});

test("a plane that the data lacks is refused", async ({ app }) => {
  await expect(app.load(named("kmeans", "iris-4", { view: { plane: [0, 4] } }))).rejects.toThrow("view.plane: the data has no axis 4");
});
