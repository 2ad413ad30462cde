import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DIST, gzippedSizes, isLibrary, serveSite } from "../../scripts/lib/site.js";
import { App, expect, test } from "./support/app.js";
import { expectAccessible } from "./support/axe.js";

const SIZES = gzippedSizes();
const FILES = SIZES.map(([path]) => path);

/** The paths that the page asks the site for, as it asks. */
function watchRequests(page, site) {
  const paths = [];
  page.on("request", (request) => request.url().startsWith(site.url) && paths.push(request.url().slice(site.url.length) || "index.html"));
  return paths;
}

test("all code, styles and fonts come to at most 1,100 kB gzipped", () => {
  expect(SIZES.filter(([path]) => !isLibrary(path)).reduce((sum, [, size]) => sum + size, 0)).toBeLessThanOrEqual(1100);
});

test("every file that index.html loads is named for its content", () => {
  for (const path of FILES.filter((path) => path !== "index.html")) {
    const hash = createHash("sha256").update(readFileSync(join(DIST, path))).digest("hex");
    expect(path).toContain(`-${hash.slice(0, 16)}.`);
  }
});

test("one module is fetched, once, and compiled as it arrives", async ({ page, site }) => {
  const requests = watchRequests(page, site);
  await page.addInitScript(() => {
    const original = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = (...parts) => original(...parts).then((made) => ((window.wasStreamed = true), made));
  });
  await new App(page, site.url).open();
  expect(requests.filter((path) => path.endsWith(".wasm.xz"))).toHaveLength(1);
  expect(await page.evaluate(() => window.wasStreamed)).toBe(true);
});

test("an open page has all that it needs, so a new release cannot break it", async ({ page, site }) => {
  const [app, requests] = [new App(page, site.url), watchRequests(page, site)];
  await app.open();
  expect(requests.splice(0).sort()).toEqual(FILES.filter((path) => !path.startsWith("worker-")).toSorted());

  await page.route(`${site.url}**`, (route) => route.fulfill({ status: 404 }));
  await app.link("Explore").click();
  const models = page.getByRole("combobox", { name: "Model", exact: true });
  for (const model of await models.getByRole("option").allTextContents()) {
    await app.choose("Model", model);
    await app.next.click();
    await expect.poll(async () => (await app.state()).phase, model).toBe("E");
  }
  await page.evaluate(() => window.halfstep.open(new File(["x,y\n0,0\n0.5,2\n4,0\n6,1\n"], "mine.csv")));
  await page.evaluate(() => (location.hash = "practice=coins-1"));
  await expect.poll(async () => (await app.scenario()).view?.practice).toBeTruthy();
  const faces = await page.evaluate(() => [...document.fonts].map((face) => face.status));
  expect(faces).toEqual(["loaded", "loaded"]);
  expect(requests).toEqual([]);
});

test("the splash says what the page is, accessibly, before any code has arrived", async ({ page, site }) => {
  await page.route(/\.(xz|js|woff2)$/, () => {});
  await page.goto(site.url, { waitUntil: "commit" });
  await expect(page.getByText("Step through k-means and EM")).toBeVisible();
  await expect(page.getByRole("progressbar", { name: "Downloading Halfstep" })).toBeVisible();
  await expectAccessible({ page }, "the splash");
});

for (const gzip of [false, true]) {
  test(`the bar follows the download from a host that ${gzip ? "gzips" : "does not gzip"}`, async ({ page, context }) => {
    const [host, devtools] = await Promise.all([serveSite({ gzip }), context.newCDPSession(page)]);
    try {
      await devtools.send("Network.enable");
      await devtools.send("Network.emulateNetworkConditions", { offline: false, latency: 0, downloadThroughput: 500_000, uploadThroughput: -1 });
      await page.addInitScript(() => {
        window.positions = [];
        const note = ([{ target }]) => target.id === "download" && window.positions.push(target.position);
        new MutationObserver(note).observe(document, { subtree: true, attributeFilter: ["value"] });
      });
      await new App(page, host.url).open();
      const positions = await page.evaluate(() => window.positions);
      expect(positions).toEqual(positions.toSorted((a, b) => a - b));
      expect(new Set(positions.map((position) => Math.floor(4 * position)))).toEqual(new Set([0, 1, 2, 3, 4]));
      // A bar that took the compressed length for the whole would be full long before the last chunk.
      expect(positions.indexOf(1)).toBe(positions.length - 1);
    } finally {
      host.close();
    }
  });
}

for (const extension of ["xz", "js"]) {
  test(`a stale index.html, whose .${extension} file has gone, asks for a reload`, async ({ page, site }) => {
    await page.route(`**/*.${extension}`, (route) => route.fulfill({ status: 404, body: "Not found" }));
    await page.goto(site.url);
    await expect(page.getByRole("status")).toContainText("reload the page");
    await expect(page.getByRole("progressbar")).toBeHidden();
  });
}

test("the page starts without its fonts", async ({ page, site }) => {
  await page.route("**/*.woff2", (route) => route.abort());
  const app = new App(page, site.url);
  await app.open();
  await expect(app.next).toBeVisible();
});

test.describe("the library of lessons and data sets", () => {
  /** Holds back the library, and returns the function that lets it through. */
  async function withhold(page) {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route("**/library-*.json", (route) => released.then(() => route.continue()));
    return release;
  }

  test("is not waited for by a first visit, and the lessons are listed when it comes", async ({ page, site }) => {
    const [app, release] = [new App(page, site.url), await withhold(page)];
    await page.goto(site.url);
    await app.button("Gaussians").click();
    await app.next.click();
    await expect(app.next).toContainText("M-step");
    await app.link("Learn").click();
    release();
    await expect(page.getByRole("link", { name: /The mouse/ })).toBeVisible();
  });

  test("is waited for by a link to a lesson", async ({ page, site }) => {
    const release = await withhold(page);
    const asked = page.waitForRequest("**/library-*.json");
    await page.goto(`${site.url}#lesson=digits`);
    await asked;
    await expect(page.getByRole("progressbar", { name: "Downloading Halfstep" })).toBeVisible();
    release();
    await page.waitForFunction(() => window.halfstep);
    expect((await new App(page, site.url).scenario()).data.points).toHaveLength(1797);
  });

  for (const [failure, answer] of [
    ["cannot be fetched", (route) => route.abort()],
    ["is another page", (route) => route.fulfill({ body: "<p>Sign in</p>" })],
  ]) {
    test(`leaves the rest working, and is named, if it ${failure}`, async ({ page, site }) => {
      await page.route("**/library-*.json", answer);
      await page.goto(`${site.url}#lesson=mouse`);
      await page.waitForFunction(() => window.halfstep);
      await expect(page.getByText("lessons and data sets have not arrived")).toBeVisible();
      const load = (name) => page.evaluate((name) => window.halfstep.load({ halfstep: 1, model: "kmeans", data: { source: { name } }, start: { method: "random", k: 2, seed: 1 } }), name);
      await expect(load("digits")).rejects.toThrow("have not arrived");
      await load("faithful");
      expect((await new App(page, site.url).state()).params.centres).toHaveLength(2);
    });
  }
});
