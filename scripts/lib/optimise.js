// Runs Binaryen's wasm-opt, which tools.sh puts at $WASM_OPT.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { namedBySimilarity } from "./function-order.js";
import { contentHash, ROOT } from "./site.js";

const KEPT = join(ROOT, "target/optimised");

const RECIPE = ["optimise.js", "function-order.js", "wasm-format.js"].map((name) => readFileSync(new URL(name, import.meta.url)));

const FLAGS = [
  // The first kilobyte is the far end of the stack. Saying so lets small constants become offsets.
  "--low-memory-unused",
  // Larger functions stay out of their callers: a browser swaps in optimised code only at a call.
  "--one-caller-inline-max-function-size=100",
  // Gzip shares out what near twins have in common better than merging them does.
  "--skip-pass=merge-similar-functions",
  // The same goes for repeated expressions, and for runs of zeros in the data.
  "--skip-pass=local-cse",
  "--skip-pass=memory-packing",
  "-Oz",
  // Nothing changes the table of functions, so a call through a known entry can be direct.
  "--pass-arg=directize-initial-contents-immutable",
  "--gufa",
  "--flatten",
  "--rereloop",
  "-Oz",
  "-Oz",
  // Alignment is only a hint, which no current processor needs, and one value for all compresses better.
  "--dealign",
  "--strip-producers",
];
const SORTING_FLAGS = ["--reorder-functions-by-name", "--strip-debug", "--strip-target-features"];

/** The last result is kept, so that a build which changes no Rust is quick. */
export function optimised(file) {
  const tool = process.env.WASM_OPT;
  const result = join(KEPT, `${contentHash(readFileSync(file), readFileSync(tool), ...RECIPE)}.wasm`);
  if (!existsSync(result)) {
    console.error("halfstep: optimising the WebAssembly (about 2 minutes)");
    rmSync(KEPT, { recursive: true, force: true });
    mkdirSync(KEPT, { recursive: true });
    const draft = `${result}.unfinished`;
    const run = (input, flags) => execFileSync(process.execPath, [tool, input, ...flags, "--output", draft], { stdio: "inherit" });
    run(file, FLAGS);
    writeFileSync(draft, namedBySimilarity(readFileSync(draft)));
    run(draft, SORTING_FLAGS);
    renameSync(draft, result);
  }
  return readFileSync(result);
}
