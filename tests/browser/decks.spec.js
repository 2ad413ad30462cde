// Share's snippets in a real reveal.js deck, which is on another origin than the page.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect, test } from "./support/app.js";

const REVEAL = ["dist/reveal.js", "dist/reveal.css"].map((file) => readFileSync(`node_modules/reveal.js/${file}`, "utf8"));
let server;

test.afterEach(() => server?.close());

async function snippet(app, host) {
  await app.button("Share").click();
  await app.choose("For", host);
  return app.page.getByRole("textbox", { name: "Embed code" });
}

async function showDeck(page, ...codes) {
  const slides = ["First", ...codes, "Last"].map((slide) => `<section>${slide}</section>`).join("");
  const deck = `<!doctype html><link rel="icon" href="data:,"><style>${REVEAL[1]}</style>
    <div class="reveal"><div class="slides">${slides}</div></div>
    <script src="reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`;
  server = createServer(({ url }, response) => response.setHeader("content-type", `text/${url === "/" ? "html" : "javascript"}; charset=utf-8`).end(url === "/" ? deck : REVEAL[0]));
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
}

/** Presses the key, and waits for the deck's slide and the step of the first frame's run. */
async function press(page, key, expected) {
  await page.keyboard.press(key);
  const place = async () => [await page.evaluate(() => window.Reveal.getIndices().h), await page.frames()[1].evaluate(() => window.halfstep.state().step)];
  await expect.poll(place).toEqual(expected);
}

test("the clicker steps the embedded run, and then turns the slide, in both directions", async ({ app, page }) => {
  await app.call("goTo", 2);
  const code = await snippet(app, "reveal.js");
  await app.choose("Click through to", "iteration 2");
  const text = await code.inputValue();
  await showDeck(page, text, text);
  await expect(page.locator("iframe[data-ready]")).toHaveCount(2, { timeout: 30_000 });
  for (const expected of [[1, 2], [1, 3], [1, 4], [2, 4]]) await press(page, "PageDown", expected);
  for (const expected of [[1, 4], [1, 3], [1, 2], [0, 2]]) await press(page, "PageUp", expected);

  // The same once a click has put the keyboard's focus inside the frame.
  await press(page, "PageDown", [1, 2]);
  await page.frameLocator("iframe").first().locator(".story h2").click();
  for (const expected of [[1, 3], [1, 4], [2, 4], [2, 4], [2, 4], [3, 4]]) await press(page, "PageDown", expected);
});

test("a lesson in a deck plays to its recap, and then the slide turns", async ({ app, page }) => {
  await app.open("#lesson=two-coins-known");
  await showDeck(page, await (await snippet(app, "reveal.js")).inputValue());
  await expect(page.locator("iframe[data-ready]")).toHaveCount(1, { timeout: 30_000 });
  const frame = page.frameLocator("iframe");
  await page.keyboard.press("PageDown");
  while (!(await frame.locator(".claims").isVisible())) {
    const before = await frame.locator(".caption").textContent();
    await page.keyboard.press("PageDown");
    await expect(frame.locator(".caption")).not.toHaveText(before);
  }
  await page.keyboard.press("PageDown");
  await expect(page.locator("section.present")).toHaveText("Last");
});

test("a deck whose frame has not loaded still turns", async ({ app, page }) => {
  const code = await (await snippet(app, "reveal.js")).inputValue();
  await page.route(`${app.url}**`, (route) => route.fulfill({ contentType: "text/html", body: "No network" }));
  await showDeck(page, code);
  for (const key of ["PageDown", "PageDown"]) await page.keyboard.press(key);
  await expect(page.locator("section.present")).toHaveText("Last");
});

test("Quarto gets the same code as raw HTML, and Jupyter an address that opens the run", async ({ app, page }) => {
  await app.call("goTo", 3);
  const code = await snippet(app, "reveal.js");
  const forReveal = await code.inputValue();
  await app.choose("For", "Quarto slides");
  await expect(code).toHaveValue(`\`\`\`{=html}\n${forReveal}\n\`\`\``);
  await app.choose("For", "Jupyter");
  const [, address] = (await code.inputValue()).match(/^from IPython\.display import IFrame\nIFrame\((".*?"), width="100%", height=640\)$/);
  await app.open(JSON.parse(address).slice(app.url.length));
  expect((await app.state()).step).toBe(3);
  await expect(page.locator(".setup")).toBeHidden();
});
