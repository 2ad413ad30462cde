import { expect, test } from "./support/app.js";

const button = (app, name) => app.arithmetic.getByRole("button", { name }).first();

test("a responsibility leads through the density to the determinant, and back", async ({ app }) => {
  await app.load("gaussian-faithful-full");
  await app.call("goTo", 3);
  const question = await app.arithmetic.getByRole("heading").textContent();
  await app.follow(/^Follow p_A/);
  await app.follow(/^Follow det/);
  await expect(app.arithmetic.locator(".formula")).toContainText(/0\.9481.*145\.6\d+.*10\.3146.*31\.66/);
  await button(app, /Back to/).click();
  await button(app, /Back to/).click();
  await expect(app.arithmetic.getByRole("heading")).toHaveText(question);
});

test("following an input goes to the half-step that made it, by keyboard too", async ({ app }) => {
  await app.load("two-coins");
  await app.call("goTo", 4);
  for (const name of [/^Follow heads_A/, /^Follow r_/, /^Follow p_A/, /^Follow θ_A/, /^Follow heads_A/]) {
    await button(app, name).focus();
    await expect(app.arithmetic.locator(".formula [data-focused]")).toHaveCount(1);
    await app.page.keyboard.press("Enter");
  }
  await expect(app.arithmetic).toContainText("21.2975");
  expect((await app.state()).step).toBe(1);
});

test("a long sum expands", async ({ app }) => {
  await app.load("gaussian-faithful-full");
  await app.page.getByRole("button", { name: /^Log-likelihood/ }).click();
  await app.arithmetic.getByText(/269.more/).click();
  await expect(app.arithmetic).toContainText(/260.more/);
  await app.button("Show more terms").press("Enter");
  await expect(app.arithmetic).not.toContainText(/260.more/);
});

test("tiny values are scientific, and the decimals are a setting", async ({ app }) => {
  await app.load("far-outlier");
  await app.next.click();
  await app.tables.getByRole("row").nth(3).getByRole("button", { name: "0.0000" }).click();
  await expect(app.arithmetic.locator(".formula")).toContainText("6.133·10−44");
  await app.unfold("Settings");
  await app.button("More decimals").click();
  await expect(app.tables).toContainText("0.62246");
});

test("the maths is set in the page's own font", async ({ app }) => {
  await expect(app.arithmetic.locator("math").first()).toBeVisible();
  const loaded = await app.page.evaluate(async () => [...(await document.fonts.ready)].filter((font) => font.status === "loaded").map((font) => font.family));
  expect(loaded.join()).toContain("Halfstep Maths");
});

test("a term that is wider than the card is set smaller, and the next formula is not", async ({ app }) => {
  const points = [[10.1, null], [null, 15.6], [9.4, 15.1], [13.1, 17.1], [15.3, 17.2], [13.4, 17.8], [10.9, 16.6], [10.2, 14.1]];
  const selection = { number: "covariance", round: 2, at: [0, 2] };
  await app.call("load", { halfstep: 1, model: "gaussian", data: { points }, start: { method: "random", k: 2, seed: 1 }, step: 4, view: { selection } });
  const working = app.arithmetic.locator(".working");
  const size = () => working.locator(".formula").evaluate((formula) => parseFloat(getComputedStyle(formula).fontSize));
  const usual = await size();
  await app.follow(/^Follow scatter/);
  await expect.poll(size).toBeLessThan(usual);
  expect(await working.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  await button(app, /Back to/).click();
  await expect.poll(size).toBe(usual);
});
