import { expect, test } from "./support/app.js";

const params = async (app) => (await app.state()).params;
const points = async (app) => (await app.scenario()).data.points;

test("a centre drags, undoes and redoes", async ({ app }) => {
  await app.load("kmeans-faithful");
  await app.drag(app.button("Centroid A"), [120, 150]);
  const { centres } = await params(app);
  expect(centres[0][0]).toBeGreaterThan(2.5);
  expect(centres[0][1]).toBeLessThan(80);
  await app.button("Undo").click();
  expect((await params(app)).centres[0]).toEqual([2, 90]);
  await app.button("Redo").click();
  expect((await params(app)).centres).toEqual(centres);
});

test("an ellipse's axis drags, keeping the covariance type", async ({ app }) => {
  await app.load("gaussian-faithful-tied");
  await app.drag(app.button("First axis of A"), [-20, -60]);
  const [first, second] = (await params(app)).covariances;
  expect(first[0][1]).not.toBe(0);
  expect(second).toEqual(first);
  await app.choose("Covariance", "Diagonal");
  expect((await params(app)).covariances[0][0]).toEqual([first[0][0], 0]);
});

test("points are added, moved, sprayed and erased", async ({ app }) => {
  await app.load("kmeans-faithful");
  const box = await app.canvas.boundingBox();
  const empty = [box.x + box.width - 80, box.y + box.height - 110];
  await app.button("Add").click();
  await app.page.mouse.click(...empty);
  const added = (await points(app))[272];
  expect(added[1]).toBeLessThan(55);
  await app.button("Move").click();
  await app.drag(empty, [-40, 0]);
  expect((await points(app))[272][0]).toBeLessThan(added[0] - 0.1);
  await app.button("Erase").click();
  await app.drag(empty, [-40, 0]);
  expect(await points(app)).toHaveLength(272);
  await app.button("Spray").click();
  await app.drag(empty, [-40, 0]);
  expect((await points(app)).length).toBeGreaterThan(280);
  await app.page.keyboard.press("Control+z");
  expect(await points(app)).toHaveLength(272);
});

test("the table and the stage select each other", async ({ app }) => {
  await app.load("gaussian-faithful-full");
  await app.call("goTo", 3);
  const cell = app.tables.getByRole("row").nth(2);
  const row = await cell.getByRole("rowheader").textContent();
  await cell.getByRole("button").last().click();
  await expect(app.arithmetic).toContainText(`What is B’s responsibility for point ${row}?`);
  const place = await app.centreOf(app.button(`Point ${row}`));
  await app.button("Mean of A").click();
  const [x] = (await params(app)).means[0];
  await expect(app.tables.getByRole("group", { name: "Cluster A" }).locator(".selected")).toHaveText(x.toFixed(4));
  await app.page.mouse.click(...place);
  await expect(app.tables.locator(".lit").getByRole("rowheader")).toHaveText(row);
});

test("parameters are typed, and a bad one is refused with its reason", async ({ app }) => {
  await app.load("two-coins");
  await app.button("Edit").click();
  const type = async (name, text) => {
    await app.page.getByRole("textbox", { name }).fill(text);
    await app.page.keyboard.press("Enter");
  };
  await type("Bias of A", "3/4");
  await type("Mixing weight of A", "0,25");
  expect(await params(app)).toEqual({ biases: [0.75, 0.5], weights: [0.25, 0.75] });
  await type("Bias of B", "1.5");
  await expect(app.message).toContainText("1.5");
  expect((await params(app)).biases).toEqual([0.75, 0.5]);
});

test("tosses are flipped, added and typed, and coins dragged and revealed", async ({ app }) => {
  const sets = async () => (await app.scenario()).data.sets;
  await app.choose("Model", "k-means");
  await app.choose("Model", "Coin tosses");
  await app.page.getByLabel("Reveal each set’s coin").check();
  await app.call("goTo", 2);
  expect((await params(app)).biases).toEqual([0.8, 0.45]);
  await app.button("Flip toss 1 of set 1, H").click();
  await app.button("Add a toss to set 1").click();
  expect((await sets())[0]).toBe("TTTTHHTHTHH");
  await app.drag(app.button("Coin A"), [-330, 0]);
  expect((await params(app)).biases[0]).toBeCloseTo(0.3, 1);
  await app.unfold("Edit the data");
  await app.page.getByRole("textbox", { name: /Tosses/ }).fill("h t h\n3 1");
  await app.page.keyboard.press("Tab");
  expect(await sets()).toEqual(["HTH", [3, 1]]);
});

test("changing K keeps the clusters placed by hand", async ({ app }) => {
  await app.load("kmeans-six-numbers");
  await app.button("More clusters").click();
  const { centres } = await params(app);
  expect(centres.slice(0, 2)).toEqual([[1], [11]]);
  expect(new Set(centres.flat()).size).toBe(3);
});

test("the user's text stays text", async ({ app }) => {
  const name = "<img src=x onerror=alert(1)>";
  await app.load({ halfstep: 1, title: name, model: "kmeans", data: { points: [[1], [2]], axes: [name] }, start: { centres: [[0]] }, step: 1 });
  await app.tables.getByRole("row").nth(1).getByRole("button").first().click();
  await expect(app.page.getByRole("heading", { level: 1 })).toHaveText(name);
  await expect(app.arithmetic).toContainText(name);
  await expect(app.page.locator("img[src=x]")).toHaveCount(0);
});

test("homework's start can be typed, and the run can be named", async ({ app }) => {
  await app.load("soft-overlap");
  await app.call("goTo", 3);
  await app.button("Type the start").click();
  await app.page.getByRole("textbox", { name: "Mean of B" }).fill("7");
  await app.page.keyboard.press("Enter");
  expect(await app.state()).toMatchObject({ step: 0, params: { means: [[1], [7]] } });
  await app.next.click();
  await expect(app.tables.getByRole("table", { name: "Responsibilities" })).toBeVisible();
  await app.unfold("Settings");
  await app.page.getByRole("textbox", { name: "Title" }).fill("Sheet 3,\nquestion 2");
  await app.page.keyboard.press("Tab");
  await expect(app.page.getByRole("heading", { level: 1 })).toHaveText("Sheet 3, question 2");
});

test("a refused text box says so for as long as it holds that text", async ({ app }) => {
  await app.choose("Model", "Merged counts");
  await app.unfold("Edit the data");
  const box = app.page.getByRole("textbox", { name: "Categories and totals" });
  await box.fill("A: t^2");
  await app.next.click();
  await app.next.click();
  await expect(box).toHaveAttribute("aria-invalid", "true");
  await box.fill("Big: (1 - t)/2\nSmall: (1 + t)/2\nBig = 1\nSmall = 3");
  await box.blur();
  await expect(box).toHaveAttribute("aria-invalid", "false");
  await app.call("run");
  expect((await app.state()).params.theta).toBeCloseTo(0.5, 9);
});
