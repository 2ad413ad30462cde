import { App, expect, test } from "./support/app.js";

const LATER = /halfstep-later-[\d-]+\.wasm$/;

async function opened(page, site) {
  const [app, fetched] = [new App(page, site.url), []];
  page.on("request", (request) => LATER.test(request.url()) && fetched.push(request.resourceType()));
  await app.open();
  return [app, fetched];
}

test("the first lesson, k-means and Gaussians need only the first download", async ({ page, site }) => {
  const [app, fetched] = await opened(page, site);
  for (const name of [null, "kmeans-faithful", "gaussian-faithful-full", "soft-overlap"]) {
    if (name) await app.load(name);
    for (const call of ["step", "step", "run"]) await app.call(call);
    await expect(page).toHaveURL(/#run=/);
    expect(fetched, name).toEqual([]);
  }
});

test("the rest arrives when it is first needed", async ({ page, site }) => {
  const [app, fetched] = await opened(page, site);
  await app.load("grades");
  await app.call("run");
  expect((await app.state()).params.theta).toBeCloseTo(0.0948, 4);
  expect(fetched).toEqual(["xhr"]);
});

test("after one click, everything works with the network gone", async ({ page, site, context }) => {
  const [app] = await opened(page, site);
  const arriving = page.waitForEvent("requestfinished", (request) => LATER.test(request.url()));
  await app.next.click();
  await arriving;
  await context.setOffline(true);
  await app.choose("Model", "Hidden Markov model");
  await app.next.click();
  expect((await app.state()).phase).toBe("E");
});

test("a part that cannot be downloaded is tried again, and the work goes on", async ({ page, site }) => {
  const asked = [];
  await page.route(LATER, (route) => (asked.length ? route.continue() : route.abort()));
  const [app] = await opened(page, site);
  page.once("dialog", (dialog) => (asked.push(dialog.message()), dialog.accept()));
  await app.load("grades");
  await app.call("run");
  expect(asked).toEqual([expect.stringContaining("could not download")]);
  expect((await app.state()).params.theta).toBeCloseTo(0.0948, 4);
});

test("giving up on that download hands the work back", async ({ page, site }) => {
  await page.route(LATER, (route) => route.abort());
  const [app] = await opened(page, site);
  await expect(app.load("grades")).rejects.toThrow();
  await expect(page.getByRole("link", { name: "Save my scenario" })).toHaveAttribute("href", /^blob:/);
});
