import { caseScenario, expect, readCases, test } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";

const card = (app) => app.page.getByRole("region", { name: "The algorithm" });
const symbol = (app, text) => card(app).locator("[data-symbol]", { hasText: text }).first();
const meaning = (app) => card(app).locator("[aria-live=polite]");

test.beforeEach(async ({ app }) => {
  await app.load("two-coins");
  await app.button("Algorithm").click();
});

test("the current half-step is lit, and so is the line that made the selected number", async ({ app }) => {
  await app.load("gaussian-faithful-full");
  await expect(card(app).locator("[aria-current]")).toHaveCount(0);
  await expect(card(app).locator(".made")).toHaveText("Guess π, μ and Σ. Then repeat:");
  await app.call("goTo", 3);
  await expect(card(app)).toContainText("Iteration 2");
  await expect(card(app).locator("[aria-current]")).toHaveAccessibleName("E-step");
  await expect(card(app).locator(".made")).toHaveText(/^rik=/);
  await app.follow(/^Follow p_A/);
  await expect(card(app).locator(".made")).toHaveText(/^rik=/);
  await app.call("goTo", 4);
  await expect(card(app).locator("[aria-current]")).toHaveAccessibleName("M-step");
  await expect(card(app).locator(".made")).toHaveText(/^μk=/);
});

test("a click on a symbol says what it is, and selects its number once there is one", async ({ app }) => {
  await symbol(app, /^rik$/).click();
  await expect(meaning(app)).toContainText("Responsibility");
  await expect(card(app).locator(".made")).toContainText("Guess θ. Hold π fixed.");
  await app.call("goTo", 1);
  await symbol(app, /^heads/).click();
  await expect(meaning(app)).toContainText("Expected count");
  await expect(app.arithmetic).toContainText("21.2975");
});

test("the card is one tab stop, whose arrows move among the symbols and leave the step alone", async ({ app }) => {
  await app.load("kmeans-six-numbers");
  await app.call("goTo", 2);
  await expect(card(app).locator("button, a, [tabindex]")).toHaveCount(1);
  await card(app).locator("[tabindex]").focus();
  for (const [key, text] of [["ArrowRight", "Distance"], ["ArrowLeft", "number of points"], ["ArrowUp", "Assignment"]]) {
    await app.page.keyboard.press(key);
    await expect(meaning(app)).toContainText(text);
  }
  await app.page.keyboard.press("Enter");
  await expect(card(app).locator(".made")).toHaveText(/^rik=1/);
  expect((await app.state()).step).toBe(2);
});

test("the symbols follow the course's notation", async ({ app }) => {
  await app.load("gaussian-faithful-full");
  await app.load({ ...(await app.scenario()), view: { notation: { responsibility: "γ", weight: "α" } } });
  await expect(card(app)).toContainText("Guess α, μ and Σ.");
  await expect(card(app).locator(".equation").first()).toHaveText(/^γik=αk/);
});

test("the longest algorithms fit a phone, and pass axe-core", async ({ app }) => {
  await app.page.setViewportSize({ width: 360, height: 740 });
  const hmm = readCases("conventions").find(({ name }) => name === "hmm-holds-its-initial-state").scenario;
  const tied = { ...caseScenario("gaussian-faithful-tied"), options: { covariance: "tied", regularisation: 0.1 } };
  for (const [name, scenario] of Object.entries({ gaps: "iris-with-gaps", tied, hmm })) {
    await app.load(scenario);
    await app.call("goTo", 2);
    await card(app).locator("[data-symbol]").first().click();
    expect(await card(app).evaluate((card) => card.scrollWidth - card.clientWidth), name).toBe(0);
    // With the stage partly scrolled into view, the sticky buttons cross its handles.
    await app.page.locator(".middle").evaluate((stage) => stage.scrollIntoView());
    await expectAccessible(app, name);
  }
});
