// Packs the WebAssembly with xz. That is a fifth smaller than the gzip of a static host, and some hosts send
// WebAssembly with no compression at all.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const DECODER = createRequire(import.meta.url).resolve("xz-decompress/dist/package/xz-decompress.min.js");
// The code has no alignment to exploit. The browser must allocate the dictionary, so it is no larger than needed.
const FLAGS = ["--stdout", "--threads=1", "--check=crc32", "--lzma2=preset=9e,dict=4MiB,pb=0,lc=4"];

/** @returns {Buffer | undefined} nothing where xz is not installed */
export function packed(wasm) {
  const { status, stdout } = spawnSync("xz", FLAGS, { input: wasm, maxBuffer: 2 * wasm.length });
  if (status === 0) return stdout;
  console.error("halfstep: xz did not run, so the download is a fifth larger. Install xz to pack it.");
}

/** For `unpackHalfstep` in static/download.js. */
export const decoderScript = () => `<script>${readFileSync(DECODER, "utf8")}</script>`;
