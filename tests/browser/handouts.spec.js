import katex from "katex";
import MarkdownIt from "markdown-it";
import { marked } from "marked";
import { readFileSync } from "node:fs";
import { test, expect } from "./support/app.js";
import { offer, openOn, save } from "./support/exports.js";

const LECTURES = JSON.parse(readFileSync(new URL("../exports/lectures.json", import.meta.url), "utf8"));
const NAMES = ["a_b_c", "*x* `y`", "{p|q}", "$5 & 9%", "[a](b)#", "<i>\\,~~", "a www.b.org", "me@x.org"];

/** CommonMark with GitHub's tables and links, and the parser that Jupyter uses. Neither is told of formulas. */
const PARSERS = [(text) => new MarkdownIt({ html: true, linkify: true }).render(text), (text) => marked.parse(text, { gfm: true })];

async function printedPages(app, format, name) {
  await app.page.evaluate(() => {
    document.getElementById("paper")?.remove();
    window.print = () => {};
  });
  await offer(app, "Worked solution", "Print").click();
  await expect(app.page.locator("#paper")).toHaveCount(1);
  const pdf = await app.page.pdf({ format, path: test.info().outputPath(`${name}-${format}.pdf`) });
  return pdf.toString("latin1").match(/\/Type \/Page\b/g).length;
}

/** The TeX between dollar signs. A dollar sign of the text is in an element of its own. */
function formulas(text) {
  return [...text.replaceAll(/<span>\\?\$<\/span>/g, "").matchAll(/\$\$\n([^$]*)\n\$\$|\$([^$\n]+)\$/g)].map((found) => found[1] ?? found[2]);
}

const decoded = (html) => html.replaceAll("&#39;", "'").replaceAll("&quot;", '"').replaceAll("&amp;", "&");

function expectFormulasToSurvive(markdown) {
  const written = formulas(markdown);
  expect(written.length).toBeGreaterThan(8);
  for (const parse of PARSERS) expect(formulas(decoded(parse(markdown)))).toEqual(written);
  for (const tex of written) expect(() => katex.renderToString(tex, { displayMode: true, strict: "ignore" }), tex).not.toThrow();
}

test("a lecture-sized handout prints on two pages at most, and the full working is an option", async ({ app }) => {
  const pages = {};
  for (const [name, scenario] of Object.entries(LECTURES)) {
    await openOn(app, scenario, 0);
    pages[name] = await printedPages(app, "A4", name);
    await expect(app.page.locator("#paper svg")).toContainText("After iteration 1");
    await app.button("Close").click();
  }
  expect(Object.entries(pages).filter(([, count]) => count > 2)).toEqual([]);

  await openOn(app, LECTURES.coins, 0);
  await app.page.getByLabel("Full working").check();
  expect(await printedPages(app, "A4", "full")).toBeGreaterThan(8);
  await expect(app.page.locator("#paper")).toContainText("Iteration 3, M-step");
});

test("Markdown's formulas come through a Markdown parser unchanged, and are TeX", async ({ app }) => {
  const named = {
    ...LECTURES.plane,
    title: "$1 or $2",
    data: { ...LECTURES.plane.data, names: NAMES, axes: ["a*b", "c|d"] },
    options: { maxIterations: 1 },
  };
  const clusters = { ...named, model: "kmeans", start: { centres: named.start.means } };
  for (const scenario of [named, clusters, LECTURES.coins, LECTURES.umbrellas, LECTURES.network]) {
    await openOn(app, scenario, 0);
    expectFormulasToSurvive((await save(app, "Worked solution", "Markdown")).text);
    await app.page.getByLabel("Full working").check();
    expectFormulasToSurvive((await save(app, "Worked solution", "Markdown")).text);
    await app.button("Close").click();
  }
});

test("Markdown's figure is inside the file, and its tables keep their names", async ({ app, context }) => {
  await openOn(app, { ...LECTURES.plane, data: { ...LECTURES.plane.data, names: NAMES } }, 0);
  const { text } = await save(app, "Worked solution", "Markdown");
  const reader = await context.newPage();
  for (const parse of PARSERS) {
    await reader.setContent(parse(text));
    const figure = reader.getByRole("img", { name: /The start\. After iteration 1\./ });
    expect(await figure.evaluate((image) => image.naturalWidth)).toBeGreaterThan(1000);
    await expect(reader.locator("table").first().locator("th")).toHaveText(["Point", ...NAMES]);
  }
});

test("the dialog and the file name the engine that the LaTeX needs", async ({ app }) => {
  for (const [title, engine] of [["Café à Łódź", "pdflatex"], ["Две монеты", "xelatex"]]) {
    await openOn(app, { ...LECTURES.coins, title }, 0);
    await expect(app.page.getByRole("group", { name: "Worked solution" })).toContainText(`with ${engine}.`);
    const { text } = await save(app, "Worked solution", "LaTeX");
    expect(text.split("\n")[0]).toBe(`% !TeX program = ${engine}`);
    expect(text).toContain(title);
    await app.button("Close").click();
  }
});
