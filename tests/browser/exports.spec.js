import { test, expect } from "./support/app.js";
import { offer, openOn, save } from "./support/exports.js";

const AWKWARD = '=1+1 <script>"&</script> \\end{document} 50% $x_1$';

function coins() {
  const sets = ["HTTTHHTHTH", "HHHHTHHHHH", "HTHHHHHTHH", "HTHTTTHHTT", "THHHTHHHTH"];
  const start = { weights: [0.5, 0.5], biases: [0.6, 0.5] };
  return { halfstep: 1, title: "Two coins", model: "coins", data: { sets }, start, options: { fixed: ["weights"] } };
}

function cloud(count) {
  const points = Array.from({ length: count }, (_, row) => [(row % 2) * 3 + Math.sin(row), Math.cos(row * 1.7) - 2]);
  const data = { points, axes: [AWKWARD, "-y"] };
  return { halfstep: 1, title: AWKWARD, model: "gaussian", data, start: { method: "kmeans", k: 2, seed: 1 } };
}

/** Decodes two pictures. Gives the first one's size, how much of it is inked, and how much is unlike the second. */
function compare(app, pictures) {
  const addresses = pictures.map(([type, { bytes }]) => `data:${type};base64,${bytes.toString("base64")}`);
  return app.page.evaluate(async (addresses) => {
    const decode = async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const whole = new OffscreenCanvas(1920, 1080);
      whole.getContext("2d").drawImage(image, 0, 0, 1920, 1080);
      const context = new OffscreenCanvas(256, 144).getContext("2d");
      context.imageSmoothingQuality = "high";
      context.drawImage(whole, 0, 0, 256, 144);
      return { size: [image.width, image.height], levels: context.getImageData(0, 0, 256, 144).data };
    };
    const [first, second] = await Promise.all(addresses.map(decode));
    const share = (test) => first.levels.filter(test).length / first.levels.length;
    return { size: first.size, inked: share((level) => level < 200), unlike: share((level, at) => Math.abs(level - second.levels[at]) > 64) };
  }, addresses);
}

for (const [name, scenario] of [["shapes", coins()], ["a raster", cloud(20000)]]) {
  test(`the PNG and the SVG of ${name} show the same slide`, async ({ app }) => {
    await openOn(app, scenario, 2);
    await app.page.getByLabel("Add the table: Responsibilities").check();
    const [png, svg] = [await save(app, "Figure", "PNG"), await save(app, "Figure", "SVG")];
    const { size, inked, unlike } = await compare(app, [["image/png", png], ["image/svg+xml", svg]]);
    expect(size).toEqual([1920, 1080]);
    expect(inked).toBeGreaterThan(0.02);
    expect(unlike).toBeLessThan(0.01);
    const words = await app.page.evaluate(
      (svg) => [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((text) => text.textContent),
      svg.text,
    );
    expect(words).toEqual(expect.arrayContaining([scenario.title, "Responsibilities"]));
    expect(words.join()).toContain("Iteration 1, M-step");
    expect(svg.text.includes("data:image/png")).toBe(name === "a raster");
  });
}

test("an SVG carries the page's font to a browser that has never seen the page", async ({ app, browser }) => {
  await openOn(app, coins(), 2);
  const { text } = await save(app, "Figure", "SVG");
  const widthOnPage = await app.page.evaluate(() => {
    const context = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), { font: '650 24px "Halfstep Text"' });
    return context.measureText("Two coins").width;
  });
  const elsewhere = await (await browser.newContext({ offline: true })).newPage();
  await elsewhere.goto(`data:image/svg+xml;base64,${Buffer.from(text).toString("base64")}`);
  const found = await elsewhere.evaluate(async () => {
    await document.fonts.ready;
    return { faces: [...document.fonts].map((face) => face.status), width: document.querySelector("text").getComputedTextLength() };
  });
  await elsewhere.context().close();
  expect(found.faces).toEqual(["loaded"]);
  expect(found.width).toBeCloseTo(widthOnPage, 0);
});

test("a contact sheet shows every step, or says what it left out", async ({ app }) => {
  await openOn(app, coins(), 3);
  await app.page.getByLabel("End the run at this step").check();
  const short = await save(app, "All steps", "SVG");
  expect(short.text.match(/>(Start|Iteration \d+, .-step):/g)).toHaveLength(4);
  expect((await save(app, "All steps", "PNG")).bytes.subarray(1, 4).toString()).toBe("PNG");
  await app.button("Close").click();
  await openOn(app, { ...coins(), options: { tolerance: 0, maxIterations: 40 } }, 0);
  const long = await save(app, "All steps", "SVG");
  expect(long.text).toContain("24 of 81 steps");
  expect(long.text).toContain("Iteration 40, M-step");
  expect((await app.state()).step).toBe(0);
});

test("the animation begins with the figure of the start, and can be cancelled", async ({ app }) => {
  await openOn(app, { ...coins(), options: { maxIterations: 1 } }, 0);
  const [gif, png] = [await save(app, "All steps", "Animated GIF"), await save(app, "Figure", "PNG")];
  const { size, unlike } = await compare(app, [["image/gif", gif], ["image/png", png]]);
  expect(size).toEqual([1280, 720]);
  expect(unlike).toBeLessThan(0.005);
  const frames = await app.page.evaluate(async (data) => {
    const decoder = new ImageDecoder({ type: "image/gif", data: Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0)) });
    await decoder.tracks.ready;
    await decoder.decode({ frameIndex: decoder.tracks.selectedTrack.frameCount - 1 });
    return decoder.tracks.selectedTrack.frameCount;
  }, gif.bytes.toString("base64"));
  expect(frames).toBe(9);

  await app.button("Close").click();
  await openOn(app, { ...cloud(20000), options: { tolerance: 0, maxIterations: 10000 } }, 0);
  await offer(app, "All steps", "Animated GIF").click();
  await app.button("Cancel").click();
  await expect(app.page.locator(".outcome p")).toHaveText("Cancelled.");
});

test("a CSV has every row and every digit, and no live formula", async ({ app }) => {
  const scenario = cloud(3000);
  await openOn(app, scenario, 1);
  const [header, ...rows] = (await save(app, "Tables", "Responsibilities")).text.trim().split("\r\n");
  expect(header).toBe(`Point,"'${AWKWARD.replace('"', '""')}",'-y,A,B`);
  const { responsibilities } = await app.state();
  const expected = scenario.data.points.map((point, row) => [row + 1, ...point, ...responsibilities[row]]);
  const read = rows.map((row) => row.split(",").map(Number));
  expect(read.map((row) => row.slice(0, 3))).toEqual(expected.map((row) => row.slice(0, 3)));
  // The API shares out rows in blocks and the table one by one, which may differ in the last bit.
  expect(Math.max(...read.map((row, at) => Math.abs(row[3] / expected[at][3] - 1)))).toBeLessThan(1e-14);
});

test("the worked solution comes as LaTeX, as Markdown and on paper", async ({ app }) => {
  await openOn(app, { ...coins(), title: AWKWARD }, 0);
  const [latex, markdown] = [await save(app, "Worked solution", "LaTeX"), await save(app, "Worked solution", "Markdown")];
  for (const { text } of [latex, markdown]) {
    expect(text).toContain("\\frac{21.2975}{21.2975 + 8.5722}");
    expect(text).toContain("Converged after");
    expect(text).not.toContain("<script>");
  }
  expect(latex.text).toContain("\\textbackslash{}end\\{document\\} 50\\% \\$x\\_1\\$");
  await app.page.evaluate(() => (window.print = () => (document.body.dataset.printed = "yes")));
  await offer(app, "Worked solution", "Print").click();
  await expect(app.page.locator("body")).toHaveAttribute("data-printed", "yes");
  await app.page.emulateMedia({ media: "print" });
  await expect(app.page.locator("h1:visible")).toHaveText(AWKWARD);
  await expect(app.page.locator("#paper math", { hasText: "0.7130" }).first()).toBeVisible();
  await expect(app.page.locator("button:visible")).toHaveCount(0);
  await app.page.emulateMedia({ media: "screen" });
  await app.button("Close").click();
  await expect(app.page.locator("#paper")).toHaveCount(0);
});

test("a script holds the run's start and end, or the dialog says why there is none", async ({ app }) => {
  await openOn(app, cloud(30), 4);
  await app.page.getByLabel("End the run at this step").check();
  const { text } = await save(app, "scikit-learn script", "Python");
  expect(text).toContain("max_iter=2,");
  expect(text).toContain(`print(${JSON.stringify(AWKWARD)})`);
  expect(JSON.parse(text.match(/halfstep_means = np.array\((.*)\)/)[1])).toEqual((await app.state()).params.means);
  await app.button("Close").click();
  await openOn(app, coins(), 0);
  await expect(app.page.getByRole("group", { name: "scikit-learn script" })).toContainText("does not have this model");
  await expect(app.button("Python")).toHaveCount(0);
  await app.button("Close").click();

  // Only the whole run shows this, and the page is still at its start.
  const points = [0, 1, 3, 4, 1e10].map((x) => [x]);
  await openOn(app, { halfstep: 1, model: "kmeans", data: { points }, start: { centres: [[0], [4], [1e10]] } }, 0);
  await expect(app.page.getByRole("group", { name: "scikit-learn script" })).toContainText("too few digits");
  await expect(app.button("Python")).toHaveCount(0);
});
