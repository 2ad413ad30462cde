// Merged counts, Bayesian networks and hidden Markov models, used as a person would.
import { caseScenario, test, expect } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";

const target = (app, name) => app.page.getByRole("button", { name });

async function type(app, label, text) {
  const box = app.page.getByRole("textbox", { name: new RegExp(`^${label}`) });
  await box.fill(text);
  await box.blur();
}

const drop = (app, text) => app.page.evaluate((text) => window.halfstep.open(new File([text], "data.csv")), text);

test("the grades start at −∞ and carry on, and θ can be dragged", async ({ app }) => {
  await app.load("grades");
  await expect(app.story).toContainText("−∞");
  await app.call("goTo", 3);
  await expect(app.tables).toContainText("2.8571");
  await app.drag(app.button("θ"), [120, 0]);
  expect((await app.state()).params.theta).toBeGreaterThan(0.1);
});

test("typed categories replace the model, and probabilities that do not sum to 1 are refused", async ({ app }) => {
  await app.load("grades");
  await app.unfold("Edit the data");
  await type(app, "Categories and totals", "heads: t\ntails: 1 - 2t\nheads = 3\ntails = 1");
  await expect(app.message).toContainText("sum to 1");
  await type(app, "Categories and totals", "heads: t\ntails: 1 - t\nheads = 3\ntails = 1");
  await app.call("run");
  expect((await app.state()).params.theta).toBe(0.75);
});

test("a row fans out into completions that lead back to the start", async ({ app }) => {
  await app.load("candy-bags");
  await app.next.click();
  await app.button("Fan out row 2").press("Enter");
  await expect(app.arithmetic).toContainText("Given row 2, how likely is Bag=1?");
  await expect(target(app, /^\+64\.38: What does row 2 add to the count of Bag=1\?/)).toBeAttached();
  await app.follow(/^Follow/);
  await app.follow(/^Follow/);
  await expect(app.arithmetic).toContainText("part of the start");
});

test("an arrow is added on the stage, and a cycle is refused by name", async ({ app }) => {
  await app.load("candy-bags");
  await app.button("Edit arrows").click();
  await app.button("Variable Flavour").press("Enter");
  await app.button("Add the arrow from Flavour to Hole").press("Enter");
  expect((await app.scenario()).data.variables[3].parents).toEqual(["Bag", "Flavour"]);
  await app.button("Variable Flavour").press("Enter");
  await app.button("Add the arrow from Flavour to Bag").press("Enter");
  await expect(app.message).toContainText("Bag → Flavour → Bag");
});

test("a dropped table keeps its gaps, and the arrows on screen", async ({ app }) => {
  await app.load("two-parents-with-gaps");
  await drop(app, "Rain,Sprinkler,Grass\nyes,on,wet\nno,?,dry\nNA,off,wet\nno,on,\nyes,off,wet\nno,off,dry\n");
  const { data } = await app.scenario();
  expect(data.rows.slice(1, 4)).toEqual([
    ["no", null, "dry"],
    [null, "off", "wet"],
    ["no", "on", null],
  ]);
  expect(data.variables[2].parents).toEqual(["Rain", "Sprinkler"]);
});

test("the experiment on missing values opens one of its surveys as the run", async ({ app }) => {
  await app.load("candy-bags");
  await app.choose("Ask a question", "When do gaps mislead?");
  await app.button("Step through: At random, given age").press("Enter");
  const { data } = await app.scenario();
  const lost = data.counts.filter((_, row) => data.rows[row][1] === null);
  expect([lost[0], lost[1] > 1000]).toEqual([0, true]);
});

test("typed sequences are fitted, and a symbol changes on a click", async ({ app }) => {
  await app.load("ice-cream-with-stop");
  await app.unfold("Edit the data");
  await type(app, "Sequences", "sun rain rain\nsun sun");
  await target(app, "Change symbol 2, rain").press("Enter");
  expect((await app.scenario()).data.sequences[0]).toEqual(["sun", "sun", "rain"]);
  await app.next.click();
  expect((await app.state()).responsibilities).toHaveLength(5);
});

test("a dropped sequence of 100,000 symbols is stepped and explained without underflow", async ({ app }) => {
  await app.load("two-sequences");
  await drop(app, "ACGGTTCA".repeat(12_500));
  await app.next.click();
  const { objective, responsibilities } = await app.state();
  expect(responsibilities).toHaveLength(100_000);
  expect(objective).toBeGreaterThan(-200_000);
  expect(responsibilities.at(-1)[0] + responsibilities.at(-1)[1]).toBeCloseTo(1, 9);
  await expect(app.arithmetic).toContainText("does not underflow");
});

test("the iterations of a chain or a network show every parameter with no sideways scrolling, however long the run", async ({ app }) => {
  const scroller = app.tables.locator(".scroller");
  const sideways = () => scroller.evaluate((box) => box.scrollWidth - box.clientWidth);
  for (const name of ["ice-cream-with-stop", "two-sequences", "candy-bags", "two-parents-with-gaps"]) {
    await app.load({ ...caseScenario(name), options: { tolerance: 0, maxIterations: 60 }, step: 4 });
    await app.tables.getByRole("button", { name: "Parameters", exact: true }).click();
    const parameters = await scroller.locator("tbody th").allTextContents();
    await app.tables.getByRole("button", { name: "Iterations", exact: true }).click();
    const headings = await scroller.locator("thead th:not(:first-child)").allTextContents();
    expect(headings.map((heading) => heading.replace("\n", " ")), name).toEqual([...parameters, "Log-likelihood"]);
    expect(await sideways(), name).toBe(0);

    await app.call("run");
    const { objective } = await app.state();
    await scroller.evaluate((box) => box.scrollTo(0, box.scrollHeight));
    await expect(scroller.locator("td").last()).toHaveText(objective.toFixed(4).replace("-", "−"));
    await expect(scroller.locator("td").last()).toBeInViewport();
    expect(await sideways(), name).toBe(0);
  }
});

test("the arrow keys pass from one part of a table to the next", async ({ app, page }) => {
  await app.load({ ...caseScenario("ice-cream-with-stop"), step: 4, view: { table: "Iterations" } });
  const [first, second] = [0, 1].map((part) => app.tables.getByRole("table").nth(part).getByRole("button"));
  await first.last().click();
  await page.keyboard.press("ArrowRight");
  await expect(second.and(page.locator(".selected *"))).toBeFocused();
  await expectAccessible(app, "a table in parts");
});
