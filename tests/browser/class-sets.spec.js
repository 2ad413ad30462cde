import { App, expect, test } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";
import { asFile, printed, saved } from "./support/teach.js";

const rowsOf = (csv) => csv.trim().split("\r\n").slice(1).map((line) => line.split(","));
const results = (app) => app.page.locator(".results");

async function make(app, topic, students, count) {
  // A set is drawn from the browser's random numbers. These are fixed, so that a failure repeats.
  await app.page.evaluate(() => void (crypto.getRandomValues = (bytes) => bytes.fill(7)));
  await app.link("Teach").click();
  await app.button("Class set").click();
  await expect(app.page.getByText("suits practice, and not exams")).toBeVisible();
  await app.choose("Topic", topic);
  await app.page.getByRole("textbox", { name: "Students" }).fill(students);
  await expect(app.page.getByRole("region", { name: "An example sheet" })).toContainText("sheet 1");
  await expectAccessible(app, "a new class set");
  await app.button(`Make ${count} sheets`).click();
  await expect(results(app).getByRole("row")).toHaveCount(count + 1);
}

/** One iteration for two coins, from the problem that a link holds. */
function byHand({ data, start }, usesWeights) {
  const heads = data.sets.map((set) => set.replaceAll("T", "").length);
  const joint = (h, k) => (usesWeights ? start.weights[k] : 1) * start.biases[k] ** h * (1 - start.biases[k]) ** (5 - h);
  const resp = heads.map((h) => [0, 1].map((k) => joint(h, k) / (joint(h, 0) + joint(h, 1))));
  const sum = (term) => heads.reduce((total, h, row) => total + term(h, resp[row]), 0);
  const counts = [0, 1].map((k) => sum((_, r) => r[k]));
  const biases = [0, 1].map((k) => sum((h, r) => h * r[k]) / (5 * counts[k]));
  return [...resp.flat(), ...biases, ...counts.map((count) => count / 4)].map((value) => value.toFixed(3));
}

test("120 different sheets and their keys are printed, and a CSV of answers is marked", async ({ app, page }) => {
  test.slow();
  await make(app, "Coins", "120", 120);
  const sheets = await printed(app, "Print the sheets");
  expect(sheets.pages).toBe(120);
  expect(new Set(sheets.articles.map((sheet) => sheet.replace(/sheet \d+/, ""))).size).toBe(120);
  const keys = await printed(app, "Print the keys");
  expect([keys.articles.length, keys.pages]).toEqual([120, 120]);
  expect(keys.articles[119]).toMatch(/Answer key: Homework, sheet 120.*The working/s);
  const keyRows = rowsOf((await saved(app, "Keys (CSV)")).text);
  expect(new Set(keyRows.map((row) => row.slice(2).sort().join())).size).toBe(120);

  // Every fourth student leaves the mixing weights out, and the last hands in nothing.
  const problems = JSON.parse((await saved(app, "Save the set")).text).sheets.map((sheet) => sheet.problem);
  const headings = (await saved(app, "A blank table (CSV)")).text.split("\r\n")[0];
  const answers = problems.slice(0, -1).map((problem, index) => [index + 1, "", ...byHand(problem, index % 4 > 0)].join());
  await page.locator("#answer-files").setInputFiles(asFile("answers.csv", [headings, ...answers].join("\n")));
  await expect(results(app)).toContainText("119 of 120 handed in");
  await expect(results(app).getByRole("listitem")).toHaveText([/^30 studentsThe mixing weights are left out/]);
  await expect(results(app).getByRole("row").nth(1)).toContainText(/4 of 12 \(\d of them followed through\)/);
  await expectAccessible(app, "the marks");
  const marks = rowsOf((await saved(app, "Marks (CSV)")).text).map((row) => row[2]);
  expect(marks).toEqual(problems.map((_, index) => (index === 119 ? "" : index % 4 ? "12" : "4")));

  await app.button("Marked sheet").first().click();
  await expect(page.getByRole("region", { name: "Marks" })).toContainText("The mixing weights are left out");
  await page.goBack();
  await page.reload();
  await expect(results(app)).toContainText("119 of 120 handed in");
});

test("a named student's link hides the working, keeps their answers, and hands in a code or a file", async ({ app, page, browser }) => {
  await make(app, "Coins", "<b>First</b> Student\nSecond Student", 2);
  const links = rowsOf((await saved(app, "Links (CSV)")).text).map((row) => row[2]);
  const student = new App(await browser.newPage(), app.url);
  const handIn = async (link) => {
    await student.open(link.slice(app.url.length));
    await expect(student.page.getByRole("button", { name: /Check my|the working|Open in Explore/ })).toHaveCount(0);
    for (const [index, answer] of byHand(await student.scenario(), true).entries()) await student.page.locator(".blank input").nth(index).fill(answer);
    await student.button("Hand in").click();
  };
  await handIn(links[0]);
  await expect(student.page.getByRole("heading", { name: "The problem for <b>First</b> Student" })).toBeVisible();
  await expectAccessible(student, "handing in");
  const file = await saved(student, "Save my answers");
  await handIn(links[1]);
  const code = await student.page.getByRole("textbox", { name: "Your code" }).inputValue();
  await student.open();
  await expect(student.page.locator(".blank input").last()).not.toHaveValue("");

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    for (const [name, content] of [["first.txt", text], ["essay.txt", "Sorry, I forgot."]]) transfer.items.add(new File([content], name));
    return transfer;
  }, file.text);
  await results(app).dispatchEvent("drop", { dataTransfer });
  await expect(page.locator(".remarks")).toContainText(/Marked 1 sheet.*essay\.txt was not marked/);
  await page.getByRole("textbox", { name: "Paste codes" }).fill(code);
  await app.button("Mark these").click();
  await expect(results(app).locator(".mark")).toHaveText(["12 of 12", "12 of 12"]);
  await expect(results(app).getByRole("row").nth(1)).toContainText("<b>First</b> Student");
  await app.button("Remove the answers to sheet 1").click();
  await expect(results(app)).toContainText("1 of 2 handed in");
});

test("a key for Gaussians is one page too, and a sheet carries the lecturer's own words", async ({ app, page }) => {
  await app.link("Teach").click();
  await app.button("Class set").click();
  await page.getByRole("textbox", { name: "Your own words" }).fill("Due on <i>Friday</i>.");
  await make(app, "A Gaussian mixture", "3", 3);
  expect((await printed(app, "Print the keys")).pages).toBe(3);
  const sheets = await printed(app, "Print the sheets");
  expect([sheets.pages, sheets.articles[2]]).toEqual([3, expect.stringContaining("Due on <i>Friday</i>.")]);
});

test("the lecturer's own question is the pattern, and the set's file opens elsewhere", async ({ app, page, browser }) => {
  await app.open("#solve");
  await page.locator(".solve textarea").first().fill("Use k-means on A1(2,10), A2(2,5), A3(8,4), A4(5,8), A5(7,5), A6(6,4), A7(1,2), A8(4,9), with initial centroids A1, A4 and A7.");
  await expect(page.locator(".solve .page")).toContainText("Iteration 1");
  await make(app, "My own problem, as the pattern", "30", 30);
  const file = await saved(app, "Save the set");
  for (const { problem } of JSON.parse(file.text).sheets) {
    expect(problem.data.names).toHaveLength(8);
    expect(problem.start.centres).toEqual([0, 3, 6].map((row) => problem.data.points[row]));
  }
  const other = new App(await browser.newPage(), app.url);
  await other.open();
  await other.drop(file.text, file.name);
  await expect(results(other).getByRole("row")).toHaveCount(31);
  await other.page.setViewportSize({ width: 360, height: 640 });
  expect(await other.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("size, K, dimensions and what is asked are the lecturer's, and a set that cannot be made says why", async ({ app, page }) => {
  await app.link("Teach").click();
  await app.button("Class set").click();
  const example = page.getByRole("region", { name: "An example sheet" });
  for (const name of ["More: Points", "More: Clusters, K", "More: Dimensions"]) await app.button(name).click();
  await app.choose("Ask for", "The M-step, given the E-step");
  await expect(example.locator("td:empty")).toHaveCount(3 * 3);
  await app.choose("Ask for", "The E-step");
  await expect(example.locator("td:empty")).toHaveCount(7 * 4);
  await app.button("More: Clusters, K").click();
  await expect(example).toContainText("K = 4 needs at least 8 rows");
  await app.button("Make the set").click();
  await expect(app.message).toContainText("Give the number of students");
});
