// The measurements, which run inside the page. Times are in milliseconds.

const K = 8;
const api = () => window.halfstep;
const quantile = (samples, share) => samples.toSorted((a, b) => a - b)[Math.floor(samples.length * share)];
const median = (samples) => quantile(samples, 0.5);
const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

/** Eight overlapping unit Gaussians, which neither algorithm finishes quickly. */
function makePoints(count, dimensions = 2) {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const groups = Array.from({ length: K }, () => Array.from({ length: dimensions }, () => (12 / dimensions) * uniform()));
  return Array.from({ length: count }, (_, row) => groups[row % K].map((centre) => centre + normal()));
}

function startFor(model, points) {
  const centres = structuredClone(points.slice(0, K));
  if (model === "kmeans") return { centres };
  const identity = (centre) => centre.map((_, row) => centre.map((_, column) => Number(row === column)));
  return { weights: centres.map(() => 1 / K), means: centres, covariances: centres.map(identity) };
}

function load(model, points, maxIterations, extra = {}) {
  return api().load({ halfstep: 1, model, data: { points }, start: startFor(model, points), options: { maxIterations, tolerance: 0 }, ...extra });
}

async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

let paints = 0;
const { clearRect } = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.clearRect = function (...area) {
  if (this.canvas.closest(".stage")) paints++;
  clearRect.apply(this, area);
};

/** From the start of a frame in which `act` runs until that frame has been drawn and the run has got there. */
async function toPaint(act) {
  await pause(20);
  await new Promise(requestAnimationFrame);
  return timed(async () => {
    const before = paints;
    await act();
    const { port1, port2 } = new MessageChannel();
    // Yew may finish a slow render in a later task.
    do await new Promise((done) => ((port1.onmessage = done), port2.postMessage(null)));
    while (paints === before);
    // Reading a pixel makes the canvas finish its drawing.
    document.querySelector(".stage canvas").getContext("2d").getImageData(0, 0, 1, 1);
  });
}

async function sample(count, measure, summarise = median) {
  const samples = [];
  for (let index = 0; index < count; index++) samples.push(await measure(index));
  return summarise(samples);
}

/** The quickest long run less the quickest run of one iteration, so that drawing cancels. Noise only ever adds time. */
async function perIteration(timeRun, iterations, repeats) {
  let [short, long] = [Infinity, Infinity];
  for (let repeat = 0; repeat < repeats; repeat++) {
    short = Math.min(short, await timeRun(1));
    long = Math.min(long, await timeRun(iterations));
  }
  return (long - short) / (iterations - 1);
}

/** Loading is not timed, since it varies by more than a run of k-means takes. At these sizes it does the same work for either run. */
async function ownIteration(model, points, iterations, repeats) {
  const timeRun = async (count) => (await load(model, points, count), await pause(100), timed(() => api().run()));
  const time = await perIteration(timeRun, iterations, repeats);
  await pause(200);
  const reached = document.querySelector(".iteration").textContent;
  if (reached !== `Iteration ${iterations}`) throw new Error(`the run ended at "${reached}"`);
  return time;
}

/** The browser reports only tasks of 50 ms or more, so that is the least this gives. */
async function longestTask(work) {
  await pause(1500);
  const durations = [50];
  const observer = new PerformanceObserver((tasks) => durations.push(...tasks.getEntries().map(({ duration }) => duration)));
  observer.observe({ type: "longtask" });
  await pause(0);
  await work();
  await pause(1500);
  observer.disconnect();
  return Math.max(...durations);
}

/** 16 two-state variables. Each has the `parents` before it as parents, and each row has `gaps` values missing. */
function network({ parents, rows, gaps, maxIterations }) {
  const names = Array.from({ length: 16 }, (_, at) => `V${at}`);
  const variables = names.map((name, at) => ({ name, states: ["a", "b"], parents: names.slice(Math.max(0, at - parents), at) }));
  const cell = (row, at) => ((at + row) % 16 < gaps ? null : "ab"[Math.imul(row * 16 + at + 1, 2654435761) >>> 31]);
  const data = { variables, rows: Array.from({ length: rows }, (_, row) => names.map((_, at) => cell(row, at))) };
  return { halfstep: 1, model: "bayes-net", data, start: { method: "random", seed: 1 }, options: { tolerance: 0, maxIterations } };
}

const wasmMegabytes = () => window.wasmMemory.buffer.byteLength / 1e6;

const ITERATIONS = { kmeans: 60, gaussian: 20 };

window.bench = {
  async iteration([model, count, dimensions]) {
    const points = makePoints(count, dimensions);
    const times = { halfstep: await ownIteration(model, points, ITERATIONS[model], 9) };
    for (const [name, run] of Object.entries((await window.peers)[model])) {
      times[name] = await perIteration((length) => timed(() => run(points, startFor(model, points), length)), ITERATIONS[model], 3);
    }
    return times;
  },

  async drag([model, count]) {
    await load(model, makePoints(count), 500, { step: 1 });
    await pause(100);
    const handle = document.querySelector('[aria-label="Mean of H"], [aria-label="Centroid H"]');
    const [picture, { x, y, width }] = [handle.closest(".picture"), handle.getBoundingClientRect()];
    const point = (type, shift) => {
      const place = { clientX: x + width / 2 + shift, clientY: y + width / 2 };
      picture.dispatchEvent(new PointerEvent(type, { ...place, bubbles: true, pointerId: 1, isPrimary: true }));
    };
    point("pointerdown", 0);
    const move = (index) => toPaint(() => point("pointermove", 5 + 2 * index));
    const times = await sample(41, move, (samples) => ({ usual: median(samples), slow: quantile(samples, 0.9) }));
    point("pointerup", 85);
    if (handle.getBoundingClientRect().x < x + 50) throw new Error("the drag moved nothing");
    return times;
  },

  /** The slower of an E-step and an M-step. */
  async click(model) {
    await load(model, makePoints(100_000), 500);
    const times = [[], []];
    for (let step = 0; step < 30; step++) times[step % 2].push(await toPaint(() => document.querySelector(".transport .next").click()));
    return Math.max(...times.map(median));
  },

  async scrub(iterations) {
    await load("gaussian", makePoints(100_000), iterations);
    await api().run();
    return sample(21, (index) => toPaint(() => api().goTo(1 + ((index * 7919) % (2 * iterations)))));
  },

  async runToEnd() {
    await load("gaussian", makePoints(100_000), 200);
    return longestTask(() => api().run());
  },

  async slowEStep() {
    const scenario = network({ parents: 2, rows: 512, gaps: 12, maxIterations: 4 });
    let iteration = 0;
    const task = await longestTask(async () => {
      await api().load(scenario);
      iteration = (await timed(() => api().run())) / 4;
    });
    return { task, iteration };
  },

  async longHistory() {
    await api().load(network({ parents: 15, rows: 64, gaps: 2, maxIterations: 1000 }));
    await api().run();
    const iterations = api().state().step / 2;
    return { iterations, back: await timed(() => api().goTo(iterations - 1)), megabytes: wasmMegabytes() };
  },

  async study([model, name]) {
    await load(model, makePoints(100_000), 10);
    const scenario = { ...(await api().scenario()), view: { study: { name } } };
    const loading = api().load(scenario);
    // Its first moments are the reading of the scenario, which is not the study's work.
    return longestTask(() => Promise.race([loading, pause(8000)]));
  },

  async openFile(dimensions) {
    const header = Array.from({ length: dimensions }, (_, axis) => `x${axis + 1}`);
    const rows = makePoints(100_000, dimensions).map((point) => point.map((x) => x.toFixed(6)));
    const file = new File([[header, ...rows].join("\n")], "points.csv");
    await load("gaussian", makePoints(100), 500);
    return longestTask(() => api().open(file, { columns: "all" }));
  },

  async wide(model) {
    const points = makePoints(100_000, 16);
    const tasks = {
      loading: await longestTask(() => load(model, points, ITERATIONS[model])),
      stepping: await longestTask(async () => {
        for (let step = 0; step < 6; step++) await toPaint(() => api().step());
      }),
      running: await longestTask(() => api().run()),
    };
    return { tasks, megabytes: wasmMegabytes() };
  },

  async million(model) {
    const iterations = ITERATIONS[model];
    const small = await ownIteration(model, makePoints(100_000), iterations, 9);
    return { small, large: await ownIteration(model, makePoints(1_000_000), iterations, 5) };
  },

  async memory() {
    await load("gaussian", makePoints(1_000_000), 60);
    const megabytesAt = async (step) => (await api().goTo(step), await pause(1500), wasmMegabytes());
    return [await megabytesAt(10), await megabytesAt(120)];
  },

  async idle() {
    await api().step();
    await pause(3000);
    const before = window.wakeUps;
    await pause(3000);
    return window.wakeUps - before - 1;
  },
};
