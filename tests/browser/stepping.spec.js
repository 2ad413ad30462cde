import { expect, test } from "./support/app.js";

const [BLUE, ORANGE] = [[0, 114, 178], [213, 94, 0]];

test("the two coins reach the printed digits", async ({ app }) => {
  await app.choose("Model", "k-means");
  await app.choose("Model", "Coin tosses");
  await expect(app.next).toHaveText(/^E-step/);
  await app.next.click();
  await expect(app.tables.getByRole("row").nth(1)).toContainText("0.4491");
  await expect(app.next).toHaveText(/^M-step/);
  await app.next.click();
  await expect(app.tables.getByRole("row", { name: /Bias of A/ })).toContainText(/0\.6000\s*0\.7130\s*\+0\.1130/);
  await app.choose("Speed", "16×");
  await app.button("Run").click();
  await expect(app.story).toContainText("Converged", { timeout: 30_000 });
  await expect(app.tables).toContainText("0.7968");
  await expect(app.tables).toContainText("0.5196");
  await app.button("← Back").click();
  await expect(app.next).toHaveText(/^M-step/);
  await app.button("Reset").click();
  expect((await app.state()).step).toBe(0);
});

test("Old Faithful converges under both algorithms, on the same points", async ({ app }) => {
  await app.choose("Model", "Gaussian mixture");
  const { points } = (await app.scenario()).data;
  expect(points).toHaveLength(272);
  await app.button("End").click();
  await expect(app.story).toContainText("Converged");
  expect((await app.state()).objective).toBeCloseTo(-1130.264, 2);
  await app.choose("Model", "k-means");
  expect((await app.scenario()).data.points).toEqual(points);
  await app.button("End").click();
  await expect(app.story).toContainText("Converged");
  expect((await app.state()).objective).toBeCloseTo(8901.77, 1);
  await expect(app.page.locator(".stage-bar")).toContainText("skewed");
  await app.button("Standardise").click();
  await expect(app.page.locator(".stage-bar")).not.toContainText("skewed");
});

test("an E-step only recolours, and an M-step moves the centres", async ({ app }) => {
  await app.load("kmeans-faithful");
  const centre = app.button("Centroid A");
  const [place, grey] = [await app.centreOf(centre), await app.pixels(BLUE)];
  await app.next.click();
  await expect.poll(() => app.pixels(BLUE)).toBeGreaterThan(grey + 5000);
  expect(await app.centreOf(centre)).toEqual(place);
  const orange = await app.pixels(ORANGE);
  await app.next.click();
  expect(await app.centreOf(centre)).not.toEqual(place);
  await app.button("End").click();
  await expect.poll(() => app.pixels(ORANGE)).toBeGreaterThan(orange + 3000);
});

test("the objective's chart is drawn, whatever was shown before", async ({ app }) => {
  const inked = () =>
    app.page.locator(".chart canvas").evaluate((canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.filter((level, at) => at % 4 === 3 && level > 0).length);
  for (const name of ["two-coins", "kmeans-faithful", "gaussian-faithful-full"]) {
    await app.load(name);
    await app.call("run");
    await expect.poll(inked).toBeGreaterThan(3000);
  }
});

test("the timeline scrubs", async ({ app }) => {
  await app.load("two-coins");
  await app.page.getByRole("slider", { name: "Timeline" }).fill("5");
  expect(await app.state()).toMatchObject({ step: 5, phase: "E" });
});

test("empty clusters and collapses are said in words", async ({ app }) => {
  for (const [name, words] of [["empty-cluster-stays", "No point is nearest to B"], ["points-on-a-line", "A has collapsed"]]) {
    await app.load(name);
    await app.call("goTo", 2);
    await expect(app.story).toContainText(words);
  }
});

test("a long table makes only the visible rows, and reaches the last", async ({ app }) => {
  const data = { source: { name: "blobs", count: 100_000 } };
  await app.load({ halfstep: 1, model: "gaussian", data, start: { method: "random", k: 3, seed: 1 }, step: 1 });
  expect(await app.tables.getByRole("row").count()).toBeLessThan(20);
  await app.tables.locator(".scroller").evaluate((box) => (box.scrollTop = box.scrollHeight));
  await expect(app.tables.getByRole("rowheader").last()).toHaveText("100000");
});

test("long work shows progress and can be stopped", async ({ app }) => {
  const [data, options] = [{ source: { name: "uniform", count: 100_000 } }, { tolerance: 0, maxIterations: 10_000 }];
  await app.load({ halfstep: 1, model: "gaussian", data, start: { method: "random", k: 8, seed: 1 }, options });
  await app.button("End").click();
  await expect(app.page.locator(".iteration")).toContainText("Working");
  await app.button("Stop").click();
  await expect(app.page.locator(".iteration")).toContainText("Iteration");
});

test("one long E-step shows its progress and can be stopped part of the way", async ({ app }) => {
  const names = Array.from({ length: 16 }, (_, at) => `V${at}`);
  const variables = names.map((name, at) => ({ name, states: ["a", "b"], parents: names.slice(Math.max(0, at - 2), at) }));
  // Rows that are alike are computed once, so each shows another pair of variables.
  const cell = (row, at) => (at === row % 16 ? "a" : at === (row + 1 + Math.floor(row / 16)) % 16 ? "b" : null);
  const rows = Array.from({ length: 240 }, (_, row) => names.map((_, at) => cell(row, at)));
  await app.load({ halfstep: 1, model: "bayes-net", data: { variables, rows }, start: { method: "random", seed: 1 }, step: 1 });
  const place = app.page.locator(".iteration");
  // The page itself presses Stop, since the E-step may end before a driver could.
  const shown = await app.page.evaluate(async () => {
    const place = document.querySelector(".iteration");
    document.querySelector(".transport .next").click();
    while (!place.textContent.includes("%")) await new Promise((done) => setTimeout(done));
    const shown = place.textContent;
    document.querySelector(".transport .pause").click();
    return shown;
  });
  expect(shown).toMatch(/^Working: \d+%$/);
  await expect(place).toHaveText("Iteration 1");
  expect((await app.state()).step).toBe(1);
  await app.next.click();
  await expect.poll(async () => (await app.state()).step).toBe(2);
});

test("an idle page sets no timers and asks for no frames", async ({ app }) => {
  await app.next.click();
  const asked = await app.page.evaluate(async () => {
    const wait = window.setTimeout.bind(window);
    await new Promise((done) => wait(done, 2000));
    const asked = [];
    for (const name of ["setTimeout", "setInterval", "requestAnimationFrame", "MessageChannel"]) window[name] = function () { asked.push(name); };
    await new Promise((done) => wait(done, 1500));
    return asked;
  });
  expect(asked).toEqual([]);
});

test.describe("on a high-density screen, with motion", () => {
  test.use({ deviceScaleFactor: 2, reducedMotion: "no-preference" });

  test("the canvas has a pixel for each of the screen's", async ({ app }) => {
    expect(await app.canvas.evaluate((canvas) => canvas.width / canvas.clientWidth)).toBe(2);
  });

  test("an eased step ends on the same picture as a jump", async ({ app }) => {
    const picture = () => app.canvas.evaluate((canvas) => canvas.toDataURL());
    await app.load("kmeans-six-numbers");
    await app.page.evaluate(() => document.fonts.ready);
    await app.call("goTo", 2);
    const jumped = await picture();
    await app.call("back");
    await app.page.waitForTimeout(500);
    await app.next.click();
    await expect.poll(picture).toBe(jumped);
  });
});
