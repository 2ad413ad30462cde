// Gathers the built-in lessons and data sets into the one file that src/kit/library.rs reads.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "./site.js";

/** @returns {[name: string, text: string][]} */
function files(name) {
  const folder = join(ROOT, "static", name);
  const names = readdirSync(folder).filter((file) => !file.startsWith("."));
  return names.sort().map((file) => [file, readFileSync(join(folder, file), "utf8")]);
}

function lesson([file, text]) {
  try {
    return [basename(file, ".json"), JSON.parse(text)];
  } catch (cause) {
    throw new Error(`static/lessons/${file} is not JSON`, { cause });
  }
}

/** @returns {string} */
export const library = () => JSON.stringify({ lessons: Object.fromEntries(files("lessons").map(lesson)), data: Object.fromEntries(files("data")) });
