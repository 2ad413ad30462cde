// The main flows in Firefox and WebKit, with a real pointer. Screenshots are left in test-results/.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, serveSite } from "../../scripts/lib/site.js";
import { firefox, onPath, until, webkit } from "./drivers.js";

const read = (name) => JSON.parse(readFileSync(new URL(`../cases/${name}.json`, import.meta.url), "utf8"));
const scenario = (name) => read("core").find((entry) => entry.name === name).scenario;

function user(browser) {
  const text = (selector) => browser.evaluate((selector) => document.querySelector(selector)?.textContent ?? "", selector);
  const centre = (selector) =>
    browser.evaluate((selector) => {
      const box = document.querySelector(selector).getBoundingClientRect();
      return [box.x + box.width / 2, box.y + box.height / 2];
    }, selector);
  return {
    centre,
    call: (name, argument = null) => browser.evaluate(([name, argument]) => window.halfstep[name](argument), [name, argument]),
    sees: (selector, words) => until(`"${words}" in ${selector}`, async () => (await text(selector)).includes(words)),
    click: (selector) => centre(selector).then((place) => browser.drag(place, place)),
    async open(url, landmark = ".transport") {
      await browser.goto("about:blank");
      await browser.goto(url);
      await until("the page", () => browser.evaluate((landmark) => Boolean(window.halfstep && document.querySelector(landmark)), landmark));
    },
  };
}

async function mainFlows(context, browser, url, name) {
  const { call, centre, click, open, sees } = user(browser);
  const keep = async (picture) => writeFileSync(`test-results/${name}-${picture}.png`, await browser.screenshot());

  await context.test("the two coins step, explain themselves and converge", async () => {
    await open(url);
    await call("load", scenario("two-coins"));
    await click(".transport .next");
    await sees(".tables", "0.4491");
    await click(".transport .next");
    await sees(".formula", "0.7130");
    await keep("coins");
    await click(".formula [data-link]");
    await sees(".arithmetic h2", "expected count of heads in all");
    await click(".transport .end");
    await sees(".tables", "0.7968");
  });

  await context.test("a mean drags, and the address reopens the same run", async () => {
    await call("load", scenario("gaussian-faithful-full"));
    const [x, y] = await centre('[aria-label="Mean of A"]');
    await browser.drag([x, y], [x - 70, y + 60]);
    await until("the drag", async () => (await call("state")).params.means[0][0] < 2.2);
    await click(".transport .end");
    await sees(".story", "Converged");
    const state = await call("state");
    assert.equal(state.objective.toFixed(2), "-1130.26");
    await keep("faithful");
    await until("the address", async () => {
      const before = await browser.evaluate(() => location.href);
      await new Promise((done) => setTimeout(done, 1500));
      return before.includes("#") && before === (await browser.evaluate(() => location.href));
    });
    await open(await browser.evaluate(() => location.href));
    assert.deepEqual((await call("state")).params, state.params);
  });

  await context.test("seeds give the pinned starts", async () => {
    for (const pinned of read("seeds")) {
      await call("load", pinned.scenario);
      assert.deepEqual((await call("state")).params, pinned.params);
    }
  });

  await context.test("a file opens", async () => {
    await browser.evaluate(() => window.halfstep.open(new File(["a;b\n1,5;2\n3;4,25\n"], "table.csv")));
    assert.deepEqual((await call("scenario")).data.points, [[1.5, 2], [3, 4.25]]);
  });

  await context.test("a lesson shows its algorithm, and Back returns to Home", async () => {
    await open(`${url}#home`);
    await click('a[href="#lesson=kmeans-by-hand"]');
    await sees(".lesson h1", "k-means by hand");
    await click(".lesson .next");
    await sees(".algorithm", "Iteration 1");
    await keep("lesson");
    await browser.evaluate(() => history.back());
    await sees(".introduction h1", "k-means and EM");
  });

  await context.test("a presented lesson marks its terms, and its algorithm fits its card", async () => {
    await open(`${url}#lesson=two-coins`, ".algorithm");
    await browser.evaluate(() => document.querySelector(".present").click());
    await sees(".present", "Stop presenting");
    const measured = await browser.evaluate(() => {
      const { scrollWidth, clientWidth } = document.querySelector(".algorithm");
      return [scrollWidth - clientWidth, getComputedStyle(document.querySelector(".term")).textDecorationLine];
    });
    assert.deepEqual(measured, [0, "underline"]);
  });

  await context.test("Solve works its example", async () => {
    await open(`${url}#solve`, ".solve");
    await click(".solve .page button");
    await sees(".solve .page", "A = {P1, P2, P5}");
    await keep("solve");
  });

  await context.test("a slide is recorded, and a class set is made", async () => {
    await open(`${url}#explore`);
    await call("load", scenario("two-coins"));
    await click(".add-slide button");
    await sees(".add-slide", "Slide 1 added");
    await click('a[href="#teach"]');
    await sees(".slide-form", "Slide 1");
    await keep("lecture");
    await click(".teach-head .joined button:last-child");
    await sees(".example", "Homework, sheet 1");
  });

  await context.test("the single file runs from disk", async () => {
    await open(pathToFileURL(`${DIST}/halfstep.html`).href);
    await call("load", scenario("kmeans-six-numbers"));
    await click(".transport .end");
    await sees(".story", "Converged");
  });
}

const BROWSERS = [
  ["firefox", firefox, onPath("firefox-esr", "firefox")],
  ["webkit", webkit, onPath("xvfb-run") && onPath("WebKitWebDriver")],
];

for (const [name, launch, path] of BROWSERS) {
  test(name, { skip: !path && !process.env.CI && "it is not installed" }, async (context) => {
    mkdirSync("test-results", { recursive: true });
    const browser = await launch(path);
    const site = await serveSite();
    context.diagnostic(browser.version);
    try {
      await mainFlows(context, browser, site.url, name);
    } finally {
      site.close();
      await browser.close();
    }
  });
}
