import { App, expect, test } from "./support/app.js";
import { caption, lessonPlace, onward } from "./support/lessons.js";

const heading = (app) => expect(app.page.getByRole("heading", { level: 1 }));
const placeIs = (app, name) => expect(app.page.locator(".app")).toHaveAttribute("data-place", name);

const loadOwn = (app, rows) =>
  app.page.evaluate((rows) => {
    const points = Array.from({ length: rows }, (_, row) => [Math.sin(row) + (row % 2) * 5, Math.cos(row)]);
    return window.halfstep.load({ halfstep: 1, title: "Mine", model: "kmeans", data: { points }, start: { method: "random", k: 2, seed: 1 }, step: 1 });
  }, rows);

test("a first visit says what the page is, and steps each of three runs", async ({ app, page, context }) => {
  await app.open();
  await heading(app).toHaveText(/k-means and EM/);
  expect(await app.controls()).toHaveLength(17);
  for (const [name, model] of [["Gaussians", "gaussian"], ["Coins", "coins"], ["k-means", "kmeans"]]) {
    await app.button(name).click();
    await app.next.click();
    await expect(page.locator(".half-steps [aria-current]")).toHaveText(/^E/);
    expect(await app.scenario()).toMatchObject({ model, step: 1 });
    await app.button("Reset").click();
    expect((await app.state()).step).toBe(0);
  }
  await app.button("Run").click();
  await expect(app.next).toHaveText("Converged", { timeout: 30_000 });
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);

  const shown = await app.state();
  await app.link("Explore").click();
  await placeIs(app, "explore");
  expect(await app.state()).toEqual(shown);
  const later = new App(await context.newPage(), app.url);
  await later.open();
  await placeIs(later, "home");
});

test("a question typed on Home goes on in Solve", async ({ app, page }) => {
  await app.open();
  await page.getByRole("textbox", { name: "Paste your question" }).click();
  await page.keyboard.type("A1(2,10), A2(2,5), A3(8,4)", { delay: 30 });
  await page.keyboard.press("Enter");
  await placeIs(app, "solve");
  await expect(page.locator("#solve-data")).toHaveValue("A1(2,10), A2(2,5), A3(8,4)");
});

for (const rows of [50, 50_000]) {
  test(`Back and Forward move between the places, and ${rows} points of my own go along`, async ({ app, page }) => {
    await loadOwn(app, rows);
    const mine = await app.state();
    const path = [["Halfstep", "home"], ["Learn", "learn"], ["Teach", "teach"], ["Solve", "solve"]];
    for (const [link, place] of path) {
      await app.link(link).click();
      await placeIs(app, place);
      if (place !== "solve") await expect(page).toHaveURL(new RegExp(`#${place}$`));
    }
    for (const place of ["teach", "learn", "home", "explore"]) {
      await page.goBack();
      await placeIs(app, place);
    }
    await heading(app).toHaveText("Mine");
    expect((await app.state()).params).toEqual(mine.params);
    await page.goForward();
    await placeIs(app, "home");
    await app.button("Coins").click();
    await page.reload();
    await placeIs(app, "home");
    await app.link("Explore").click();
    await heading(app).toHaveText("Mine");
  });

  test(`Back leads from a lesson to the list, and on to ${rows} points of my own`, async ({ app, page }) => {
    await loadOwn(app, rows);
    await app.link("Learn").click();
    await page.getByRole("link", { name: /A bad start/ }).click();
    await heading(app).toHaveText("A bad start");
    for (let press = 0; press < 2; press++) await onward(app).click();
    await page.goBack();
    await placeIs(app, "learn");
    await page.goBack();
    await heading(app).toHaveText("Mine");
    expect((await app.state()).step).toBe(1);
  });
}

test("a later visit opens the latest work, even if Home was the last thing on screen", async ({ app, context }) => {
  await loadOwn(app, 50);
  await app.link("Halfstep").click();
  await app.next.click();
  const later = new App(await context.newPage(), app.url);
  await later.open();
  await heading(later).toHaveText("Mine");
});

test("Open in Explore gives the workbench, and each way back resumes the lesson", async ({ app, page }) => {
  await app.open("#lesson=old-faithful");
  for (let press = 0; press < 3; press++) await onward(app).click();
  const [place, words] = [await lessonPlace(app), await caption(app).textContent()];
  for (const comeBack of [() => app.button("← Back to the lesson").click(), () => app.link("Learn").click(), () => page.goBack()]) {
    await app.button("Open in Explore").click();
    await app.choose("Covariance", "Tied");
    await app.button("End").click();
    await comeBack();
    await expect(caption(app)).toHaveText(words);
    expect(await lessonPlace(app)).toEqual(place);
  }
});

test("an embedded page adds nothing to its host's history", async ({ app, page }) => {
  await app.open("?embed");
  await heading(app).toHaveText("Two coins, hidden");
  const entries = await page.evaluate(() => history.length);
  await app.button("Open in Explore").click();
  await placeIs(app, "explore");
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test("Explore's set-up folds, or gives way to the algorithm", async ({ app, page }) => {
  const width = async () => (await app.canvas.boundingBox()).width;
  const before = await width();
  await app.button("Set-up").click();
  await expect.poll(width).toBeGreaterThan(before + 200);
  await app.button("Algorithm").click();
  await expect(page.getByRole("region", { name: "The algorithm" })).toBeVisible();
});

test("a notation carries into the tables, a link, and the next visit's lessons", async ({ app, page, browser, context }) => {
  await app.next.click();
  await app.button("Notation and help").click();
  for (const [name, value] of [["Responsibility", "γ"], ["Mixing weight", "α"], ["Clusters", "numbers"]]) await app.choose(name, value);
  await page.keyboard.press("Escape");
  await expect(app.arithmetic.locator(".formula")).toContainText(/^γ.*α/);
  await expect(app.button("Coin 2")).toBeVisible();
  await app.button("Share").click();
  const other = new App(await (await browser.newContext()).newPage(), app.url);
  await other.open(new URL(await page.getByRole("textbox", { name: "Link" }).inputValue()).hash);
  await expect(other.arithmetic.locator(".formula")).toContainText(/^γ.*α/);
  await other.page.context().close();

  const later = new App(await context.newPage(), app.url);
  await later.open("#lesson=two-coins");
  await expect(caption(later).locator(".cluster").first()).toHaveText("1");
  await expect(later.page.getByRole("region", { name: "The algorithm" })).toContainText("γ");
});

test("every table of a lecture-sized example shows whole at 1366 px", async ({ app, page }) => {
  for (const model of await page.getByRole("combobox", { name: "Model" }).getByRole("option").allTextContents()) {
    await app.load("two-coins");
    await app.choose("Model", model);
    await app.call("goTo", 2);
    for (const title of await app.tables.locator(".tab").allTextContents()) {
      await app.tables.getByRole("button", { name: title, exact: true }).click();
      const hidden = await app.tables.locator(".scroller").evaluate((box) => box.scrollWidth - box.clientWidth);
      expect.soft(hidden, `${model}: ${title}`).toBe(0);
    }
  }
});
