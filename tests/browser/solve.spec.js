import { readFileSync } from "node:fs";
import { test, expect, readCases } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";

const POINTS = "P1(1,7), P2(3,2), P3(6,5), P4(8,4), P5(2,9), P6(7,1)";
const MANHATTAN = `Cluster ${POINTS} by k-means with the Manhattan distance. Take P1 and P4 as the initial centres.`;
const LINE = "Two Gaussians for 1, 2, 4, 7, 9, from μ1 = 2, μ2 = 7, σ1 = 1, σ2 = 2, π1 = 0.4, π2 = 0.6.";

const form = (app) => app.page.getByRole("region", { name: "Your problem" });
const solution = (app) => app.page.getByRole("region", { name: "Its solution" });
const box = (region, name) => region.getByRole("textbox", { name });

/** Two actions from the first screen. */
async function paste(app, question) {
  await app.open("#home");
  await app.link("Solve").click();
  await expect(box(form(app), "The question")).toBeFocused();
  await app.page.keyboard.insertText(question);
}

test("a question is typed key by key, and its solution follows", async ({ app, page }) => {
  await app.open("#solve");
  await box(form(app), "The question").pressSequentially(POINTS);
  await expect(form(app)).toContainText("6 points in 2 dimensions, named P1 to P6");
  await expect(solution(app)).toContainText("Fill in “Centres”");
  await box(form(app), "Centres").pressSequentially("P1, P4");
  await expect(box(form(app), "Centres")).toBeFocused();
  await app.button("Manhattan").click();
  await expect(solution(app)).toContainText("A = {P1, P2, P5} and B = {P3, P4, P6}");
  await app.button("Iteration 2 →").click();
  await expect(solution(app)).toContainText("Converged after 2 iterations");

  await app.button("16/3").first().click();
  await expect(app.arithmetic).toContainText("from point P2 to centroid B");
  await app.follow(/3\.3333/);
  await expect(app.arithmetic).toContainText("Where does centroid B’s y move to?");
  await expect(solution(app).getByRole("heading", { name: "Iteration 2" })).toBeVisible();
  await app.button("Close the arithmetic").click();
  await expect(app.arithmetic).toBeHidden();

  await page.reload();
  await expect(box(form(app), "Centres")).toHaveValue("P1, P4");
  await expect(solution(app)).toContainText("Converged after 2 iterations");
  await app.link("Explore").click();
  await expect(app.tables).toContainText("3.3333");
  await app.link("Solve").click();
  await expect(box(form(app), "The question")).toHaveValue(POINTS);
});

for (const [place, viewport] of [["a laptop", { width: 1366, height: 768 }], ["a phone", { width: 360, height: 740 }]]) {
  test(`each model's question is solved on ${place}, accessibly and within the screen`, async ({ app, page }) => {
    await page.setViewportSize(viewport);
    const questions = readCases("questions");
    for (const model of new Set(questions.map((question) => question.model))) {
      const { text } = questions.findLast((question) => question.model === model);
      await app.open("#solve");
      await box(form(app), "The question").fill(text);
      await expect(solution(app).getByRole("heading", { name: "Iteration 1" })).toBeVisible();
      expect((await app.scenario()).model).toBe(model);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
      await expectAccessible(app, model);
    }
  });
}

test("a program's printout is marked, and its slip shown beside the right working", async ({ app }) => {
  await paste(app, LINE);
  await app.button("Check my work").click();
  await box(solution(app), "Responsibilities").fill("mu = [1.88238 6.93708]\nvar = [0.47672 2.2119]");
  await expect(box(solution(app), "Means")).toHaveValue("mu = [1.88238 6.93708]");
  await app.button("Check").click();
  await expect(solution(app)).toContainText("Divided by n, the number of all the points");
  await expect(solution(app)).toContainText("You have 0.4767, and it should be 1.0311.");
  await expect(solution(app).getByRole("group", { name: "The slip" }).locator("figure")).toHaveCount(2);
  await expectAccessible(app, "a marked answer");
  await box(solution(app), "Variances").fill("1.03, 4.11");
  await app.button("Check").click();
  await expect(solution(app)).toContainText("All that you gave is right for iteration 1.");
});

test("the solution hides behind a sheet, and another problem gives way to the student's own", async ({ app }) => {
  await paste(app, MANHATTAN);
  await app.button("Try it myself first").click();
  await expect(app.page.getByRole("region", { name: "Your answers" })).toContainText("P6");
  await app.button("Back to my work").click();
  await expect(solution(app)).toContainText("The solution is hidden");
  await app.button("Set me one like this").click();
  await expect(box(form(app), "The question")).toHaveValue(/^P1\(\d, \d\), .*P6\(\d, \d\)$/);
  await expect(app.button("Manhattan")).toHaveAttribute("aria-pressed", "true");
  await app.button("Back to my question").click();
  await expect(box(form(app), "The question")).toHaveValue(MANHATTAN);
});

test("the LaTeX and printed solutions are the page's, and the question stays text", async ({ app, page }) => {
  await page.evaluate(() => (window.print = () => {}));
  await paste(app, `<b>Sheet</b> \\input. ${MANHATTAN}`);
  await app.button("Export").click();
  await app.button("Print").click();
  for (const part of ["<b>Sheet</b>", "The other iterations", "10/3"]) await expect(page.locator("#paper")).toContainText(part);
  await page.getByLabel("Full working").check();
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("LaTeX").click()]);
  const latex = readFileSync(await download.path(), "utf8");
  for (const part of ["Iteration 2", "\\frac{10}{3}", "Distance: Manhattan", "\\textbackslash{}input"]) expect(latex).toContain(part);
  await app.button("Print").click();
  await expect(page.locator("#paper")).toContainText("<b>Sheet</b>");
  await expect(page.locator("#paper svg")).toHaveCount(2);
});

test("a question in the dialog for data goes on to Solve", async ({ app, page }) => {
  await app.button("Open my data").click();
  await page.getByRole("dialog").getByRole("textbox").fill(MANHATTAN);
  await app.button("Solve it as a homework question").click();
  await expect(solution(app)).toContainText("A = {P1, P2, P5}");
});

test("by keyboard, a table of the solution is one stop, and PageDown scrolls on to the M-step", async ({ app, page }) => {
  await app.open("#solve");
  await app.button("Gaussians").click();
  await app.button("Fill in an example").click();
  await page.locator("#solve-data").press("Control+Enter");
  await expect(page.locator(".solve .page")).toBeFocused();
  const table = page.getByRole("group", { name: "Responsibilities" });
  await expect(table.locator("button[tabindex='0']")).toHaveCount(1);
  await table.locator("button[tabindex='0']").press("ArrowDown");
  await expect(table.locator("tbody tr").nth(1).locator(":focus")).toHaveCount(1);
  await page.keyboard.press("PageDown");
  await expect.poll(() => page.locator(".solve .page").evaluate((working) => working.scrollTop)).toBeGreaterThan(100);
  expect((await app.state()).step).toBe(2);
});
