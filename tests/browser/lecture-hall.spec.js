import { expect, test } from "./support/app.js";

const step = async (app) => (await app.state()).step;

test("keys step and run, but not while typing or on a control that uses them", async ({ app }) => {
  const { keyboard } = app.page;
  await app.load("two-coins");
  for (const key of ["PageDown", "ArrowRight", "ArrowRight", "PageUp"]) await keyboard.press(key);
  expect(await step(app)).toBe(2);
  await keyboard.press("Space");
  await expect(app.button("Pause")).toBeVisible();
  await keyboard.press("Space");
  await keyboard.press("Home");
  await app.button("Edit").click();
  await app.page.getByRole("textbox", { name: "Bias of A" }).focus();
  for (const key of ["ArrowRight", "Space", "?", "End"]) await keyboard.press(key);
  expect(await step(app)).toBe(0);
  await expect(app.page.getByRole("dialog")).toHaveCount(0);
  await app.next.press("Space");
  expect(await step(app)).toBe(1);
  await expect(app.next).toBeFocused();
  await keyboard.press("?");
  await expect(app.page.getByRole("dialog")).toContainText("PageDown");
  await keyboard.press("Escape");
  await expect(app.next).toBeFocused();
});

test("the first Tab offers a way to the step button", async ({ app }) => {
  await app.page.keyboard.press("Tab");
  await expect(app.button("Skip to the step button")).toBeInViewport();
  await app.page.keyboard.press("Enter");
  await expect(app.next).toBeFocused();
});

test("whatever can be dragged moves by keyboard, and keeps the focus", async ({ app }) => {
  const handles = [
    ["kmeans-faithful", "Centroid A"],
    ["gaussian-faithful-full", "Mean of B"],
    ["gaussian-faithful-full", "First axis of A"],
    ["soft-overlap", "Spread of A"],
    ["two-coins", "Coin B"],
  ];
  for (const [name, handle] of handles) {
    await app.load(name);
    const seen = new Set([JSON.stringify((await app.state()).params)]);
    await app.button(handle).focus();
    for (let press = 0; press < 2; press++) {
      await app.page.keyboard.press("ArrowRight");
      seen.add(JSON.stringify((await app.state()).params));
    }
    expect([seen.size, await step(app)], handle).toEqual([3, 0]);
    await expect(app.button(handle)).toBeFocused();
  }
});

test("the arrows move through a long table, and the selected point moves by keyboard", async ({ app }) => {
  await app.load("kmeans-faithful");
  await app.next.click();
  await app.tables.locator(".selected button").focus();
  for (let press = 0; press < 20; press++) await app.page.keyboard.press("ArrowDown");
  await expect(app.arithmetic).toContainText("point 21");
  await expect(app.tables.locator(".selected button")).toBeFocused();
  const [x] = (await app.scenario()).data.points[20];
  await app.button("Point 21").press("ArrowRight");
  expect((await app.scenario()).data.points[20][0]).toBeGreaterThan(x);
});

test("arrow presses that outrun the drawing are not lost", async ({ app }) => {
  await app.load("kmeans-faithful");
  await app.next.click();
  await app.tables.locator(".selected button").evaluate((cell) => {
    for (let press = 0; press < 5; press++) cell.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown", bubbles: true }));
  });
  await expect(app.arithmetic).toContainText("point 6");
});

test("a late scroll event does not take the selected row out of a long table", async ({ app }) => {
  await app.load("kmeans-faithful");
  await app.next.click();
  const scroller = app.tables.locator(".scroller");
  // On a busy machine the rows are drawn a while before the scroll bar follows them.
  await scroller.evaluate((box) => Object.defineProperty(box, "scrollTop", { get: () => 0, set() {} }));
  await app.tables.locator(".selected button").focus();
  for (let press = 0; press < 12; press++) await app.page.keyboard.press("ArrowDown");
  await expect(app.arithmetic).toContainText("point 13");
  await scroller.dispatchEvent("scroll");
  await app.page.keyboard.press("ArrowDown");
  await expect(app.arithmetic).toContainText("point 14");
});

test("each step is announced in a sentence", async ({ app }) => {
  await app.load("two-coins");
  await app.next.click();
  await expect(app.story).toContainText(/Iteration 1, E-step.*The coins stay still/);
});

test("the theme follows the system and can be switched", async ({ app }) => {
  const paper = () => app.page.locator(".stage").evaluate((stage) => getComputedStyle(stage).backgroundColor);
  const light = await paper();
  await app.page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(paper).not.toBe(light);
  await app.button("Notation and help").click();
  await app.button("Switch to the light theme").click();
  await expect.poll(paper).toBe(light);
});

for (const [width, height, leastType] of [[1024, 768, 15], [1920, 1080, 24], [3840, 2160, 48]]) {
  test(`presenting at ${width}×${height} fills the screen with large type`, async ({ app }) => {
    await app.page.setViewportSize({ width, height });
    await app.load("gaussian-faithful-full");
    await app.button("Present").click();
    await expect(app.page.getByRole("region", { name: "Set-up" })).toBeHidden();
    await app.page.keyboard.press("PageDown");
    const size = await app.story.evaluate((story) => parseFloat(getComputedStyle(story).fontSize));
    expect(size).toBeGreaterThanOrEqual(leastType);
    expect((await app.button("Mean of A").boundingBox()).width).toBeGreaterThanOrEqual(2.4 * leastType);
    expect(await app.page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight])).toEqual([width, height]);
  });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });

  async function touch(app, from, to) {
    const device = await app.page.context().newCDPSession(app.page);
    const send = (type, places) => device.send("Input.dispatchTouchEvent", { type, touchPoints: places.map(([x, y], id) => ({ x, y, id })) });
    await send("touchStart", from);
    for (const part of [0.5, 1]) await send("touchMove", from.map((place, finger) => place.map((along, axis) => along + part * (to[finger][axis] - along))));
    await send("touchEnd", []);
  }

  test("every model shows its stage and main button together, with no sideways scroll", async ({ app }) => {
    for (const model of ["", ...(await app.page.getByRole("combobox", { name: "Model" }).getByRole("option").allTextContents())]) {
      if (model) await app.choose("Model", model);
      await app.call("goTo", 3);
      await app.page.evaluate(() => window.scrollTo(0, 0));
      await expect(app.canvas, model).toBeInViewport({ ratio: 1 });
      await expect(app.next, model).toBeInViewport({ ratio: 1 });
      expect((await app.canvas.boundingBox()).height, model).toBeGreaterThan(180);
      expect(await app.page.evaluate(() => document.documentElement.scrollWidth), model).toBe(360);
    }
  });

  test("the two coins show every set, and in their lesson a tapped number's arithmetic comes into view", async ({ app }) => {
    await expect(app.button("Add a toss to set 5")).toBeInViewport();
    await app.open("#lesson=two-coins");
    await app.call("goTo", 2);
    await app.button("0.5813").first().tap();
    await expect(app.arithmetic).toBeInViewport({ ratio: 0.99 });
    await expect(app.arithmetic).toContainText("coin B’s new bias");
  });

  test("a finger drags and pans, and two zoom", async ({ app }) => {
    await app.load("kmeans-faithful");
    const span = async () => (await app.scenario()).view.window[0];
    const [x, y] = await app.centreOf(app.button("Centroid A"));
    await touch(app, [[x, y]], [[x + 30, y]]);
    expect((await app.state()).params.centres[0][0]).toBeGreaterThan(2.2);
    const [left] = await span();
    await touch(app, [[x - 10, y]], [[x + 40, y]]);
    const panned = await span();
    expect(panned[0]).toBeLessThan(left - 0.4);
    await touch(app, [[160, y + 60], [200, y + 60]], [[140, y + 60], [220, y + 60]]);
    const zoomed = await span();
    expect((panned[1] - panned[0]) / (zoomed[1] - zoomed[0])).toBeCloseTo(2, 1);
  });
});

test("a panic gives a message and the scenario back", async ({ page, site }) => {
  await page.goto(site.url);
  await page.waitForFunction(() => window.halfstep);
  await page.evaluate(() => window.halfstep.goTo(3));
  // A browser that can make no more elements is a fault that the app cannot work around.
  await page.evaluate(() => {
    document.createElement = () => { throw new Error("out of memory"); };
    Node.prototype.insertBefore = () => { throw new Error("out of memory"); };
  });
  await page.getByRole("button", { name: "Notation and help" }).click();
  const saving = page.waitForEvent("download");
  await page.getByRole("dialog", { name: /fault/ }).getByRole("link", { name: "Save my scenario" }).click();
  const text = (await (await (await saving).createReadStream()).toArray()).join("");
  expect(JSON.parse(text)).toMatchObject({ halfstep: 1, step: 3 });
});
