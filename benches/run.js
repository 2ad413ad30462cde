// Prints the figures in docs/performance.md. Each measurement gets a fresh tab.
import { chromium } from "@playwright/test";
import { buildSync } from "esbuild";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { CHROMIUM, DIST, serveSite } from "../scripts/lib/site.js";

const FRAME = 1000 / 60;
const NAMES = { kmeans: "k-means", gaussian: "EM" };
const bundle = (file) =>
  buildSync({ entryPoints: [join(import.meta.dirname, file)], bundle: true, write: false, loader: { ".wasm": "binary" } }).outputFiles[0].text;

/** Runs before the page's own script, to find its memory and count its timers. */
function watchPage() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...parts) => {
    const made = await instantiate(...parts);
    window.wasmMemory = made.instance.exports.memory;
    return made;
  };
  window.wakeUps = 0;
  for (const name of ["setTimeout", "setInterval", "requestAnimationFrame"]) {
    const original = window[name].bind(window);
    window[name] = (...parts) => (window.wakeUps++, original(...parts));
  }
}

const site = await serveSite();
const browser = await chromium.launch(CHROMIUM);

async function inFreshTab(use) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.addInitScript(watchPage);
  await page.goto(site.url);
  await page.waitForFunction(() => window.halfstep);
  return use(page, fetched).finally(() => page.close());
}

function measure(name, argument) {
  return inFreshTab(async (page) => {
    await page.evaluate(bundle("in-page.js") + (name === "iteration" ? bundle("peers.js") : ""));
    return page.evaluate(([name, argument]) => window.bench[name](argument), [name, argument]);
  });
}

function report(what, figure, target, met) {
  console.log(`${what.padEnd(46)} ${figure.padEnd(24)} ${target === undefined ? "" : `${met ? "meets " : "MISSES"} ${target}`}`.trimEnd());
}

const ms = (time) => `${time.toFixed(time < 20 ? 1 : 0)} ms`;
const within = (what, time, limit) => report(what, ms(time), `≤ ${ms(limit)}`, time <= limit);

const GROUPS = {
  async iterations() {
    for (const [model, target] of [["gaussian", 8], ["kmeans", 1.5]]) {
      const { halfstep, ...peers } = await measure("iteration", model);
      const ratio = Math.min(...Object.values(peers)) / halfstep;
      report(`${NAMES[model]} iteration, 100,000 points, K = 8`, `${ms(halfstep)}, ${ratio.toFixed(1)}×`, `≥ ${target}× the fastest peer`, ratio >= target);
      for (const [name, time] of Object.entries(peers)) report(`  ${name}`, ms(time));
    }
  },
  async frames() {
    for (const [model, name] of Object.entries(NAMES)) {
      for (const [count, frames] of [[10_000, 1], [100_000, 3]]) {
        const { usual, slow } = await measure("drag", [model, count]);
        within(`Drag, ${name}, ${count.toLocaleString("en")} points`, usual, frames * FRAME);
        report("  90th percentile", ms(slow));
      }
      within(`Click to painted half-step, ${name}`, await measure("click", model), 50);
    }
    for (const length of [10, 500]) report(`Scrub and paint, in a run of ${length} iterations`, ms(await measure("scrub", length)));
  },
  async tasks() {
    within("Longest task, run to the end", await measure("runToEnd"), 100);
    for (const name of ["restarts", "sweep"]) within(`Longest task, ${name}`, await measure("study", ["gaussian", name]), 100);
    within("Longest task, opening 100,000 rows", await measure("openFile"), 100);
  },
  async million() {
    for (const [model, name] of Object.entries(NAMES)) {
      const { small, large } = await measure("million", model);
      report(`${name} iteration, 1,000,000 points`, `${ms(large)}, ${(large / small).toFixed(1)}×`, "≤ 12× that of 100,000", large <= 12 * small);
    }
    const [early, late] = await measure("memory");
    report("Wasm memory there, at steps 10 and 120", `${early.toFixed(0)} MB, ${late.toFixed(0)} MB`, "≤ 300 MB", late <= 300);
  },
  async load() {
    const urls = await inFreshTab((page, fetched) => page.waitForLoadState("networkidle").then(() => fetched));
    const files = [...new Set(urls.filter((url) => url.startsWith(site.url)).map((url) => url.slice(site.url.length) || "index.html"))];
    const sizes = files.map((file) => [file, gzipSync(readFileSync(join(DIST, file)), { level: 9 }).length / 1000]);
    const total = sizes.reduce((sum, [, size]) => sum + size, 0);
    report("First load, gzipped", `${total.toFixed(0)} kB`, "≤ 600 kB", total <= 600);
    for (const [file, size] of sizes) report(`  ${file}`, `${size.toFixed(0)} kB`);
    const wakeUps = await measure("idle");
    report("Timers and frames in three idle seconds", String(wakeUps), "0", wakeUps === 0);
  },
};

try {
  console.log(`Chromium ${browser.version()} on ${cpus().length} × ${cpus()[0].model}`);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS)) {
    if (!Object.hasOwn(GROUPS, name)) throw new Error(`the groups are ${Object.keys(GROUPS).join(", ")}`);
    await GROUPS[name]();
  }
} finally {
  await browser.close();
  site.close();
}
