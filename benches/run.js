// Prints the figures in docs/development/performance.md. Each measurement gets a fresh tab.
import { chromium } from "@playwright/test";
import { buildSync } from "esbuild";
import { cpus } from "node:os";
import { join } from "node:path";
import { CHROMIUM, gzippedSizes, isLibrary, serveSite } from "../scripts/lib/site.js";

const FRAME = 1000 / 60;
const NAMES = { kmeans: "k-means", gaussian: "EM" };
/** The data that an iteration is timed on, and how many times faster than the fastest peer it must be. */
const RACES = [
  { count: 100_000, dimensions: 2, targets: { gaussian: 12, kmeans: 3 } },
  { count: 20_000, dimensions: 16, targets: { gaussian: 30, kmeans: 2 } },
];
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
  await page.addInitScript(watchPage);
  await page.goto(site.url);
  await page.waitForFunction(() => window.halfstep);
  return use(page).finally(() => page.close());
}

function measure(name, argument) {
  return inFreshTab(async (page) => {
    await page.evaluate(bundle("in-page.js") + (name === "iteration" ? bundle("peers.js") : ""));
    return page.evaluate(([name, argument]) => window.bench[name](argument), [name, argument]);
  });
}

/** A first visit to a host that gzips, at 1.6 Mbit/s with round trips of 150 ms. */
async function slowVisit() {
  const [host, page] = await Promise.all([serveSite({ gzip: true }), browser.newPage()]);
  try {
    const devtools = await page.context().newCDPSession(page);
    await devtools.send("Network.enable");
    await devtools.send("Network.emulateNetworkConditions", { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: -1 });
    await page.goto(host.url, { waitUntil: "commit" });
    const timeOf = async (isDone) => (await page.waitForFunction(isDone), page.evaluate(() => performance.now()));
    const ready = await timeOf(() => document.querySelector(".transport .next"));
    const whole = await timeOf(() => window.halfstep);
    return { painted: await page.evaluate(() => performance.getEntriesByName("first-contentful-paint")[0].startTime), ready, whole };
  } finally {
    await page.close();
    host.close();
  }
}

function report(what, figure, target, met) {
  console.log(`${what.padEnd(46)} ${figure.padEnd(24)} ${target === undefined ? "" : `${met ? "meets " : "MISSES"} ${target}`}`.trimEnd());
}

const ms = (time) => `${time.toFixed(time < 2 ? 2 : time < 20 ? 1 : 0)} ms`;
const within = (what, time, limit) => report(what, ms(time), `≤ ${ms(limit)}`, time <= limit);

const GROUPS = {
  async iterations() {
    for (const { count, dimensions, targets } of RACES) {
      for (const [model, target] of Object.entries(targets)) {
        const { halfstep, ...peers } = await measure("iteration", [model, count, dimensions]);
        const ratio = Math.min(...Object.values(peers)) / halfstep;
        const what = `${NAMES[model]} iteration, ${count.toLocaleString("en")} × ${dimensions}, K = 8`;
        report(what, `${ms(halfstep)}, ${ratio.toFixed(1)}×`, `≥ ${target}× the fastest peer`, ratio >= target);
        for (const [name, time] of Object.entries(peers)) report(`  ${name}`, ms(time));
      }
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
    for (const width of [2, 16]) within(`Longest task, opening a 100,000 × ${width} file`, await measure("openFile", width), 100);
    const { task, iteration } = await measure("slowEStep");
    within("Longest task, network with 512 gappy rows", task, 100);
    report("  one of its iterations", ms(iteration));
    const { iterations, back, megabytes } = await measure("longHistory");
    report(`Wasm memory, ${iterations} rounds of the largest network`, `${megabytes.toFixed(0)} MB`, "≤ 200 MB", megabytes <= 200);
    report("  going back half way", ms(back));
  },
  async wide() {
    for (const [model, name] of Object.entries(NAMES)) {
      const { tasks, megabytes } = await measure("wide", model);
      report(`Wasm memory, ${name}, 100,000 × 16`, `${megabytes.toFixed(0)} MB`, "≤ 300 MB", megabytes <= 300);
      for (const [work, time] of Object.entries(tasks)) within(`  longest task while ${work}`, time, 100);
    }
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
    const sizes = gzippedSizes();
    const total = sizes.filter(([path]) => !isLibrary(path)).reduce((sum, [, size]) => sum + size, 0);
    report("All code, styles and fonts, gzipped", `${total.toFixed(0)} kB`, "≤ 1,100 kB", total <= 1100);
    for (const [file, size] of sizes) report(isLibrary(file) ? "The library, which follows them" : `  ${file}`, `${size.toFixed(0)} kB`);
    const { painted, ready, whole } = await slowVisit();
    report("At 1.6 Mbit/s, until the first paint", ms(painted));
    report("  until the page is ready", ms(ready));
    report("  until the library has arrived", ms(whole));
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
