import { test, expect } from "./support/app.js";

const scenario = (model, name, k, count) => ({
  halfstep: 1,
  model,
  data: { source: { name, seed: 1, count } },
  start: { method: "kmeans++", k, seed: 1 },
});

const target = (app, name) => app.page.locator(".stage .picture").getByRole("button", { name }).first();

const ask = (app, question) => app.choose("Ask a question", question);

test("one transport steps two runs, and each has its adjusted Rand index", async ({ app }) => {
  await app.load(scenario("kmeans", "mouse", 3, 150));
  await ask(app, "How does another run compare?");
  await app.button("End").click();
  await expect(app.next).toHaveText("Converged");
  expect((await app.scenario()).step).toBeGreaterThan((await app.state()).step);
  await target(app, /second run find the true groups/).click();
  await expect(app.arithmetic).toContainText("adjusted Rand index");

  await app.button("Swap sides").click();
  const swapped = await app.scenario();
  expect([swapped.model, swapped.view.study.model]).toEqual(["gaussian", "kmeans"]);
  await app.button("Close ×").click();
  expect((await app.scenario()).view?.study).toBeUndefined();
});

test("a thumbnail opens its fit from the keyboard, and undo returns to the ranking", async ({ app, page }) => {
  await app.load(scenario("kmeans", "five-blobs", 5, 150));
  await ask(app, "Does the start matter?");
  await expect(page.getByRole("progressbar", { name: "Work done" })).toBeHidden();
  await app.choose("Method", "Random");
  await expect(page.getByRole("progressbar", { name: "Work done" })).toBeHidden();
  const last = page.locator(".stage .picture").getByRole("button", { name: /Open the fit from seed/ }).last();
  const seed = Number((await last.getAttribute("aria-label")).match(/seed (\d+)/)[1]);
  await last.press("Enter");
  expect((await app.scenario()).start).toEqual({ method: "random", k: 5, seed });
  expect((await app.state()).status).toBe("converged");
  await app.button("Undo").click();
  await expect(app.story).toContainText("The best fit is reached by");
});

test("the sweep marks the elbow, and a point opens that K", async ({ app }) => {
  await app.load(scenario("kmeans", "five-blobs", 2, 150));
  await ask(app, "How many clusters?");
  await expect(app.story).toContainText("The sharpest bend is at K = 5");
  await target(app, /Open K = 4/).click();
  expect((await app.state()).params.centres).toHaveLength(4);
});

test("a long sweep shows its progress, and can be stopped and carried on", async ({ app, page }) => {
  test.slow();
  await app.load(scenario("gaussian", "uniform", 2, 5000));
  await ask(app, "How many clusters?");
  const progress = page.getByRole("progressbar", { name: "Work done" });
  const done = async () => Number(await progress.getAttribute("value"));
  await app.button("Stop").click();
  await expect(app.button("Carry on")).toBeVisible();
  const stoppedAt = await done();
  await app.button("Carry on").click();
  await expect.poll(done, { timeout: 30_000 }).toBeGreaterThan(stoppedAt);
  await app.button("Close ×").click();
  await expect(progress).toBeHidden();
});

test("a person's own picture is quantised, and a broken one is refused", async ({ app, page }) => {
  const open = (isWhole) =>
    page.evaluate(async (isWhole) => {
      const canvas = new OffscreenCanvas(336, 168);
      const context = canvas.getContext("2d");
      context.fillStyle = "#c80000";
      context.fillRect(0, 0, 168, 168);
      const bytes = isWhole ? await canvas.convertToBlob() : "not a picture";
      await window.halfstep.open(new File([bytes], "flag.png", { type: "image/png" }));
    }, isWhole);
  await open(true);
  await app.choose("Colours", "2");
  await app.call("run");
  const saved = await app.scenario();
  expect([saved.data.pixels.length, saved.data.pixels[0].length / 6]).toEqual([84, 168]);
  expect(saved.data.pixels[0]).toMatch(/^c80000.*ffffff$/);
  await expect.poll(() => app.pixels([200, 0, 0])).toBeGreaterThan(40_000);

  await expect(open(false)).rejects.toThrow(/flag.png.*not a picture/);
  expect((await app.scenario()).data).toEqual(saved.data);
});
