import { readFileSync } from "node:fs";
import { App, expect, test } from "./support/app.js";

const fixture = (name) => readFileSync(`tests/fixtures/version-1/${name}`, "utf8").trim();
const LINK = `#${fixture("link.txt")}`;
const LINKED_TITLE = "Kept for ever: déjà vu";

const title = (app) => expect(app.page.getByRole("heading", { level: 1 }));
const notices = (page) => page.getByRole("status", { name: "Files and storage" });

/** Loads `rows` points that no link could compress. */
const loadOwn = (app, title, rows) =>
  app.page.evaluate(([title, rows]) => {
    const points = Array.from({ length: rows }, (_, row) => [Math.sin(row) + (row % 2) * 5, Math.cos(row * title.length)]);
    return window.halfstep.load({ halfstep: 1, title, model: "kmeans", data: { points }, start: { method: "random", k: 2, seed: 1 } });
  }, [title, rows]);

/** The scenario with its points summed, which is quicker to carry out of the page. */
const digest = (app) =>
  app.page.evaluate(() => {
    const { data, ...rest } = window.halfstep.scenario();
    return { ...rest, sum: data.points.reduce((sum, [x, y], row) => sum + row * x + y, 0) };
  });

async function reload(app) {
  await app.page.reload();
  await app.page.waitForFunction(() => window.halfstep);
}

async function newTab(context, app, address) {
  const tab = new App(await context.newPage(), app.url);
  await tab.open(address);
  return tab;
}

/** Waits until the address has caught up with the screen, and leaves the Share dialog open. */
async function sharedLink(app) {
  await app.button("Share").click();
  const link = await app.page.getByRole("textbox", { name: "Link" }).inputValue();
  await expect(app.page).toHaveURL(link);
  return link;
}

test("the address reproduces data, start, options, step and selection in another browser", async ({ app, page, browser, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.choose("Model", "Gaussian mixture");
  await app.choose("Covariance", "Tied");
  await app.call("goTo", 3);
  await app.tables.locator("td button").nth(3).click();
  const link = await sharedLink(app);
  expect(link.length).toBeLessThan(400);
  await app.button("Copy link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  const other = await newTab(await browser.newContext(), app, new URL(link).hash);
  expect(await other.scenario()).toEqual(await app.scenario());
  expect(await other.state()).toEqual(await app.state());
  expect(await other.arithmetic.textContent()).toBe(await app.arithmetic.textContent());
  await other.page.context().close();
});

test("the address changes at most once in 300 ms, and never while idle", async ({ app, page }) => {
  await app.choose("Model", "Gaussian mixture");
  const times = await page.evaluate(async () => {
    const [times, replace] = [[], history.replaceState.bind(history)];
    history.replaceState = (...parts) => (times.push(performance.now()), replace(...parts));
    const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
    for (let turn = 0; turn < 40; turn++) await pause(20, window.halfstep.goTo(turn % 5));
    await pause(800);
    const busy = times.splice(0);
    await pause(800);
    return { gaps: busy.slice(1).map((time, index) => time - busy[index]), idle: times.length };
  });
  expect(times.gaps.length).toBeGreaterThan(0);
  expect(Math.min(...times.gaps)).toBeGreaterThan(300);
  expect(times.idle).toBe(0);
});

test("a version-1 link and stored record open", async ({ app, page, context }) => {
  await app.open(LINK);
  expect((await app.state()).params.centres).toEqual([[0, 1], [5, 0.5]]);
  await page.evaluate((record) => localStorage.setItem("halfstep.work.1f", record), fixture("record.json"));
  expect(await (await newTab(context, app)).scenario()).toEqual(await app.scenario());
});

test("a lesson keeps its short address until the screen changes", async ({ app, page, context }) => {
  await app.open("#lesson=two-coins");
  await app.call("step");
  await expect(page).toHaveURL(/#run=/);
  await app.call("back");
  await expect(page).toHaveURL(/#lesson=two-coins$/);
  await page.evaluate(() => (location.hash = "lesson=nothing"));
  await expect(app.message).toContainText("nothing");

  await loadOwn(app, "Mine", 50);
  await expect(page).toHaveURL(/#run=/);
  await app.load(await (await newTab(context, app, "#lesson=two-coins")).scenario());
  await expect(page).toHaveURL(/#lesson=two-coins$/);
  await title(await newTab(context, app)).toHaveText("Mine");
});

test("a practice problem keeps its short address", async ({ app }) => {
  await app.open("#practice=kmeans-3");
  expect(await sharedLink(app)).toBe(`${app.url}#practice=kmeans-3`);
});

test("a cut-off link gets a message and a working page, on arrival or later", async ({ app, page }) => {
  await app.open(LINK.slice(0, -9));
  await expect(app.message).toContainText("cut off or damaged");
  await app.call("step");
  expect((await app.state()).step).toBe(1);
  await page.evaluate(() => (location.hash = "run=%E0%A4%A"));
  await expect(app.message).toContainText("cut off or damaged");
  expect((await app.state()).step).toBe(1);
});

for (const rows of [50, 100_000]) {
  test(`a reload straight after a step loses nothing of ${rows} points`, async ({ app }) => {
    await loadOwn(app, "Mine", rows);
    await app.call("goTo", 3);
    const before = await digest(app);
    await reload(app);
    expect(await digest(app)).toEqual(before);
    await app.call("back");
    await reload(app);
    expect(await digest(app)).toEqual({ ...before, step: 2 });
  });

  test(`two tabs with ${rows} points each keep their own`, async ({ app, context }) => {
    await loadOwn(app, "First", rows);
    await reload(app);
    const second = await newTab(context, app);
    await title(second).toHaveText("First");
    await loadOwn(second, "The second", rows);
    const before = [await digest(app), await digest(second)];
    await reload(second);
    await reload(app);
    expect([await digest(app), await digest(second)]).toEqual(before);
  });

  test(`someone's link sets ${rows} points of my own aside`, async ({ app, page, context }) => {
    await loadOwn(app, "Mine", rows);
    const mine = await digest(app);
    await page.evaluate((link) => (location.hash = link), LINK);
    await title(app).toHaveText(LINKED_TITLE);
    await app.button("Back to my work").click();
    await title(app).toHaveText("Mine");
    expect(await digest(app)).toEqual(mine);

    await app.open(LINK);
    await expect(notices(page)).toContainText("“Mine”, is set aside");
    await loadOwn(app, "Changed since", rows);
    await reload(app);
    const later = await newTab(context, app);
    await later.button("Open my data").click();
    await later.button("My work in this browser").click();
    await later.button("Mine").click();
    await title(later).toHaveText("Mine");
    expect(await digest(later)).toEqual(mine);
  });
}

test("a run too large for a link is offered as a file, and its points are stored once", async ({ app, page, browser }) => {
  await page.evaluate(() => {
    const put = IDBObjectStore.prototype.put;
    window.writes = 0;
    IDBObjectStore.prototype.put = function (...parts) {
      window.writes += Array.isArray(parts[0]);
      return put.apply(this, parts);
    };
  });
  await loadOwn(app, "Large", 20_000);
  await app.call("goTo", 2);
  await expect(page).toHaveURL(/#too-large=/);
  await app.call("step");
  await app.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Save scenario file").click()]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8")).data.points).toHaveLength(20_000);
  expect(await page.evaluate(() => window.writes)).toBe(1);

  const other = await newTab(await browser.newContext(), app, new URL(page.url()).hash);
  await expect(other.message).toContainText("Ask for the scenario file");
  await other.page.context().close();
});

const BROKEN_STORAGE = {
  blocked: () => {
    const get = () => {
      throw new DOMException("blocked", "SecurityError");
    };
    ["localStorage", "sessionStorage", "indexedDB"].forEach((name) => Object.defineProperty(window, name, { get }));
  },
  full: () => {
    Storage.prototype.setItem = IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
};

for (const [kind, breakStorage] of Object.entries(BROKEN_STORAGE)) {
  test(`storage that is ${kind} is mentioned once, and the address still serves a reload`, async ({ app, page }) => {
    await page.addInitScript(breakStorage);
    await app.open();
    await loadOwn(app, "Large", 20_000);
    await expect(notices(page)).toContainText("storage is full or blocked");
    await app.button("Hide this notice").click();
    await loadOwn(app, "Small", 20);
    await sharedLink(app);
    await expect(notices(page)).toHaveText("");
    await reload(app);
    await title(app).toHaveText("Small");
  });
}

test("damaged storage is passed over", async ({ app, page, context }) => {
  const record = { ...JSON.parse(fixture("record.json")), bulk: "gone" };
  await page.evaluate((record) => Object.assign(localStorage, { "halfstep.work.1f": record, "halfstep.work.2": "{" }), JSON.stringify(record));
  const later = await newTab(context, app);
  await expect(later.message).toContainText("no longer has the data");
  await title(later).toHaveText(/k-means and EM/);
});

test("after a trap, the work is offered as a file, and a reload sets it aside instead of repeating it", async ({ app, page }) => {
  await loadOwn(app, "Mine", 50);
  await page.evaluate(() => dispatchEvent(new ErrorEvent("error", { error: new WebAssembly.RuntimeError("unreachable") })));
  const rescued = await page.getByRole("link", { name: "Save my scenario" }).evaluate(async ({ href }) => (await fetch(href)).json());
  expect(rescued.title).toBe("Mine");
  await reload(app);
  await title(app).not.toHaveText("Mine");
  await app.button("Back to my work").click();
  await title(app).toHaveText("Mine");
});
