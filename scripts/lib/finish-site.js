// Trunk runs this after every build, on the folder that it is about to serve or move to dist/. It optimises the
// WebAssembly and packs it, names each file for its content, has index.html load them, and writes halfstep.html.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { library } from "./library.js";
import { optimised } from "./optimise.js";
import { decoderScript, packed } from "./packing.js";
import { withShortImports } from "./short-imports.js";
import { append, replaceFonts, singleFile } from "./single-file.js";
import { contentHash } from "./site.js";

const { TRUNK_STAGING_DIR: folder, TRUNK_PROFILE: profile, HALFSTEP_UNPACKED: isUnpacked } = process.env;
const inSite = (name) => join(folder, name);
const read = (name) => readFileSync(inSite(name));

/** Without indentation, or comments that start a line. */
const trimmed = (source) => String(source).replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, "").replace(/^\s+/gm, "");

/** Puts `content` in place of a file, if there is one, as STEM-HASH.EXTENSION, and returns that name. */
function publish(file, stem, content, extension = extname(file)) {
  const name = `${stem}-${contentHash(content)}${extension}`;
  rmSync(inSite(file), { force: true });
  writeFileSync(inSite(name), content);
  return name;
}

function onlyFile(extension) {
  const names = readdirSync(folder).filter((name) => extname(name) === extension);
  if (names.length !== 1) throw new Error(`expected one ${extension} file from Trunk, and found ${names.length}`);
  return names[0];
}

const [pageFile, bindingsFile, wasmFile] = [".html", ".js", ".wasm"].map(onlyFile);
const [bare, script] = [pageFile, bindingsFile].map(read).map(trimmed);
// Both steps take too long while someone waits for a page on their own machine.
const isPublished = profile === "release" && !isUnpacked;
const [bindings, unpacked] = isPublished ? withShortImports(script, optimised(inSite(wasmFile))) : [script, read(wasmFile)];
const xz = isPublished ? packed(unpacked) : undefined;
const [page, wasm] = xz ? [append(bare, decoderScript()), xz] : [bare, unpacked];

const libraryText = library();
writeFileSync(inSite("halfstep.html"), singleFile({ page, bindings, wasm, libraryText, read }));

const wasmName = publish(wasmFile, "halfstep", wasm, xz ? ".wasm.xz" : ".wasm");
const libraryName = publish("library.json", "library", libraryText);
const bindingsName = publish(bindingsFile, "halfstep", bindings);
const files = [wasmName, libraryName, bindingsName];
const linkedPage = replaceFonts(page, (font) => {
  files.push(publish(font, font.replace(".woff2", ""), read(font)));
  return files.at(-1);
});
const workerName = publish("worker.js", "worker", trimmed(readFileSync(new URL("../../static/worker/offline.js", import.meta.url))));
const keeping = JSON.stringify([workerName, files, contentHash(linkedPage, ...files)]).slice(1, -1);

const start = `<script type="module">
addEventListener("halfstep-ready", () => keepHalfstep(${keeping}).catch(console.warn));
const response = downloadHalfstep("${wasmName}", ${wasm.length}, "${libraryName}");
const { default: start } = await import("./${bindingsName}");
await start({ module_or_path: response.then(unpackHalfstep) });
</script>`;
writeFileSync(inSite(pageFile), append(linkedPage, start));
