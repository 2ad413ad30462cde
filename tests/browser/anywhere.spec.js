import { copyFileSync, cpSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { DIST } from "../../scripts/lib/site.js";
import { App, expect, test } from "./support/app.js";

const SCENARIO = JSON.parse(readFileSync("tests/fixtures/version-1/scenario.json", "utf8"));

/** Shows a course page, whose `ask(target, name, argument)` makes a call over postMessage. */
async function showCoursePage(app, body) {
  const script = `let calls = 0;
    window.heard = [];
    addEventListener("message", ({ data }) => heard.push(data));
    window.ask = (target, halfstep, argument) => new Promise((resolve) => {
      const id = ++calls;
      addEventListener("message", ({ data }) => data.id === id && resolve(data));
      target.postMessage({ halfstep, id, argument }, "*");
    });`;
  const page = `<!doctype html><link rel="icon" href="data:,"><script>${script}</script>${body}`;
  await app.page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html; charset=utf-8", body: page }));
  await app.page.goto(`${app.url}course.html`);
}

const heard = (page) => expect.poll(() => page.evaluate(() => window.heard));
const ask = (page, name, argument) => page.evaluate((call) => window.ask(frames[0], ...call), [name, argument]);

test("the single file works from a disk with no network", async ({ page, context }, info) => {
  const [file, requests] = [info.outputPath("halfstep.html"), []];
  copyFileSync(`${DIST}/halfstep.html`, file);
  await context.setOffline(true);
  page.on("request", (request) => request.url().startsWith("data:") || requests.push(request.url()));
  const app = new App(page, pathToFileURL(file).href);
  await app.open();
  await page.evaluate(() => window.halfstep.open(new File(["x,y\n0,0\n0.5,2\n4,0\n6,1\n"], "mine.csv")));
  await app.next.click();
  const state = await app.state();
  expect(state.responsibilities).toHaveLength(4);
  const faces = await page.evaluate(() => Promise.all([...document.fonts].map(async (face) => (await face.load()).status)));
  expect(faces).toEqual(["loaded", "loaded"]);
  expect(requests).toEqual([app.url]);
  await page.reload();
  await page.waitForFunction(() => window.halfstep);
  expect(await app.state()).toEqual(state);
});

test("index.html on a disk points to the single file", async ({ page }, info) => {
  cpSync(DIST, info.outputPath(), { recursive: true });
  await page.goto(`${pathToFileURL(info.outputPath("index.html"))}#lesson=two-coins`);
  await expect(page.locator("#loading").getByRole("link")).toHaveAttribute("href", "halfstep.html#lesson=two-coins");
});

const MISHAPS = {
  "needs WebAssembly, which": (page) => page.addInitScript(() => delete window.WebAssembly),
  "needs WebAssembly SIMD": async (page) => {
    await page.addInitScript(() => (WebAssembly.validate = () => false));
    await page.route("**/*.wasm.xz", (route) => route.fulfill({ contentType: "application/wasm", body: "" }));
  },
  "could not be loaded": (page) => page.route("**/*.wasm.xz", (route) => route.abort()),
};

for (const [sentence, cause] of Object.entries(MISHAPS)) {
  test(`a page that cannot start says that it ${sentence}`, async ({ page, site }) => {
    await cause(page);
    await page.goto(site.url);
    await expect(page.locator("#loading")).toContainText(sentence);
    await expect(page.getByRole("progressbar")).toBeHidden();
  });
}

test("the snippet embeds this screen without the hidden parts, and leaves stored work alone", async ({ app, page }) => {
  await app.load({ ...SCENARIO, title: '"><b>Mine' });
  await app.button("Share").click();
  await page.getByRole("checkbox", { name: "Tables" }).click();
  await showCoursePage(app, await page.getByRole("textbox", { name: "Embed code" }).inputValue());
  const stored = () => page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
  const [before, frame] = [await stored(), page.frameLocator("iframe")];
  await expect(page.locator("iframe")).toHaveAttribute("title", 'Halfstep: "><b>Mine');
  await expect(frame.locator(".story")).toContainText("Iteration 1, M-step");
  for (const part of [".setup", ".tables", ".share"]) await expect(frame.locator(part)).toBeHidden();
  expect(await frame.locator("html").evaluate((root) => root.scrollHeight - root.clientHeight)).toBe(0);

  await ask(page, "load", { ...SCENARIO, title: "The deck's" });
  await page.evaluate(() => frames[0].location.replace("./?embed"));
  await heard(page).toEqual([{ halfstep: "ready" }, { halfstep: "reply", id: 1 }, { halfstep: "ready" }]);
  expect((await ask(page, "scenario")).result.title).not.toMatch(/Mine|deck/);
  expect(await stored()).toBe(before);
});

test("the page API works over postMessage, for the parent alone", async ({ app, page }) => {
  await showCoursePage(app, '<iframe src="./?embed"></iframe><iframe srcdoc="a neighbour"></iframe>');
  await heard(page).toEqual([{ halfstep: "ready" }]);
  await ask(page, "load", SCENARIO);
  await page.frames()[2].evaluate(() => parent.frames[0].postMessage({ halfstep: "reset", id: "neighbour" }, "*"));
  expect(await ask(page, "state")).toMatchObject({ id: 2, result: { step: 2, params: { centres: [[0, 1], [5, 0.5]] } } });
  expect((await ask(page, "goTo", -1)).error).toContain("goTo: expected a whole number");
  expect((await ask(page, "constructor")).error).toContain("is not a call");
  await page.evaluate(() => window.ask(frames[0], "open", new File(["HTT\nHH"], "tosses.txt")));
  expect((await ask(page, "scenario")).result.data).toEqual({ sets: ["HTT", "HH"] });
});

test("a window answers its opener only if it is embedded", async ({ app, page, context }) => {
  await showCoursePage(app, "");
  for (const address of ["./", "./?embed"]) {
    const [popup] = await Promise.all([context.waitForEvent("page"), page.evaluate((address) => void (window.popup = open(address)), address)]);
    await popup.waitForFunction(() => window.halfstep);
    await page.evaluate((id) => window.popup.postMessage({ halfstep: "reset", id }, "*"), address);
  }
  await heard(page).toEqual([{ halfstep: "ready" }, { halfstep: "reply", id: "./?embed" }]);
});
