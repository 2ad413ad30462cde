import { test, expect, caseScenario } from "./support/app.js";
import { playTo } from "./support/lessons.js";

const studying = (name, study, step = 0) => ({ ...caseScenario(name), step, view: { study } });
const row = (app, name) => app.tables.getByRole("row", { name });

test("the bound opens from its question, touches after an E-step and follows its marker", async ({ app }) => {
  await app.load("two-coins");
  await app.choose("Ask a question", "Why does the likelihood rise?");
  await app.next.click();
  await expect(row(app, /Gap/)).toContainText("0.0000");
  await app.next.click();
  const { objective, lowerBound } = await app.state();
  await expect(row(app, /KL divergence/)).toContainText((objective - lowerBound).toFixed(4));
  await app.button("Marker on the line").press("ArrowRight");
  expect((await app.scenario()).view.study.place).toBeGreaterThan(1);
  await app.button("Follow the steps").click();
  expect((await app.scenario()).view.study).toEqual({ name: "bound" });
});

test("a click on the surface starts there, and so do the arrow keys", async ({ app, page }) => {
  await app.load(studying("two-coins", { name: "surface" }));
  const [x, y] = await app.centreOf(app.button("The parameters"));
  await page.mouse.click(x - 120, y - 80);
  const [a, b] = (await app.state()).params.biases;
  expect(a).toBeLessThan(0.5);
  expect(b).toBeGreaterThan(0.6);
  await app.button("The parameters").press("ArrowLeft");
  expect((await app.state()).params.biases[0]).toBeLessThan(a);
  await app.call("run");
  expect((await app.state()).params.biases[1]).toBeCloseTo(0.7968, 3);
  await page.getByRole("group", { name: "The likelihood surface" }).getByRole("button", { name: "Swap A and B" }).click();
  expect((await app.state()).params.biases[0]).toBeCloseTo(0.7968, 3);
});

test("dragging one Gaussian's mean towards the data raises the likelihood", async ({ app }) => {
  await app.load(studying("one-gaussian", { name: "surface" }));
  const before = await app.state();
  await app.drag(app.button("The parameters"), [150, 0]);
  expect((await app.state()).objective).toBeGreaterThan(before.objective);
});

test("a sample is drawn in half-draws and becomes the data", async ({ app }) => {
  await app.load(studying("two-waiting-times", { name: "sampling" }));
  await app.button("Pick a cluster →").click();
  await expect(app.arithmetic).toContainText("Why did draw 1 pick");
  await app.button("Draw a wait →").click();
  await expect(app.arithmetic).toContainText("What did draw 1 get");
  await app.button("Draw 100").click();
  await app.button("Use as the data").click();
  expect((await app.scenario()).data.points).toHaveLength(101);
});

test("Jensen's gap follows a dragged weight and closes when the points coincide", async ({ app }) => {
  await app.load(studying("two-coins", { name: "jensen" }));
  await expect(row(app, /Gap/)).toContainText((Math.log(4.75) - Math.log(4.5) / 2).toFixed(4));
  await app.drag(app.button("Weight of point 1"), [100, 0]);
  expect((await app.scenario()).view.study.weights[0]).toBeGreaterThan(0.6);
  await app.button("Bring them together").click();
  await expect(app.story).toContainText("The gap is closed");
});

test("typing into the joint table changes the pick, and a bad entry is refused", async ({ app }) => {
  await app.load(studying("two-coins", { name: "joint" }));
  await expect(app.story).toContainText("The largest entry picks model 2. The sums pick model 1.");
  await app.tables.getByRole("button", { name: "Edit" }).click();
  const entry = app.tables.getByRole("textbox", { name: "AB, Model 1" });
  await entry.fill("0.3");
  await entry.press("Enter");
  await expect(app.story).toContainText("They agree");
  await entry.fill("7");
  await entry.press("Enter");
  await expect(app.message).toContainText("expected a probability");
});

test("trimming switches to hard assignment and leaves rows out", async ({ app }) => {
  const start = { method: "kmeans", k: 2, seed: 1 };
  const data = { source: { name: "faithful" } };
  await app.load({ halfstep: 1, model: "gaussian", data, start, view: { study: { name: "trimming" } } });
  await app.button("Assign hard, and trim 5%").click();
  await app.next.click();
  const leftOut = (await app.state()).responsibilities.filter(([a, b]) => a + b === 0).length;
  const counts = await Promise.all([/^A/, /^B/].map((name) => row(app, name).getByRole("button").first().innerText()));
  expect(leftOut).toBeGreaterThan(10);
  expect(Number(counts[0]) + Number(counts[1])).toBe(leftOut);
});

test("a climb's result opens as the start", async ({ app }) => {
  await app.load(studying("two-coins", { name: "climbs" }));
  await app.button("Open result of Conjugate gradient").press("Enter");
  const { step, params } = await app.state();
  expect(step).toBe(0);
  expect(params.biases[0]).toBeCloseTo(0.7968, 3);
});

test("a lesson's chart leaves the lower bound out until a lesson is about it", async ({ app, page }) => {
  const chart = page.getByRole("region", { name: "Objective" });
  await app.open("#lesson=two-coins");
  await playTo(app, "The chart shows");
  await expect(chart).toContainText("Log-likelihood");
  await expect(chart).not.toContainText("Lower bound");
  await app.button("Open in Explore").click();
  await expect(chart).toContainText("Lower bound");
  await app.open("#lesson=lower-bound");
  await playTo(app, "Each E-step closes the gap");
  await expect(chart).toContainText("Lower bound");
});
