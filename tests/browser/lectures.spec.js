import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { App, expect, test } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";
import { caption, lessonCard, onward } from "./support/lessons.js";
import { addSlide, asFile, printed, saved, slides } from "./support/teach.js";

const MARKS = "Coursework,Exam\n41,38\n45,44\n39,47\n48,40\n70,72\n75,66\n68,77\n79,74\n74,41\n80,45\n77,36\n";
const MARKUP = "</script><img src=x onerror=alert(1)> {1, 2} costs $5";

const box = (app, name) => app.page.getByRole("textbox", { name });
const heading = (app) => lessonCard(app).getByRole("heading");

/** Three slides of the two coins, in Teach. */
async function recordCoins(app) {
  for (const number of [1, 2, 3]) {
    await addSlide(app, number);
    await app.next.click();
  }
  await app.link("Teach").click();
  await expect(slides(app)).toHaveCount(3);
}

test("eight slides on a lecturer's own data are made, and given from the offline file with PageDown alone", async ({ app, page, browser }, info) => {
  await app.open();
  await app.link("Teach").click();
  await app.button("Open my data").click();
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles(asFile("marks.csv", MARKS));
  await expect(app.next).toBeVisible();
  for (const number of [1, 2, 3]) {
    if (number > 1) await app.next.click();
    await addSlide(app, number);
  }
  const [centre] = (await app.state()).params.centres[0];
  await app.choose("Model", "Gaussian mixture");
  await app.call("goTo", 1);
  await app.tables.getByRole("row").nth(2).getByRole("button").last().click();
  await addSlide(app, 4);
  const question = await app.arithmetic.getByRole("heading").textContent();
  await app.button("End").click();
  await addSlide(app, 5);

  await app.link("Teach").click();
  await box(app, "Title").fill("Week 5: clustering");
  await app.button("Add from a lesson").click();
  await app.choose("Lesson", "Two coins, hidden");
  await app.button("Tick none").click();
  for (const index of [0, 2, 5]) await page.getByRole("dialog").getByRole("checkbox").nth(index).check();
  await app.button("Add 3 slides").click();
  await box(app, "Caption").fill(MARKUP);

  await slides(app).nth(2).click();
  await box(app, "Heading").fill("The means move");
  await box(app, "Caption").fill("Now $c_k$ is at .");
  await page.keyboard.press("ArrowLeft");
  await app.tables.getByRole("button", { name: "Parameters", exact: true }).click();
  await app.tables.locator(".scroller button").first().click();
  await page.keyboard.type(" marks");
  await expect(box(app, "Caption")).toHaveValue("Now $c_k$ is at {centre[A,0]} marks.");
  await slides(app).nth(1).click();
  await page.getByRole("checkbox", { name: "Ask the class" }).check();
  await box(app, "Caption").fill("Will the sum of squares fall?");
  await box(app, "Choices").fill("No\nYes");
  await app.choose("The right one", "Yes");
  await box(app, "What the next click reveals").fill("A mean is the best place.");
  await expectAccessible(app, "the editor");

  await app.button("Save or share").click();
  await expectAccessible(app, "saving a lecture");
  const offline = await saved(app, "Save the offline file");
  expect(offline.name).toBe("week-5-clustering.html");
  writeFileSync(info.outputPath(offline.name), offline.text);

  const hall = await (await browser.newContext({ offline: true })).newPage();
  const faults = [];
  hall.on("pageerror", (error) => faults.push(error)).on("dialog", (dialog) => faults.push(dialog.message()));
  const given = new App(hall, pathToFileURL(info.outputPath(offline.name)).href);
  await given.open();
  await expect(given.button("Stop presenting")).toBeVisible();
  const shown = [
    () => expect(given.canvas).toBeVisible(),
    () => expect(given.button("Yes")).toBeVisible(),
    async () => {
      await expect(caption(given).locator("p")).toHaveText(["Will the sum of squares fall?", "The answer: Yes. A mean is the best place."]);
      expect((await given.state()).step).toBe(2);
    },
    async () => {
      await expect(heading(given)).toHaveText("The means move");
      await expect(caption(given).locator("math")).toHaveCount(1);
      expect(Number(await caption(given).locator("button.value").textContent())).toBeCloseTo(centre, 3);
    },
    () => expect(given.arithmetic.getByRole("heading")).toHaveText(question),
    () => expect.poll(async () => (await given.state()).status).toBe("converged"),
    () => expect(caption(given)).toHaveText(MARKUP),
    () => expect(caption(given)).toContainText("Set 2"),
    () => expect(onward(given)).toHaveText("The end"),
  ];
  for (const check of shown) {
    await check();
    await hall.keyboard.press("PageDown");
  }
  expect((await given.scenario()).title).toBe("Week 5: clustering");

  // A copy of the copy needs no site either.
  await hall.keyboard.press("Escape");
  await given.button("Edit in Teach").click();
  await expect(slides(given)).toHaveCount(8);
  await box(given, "Title").fill("Week 6");
  await given.button("Save or share").click();
  writeFileSync(info.outputPath("again.html"), (await saved(given, "Save the offline file")).text);
  await new App(hall, pathToFileURL(info.outputPath("again.html")).href).open();
  await expect(hall).toHaveTitle("Week 6 · Halfstep");
  expect(faults).toEqual([]);
});

test("slides are reordered, deleted and undone, and the lecture outlasts a reload at once", async ({ app, page }) => {
  await recordCoins(app);
  const steps = slides(app).locator("small");
  await app.button("Move the slide up").click();
  await expect(steps).toHaveText(["Start", "Iteration 1, M-step", "Iteration 1, E-step"]);
  await app.button("Delete the slide").click();
  await page.keyboard.press("Control+z");
  await expect(slides(app)).toHaveCount(3);
  await app.button("Later step").click();
  await box(app, "Caption").fill("Typed last");
  await page.reload();
  await expect(steps).toHaveText(["Start", "Iteration 2, E-step", "Iteration 1, E-step"]);
  await slides(app).nth(1).click();
  await expect(box(app, "Caption")).toHaveValue("Typed last");
  await page.setViewportSize({ width: 360, height: 640 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("a new lecture takes the page's notation, and a slide can do without the algorithm", async ({ app, page }) => {
  await app.link("Teach").click();
  await app.link("Explore").click();
  await app.button("Notation and help").click();
  await app.choose("Responsibility", "τ");
  await page.keyboard.press("Escape");
  await recordCoins(app);
  await expect(page.getByText("Notation: τ, π, A")).toBeVisible();
  await page.getByRole("checkbox", { name: "Algorithm" }).uncheck();
  await app.button("Play from this slide").click();
  const algorithm = page.getByRole("region", { name: "The algorithm" });
  await expect(lessonCard(app)).toContainText("3 of 3 in My lecture");
  await expect(algorithm).toBeHidden();
  await page.keyboard.press("PageUp");
  await expect(algorithm).toContainText("τ");
});

test("a lecture's link and its file open in another browser, in the lecture's notation", async ({ app, page, browser }) => {
  await recordCoins(app);
  await app.unfold("Notation: r, π, A");
  await app.choose("Responsibility", "γ");
  await app.button("Save or share").click();
  const [link, file] = [await box(app, "Link").inputValue(), await saved(app, "Save the lecture file")];
  await page.keyboard.press("Escape");

  const other = new App(await browser.newPage(), app.url);
  await other.open(link.slice(app.url.length));
  await expect(other.page.getByRole("region", { name: "The algorithm" })).toContainText("γ");
  await other.link("Teach").click();
  await other.page.locator(".teach input[type=file]").setInputFiles(asFile(file.name, file.text));
  await expect(slides(other)).toHaveCount(3);
  await other.button("Save or share").click();
  expect((await saved(other, "Save the lecture file")).text).toBe(file.text);
});

test("the handout has each slide, and the answers on a page of their own", async ({ app, page }) => {
  await recordCoins(app);
  await box(app, "Caption").fill("Is $\\theta_A$ now {bias[A]}? <b>");
  await page.getByRole("checkbox", { name: "Ask the class" }).check();
  await box(app, "What the next click reveals").fill("And {B} is {bias[B]}.");
  await app.button("Save or share").click();
  const { articles, pages } = await printed(app, "Print the handout");
  expect(articles[0]).toMatch(/1\. .*2\. .*3\. .*now 0\.7130\? <b>.*Answers.*Slide 3: And B is 0\.5813\./s);
  expect(pages).toBe(2);
  expect((await saved(app, "LaTeX")).text.match(/\\begin\{tikzpicture\}/g)).toHaveLength(3);
  expect((await saved(app, "Markdown")).text.match(/data:image\/png/g)).toHaveLength(3);
});

test("a slide can be added from Home, a lesson, Solve and a practice problem", async ({ app }) => {
  await app.open("#lesson=two-coins");
  await expect(app.button("Add to my lecture")).toBeHidden();
  await app.link("Teach").click();
  await app.link("Learn").click();
  await addSlide(app, 1);
  await app.link("Halfstep").click();
  await addSlide(app, 2);
  await app.open("#solve");
  await app.page.locator(".solve .page button").first().click();
  await addSlide(app, 3);
  await app.open("#practice=gaussians-4");
  await addSlide(app, 4);
  await app.link("Teach").click();
  await expect(slides(app).first()).toContainText("Two coins, hidden");
  await expect(slides(app)).toHaveCount(4);
});

test("presenting ends in Teach at the slide reached, and leaves the work in Explore as it was", async ({ app, page }) => {
  await recordCoins(app);
  await app.link("Explore").click();
  await app.load({ halfstep: 1, title: "Mine", model: "kmeans", data: { points: [[1], [2], [9]] }, start: { centres: [[0], [5]] }, step: 1 });
  await app.link("Teach").click();
  await app.button("Present").click();
  await expect(lessonCard(app)).toBeVisible();
  await page.keyboard.press("PageDown");
  await expect(lessonCard(app)).toContainText("2 of");
  await page.keyboard.press("Escape");
  await expect(slides(app).nth(1)).toHaveAttribute("aria-current");
  await expect(app.button("Present")).toBeFocused();
  await expect(app.button("Back to my work")).toBeHidden();
  await app.link("Explore").click();
  expect(await app.scenario()).toMatchObject({ title: "Mine", step: 1 });
});

test("two tabs add to one lecture, and a new lecture leaves the first", async ({ app, page, context }) => {
  await recordCoins(app);
  const other = new App(await context.newPage(), app.url);
  await other.open("#lesson=mouse");
  await addSlide(other, 4);
  await expect(slides(app)).toHaveCount(4);
  await app.choose("My lectures", "+ New lecture");
  await app.button("Add from Explore").click();
  await addSlide(app, 1);
  await app.link("Teach").click();
  await app.choose("My lectures", "Forget this lecture…");
  await app.button("Forget this lecture").click();
  await expect(slides(app)).toHaveCount(4);
  await expect(page.getByRole("combobox", { name: "My lectures" }).getByRole("option")).toHaveCount(3);
});

test("with storage full, the lecturer is told and can still save the file", async ({ app, page }) => {
  await page.evaluate(() => (Storage.prototype.setItem = () => { throw new Error("full"); }));
  await app.button("Add to my lecture").click();
  await expect(app.message).toContainText("storage is full or blocked");
  await app.link("Teach").click();
  await expect(page.locator(".teach-head")).toContainText("Save the file");
  await app.button("Save or share").click();
  expect(JSON.parse((await saved(app, "Save the lecture file")).text).acts).toHaveLength(1);
});
