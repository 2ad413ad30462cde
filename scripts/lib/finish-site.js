// Turns Trunk's output into the release site, given the folder that split.js wrote.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { replace, singleFile } from "./single-file.js";
import { DIST } from "./site.js";

const install = (part, name) => copyFileSync(join(process.argv[2], `${part}.wasm`), join(DIST, name));
const [page, script] = ["index.html", "halfstep-page.js"].map((name) => join(DIST, name));

/** Without indentation, or comments that start a line. */
const trimmed = (source) => source.replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, "").replace(/^\s+/gm, "");

writeFileSync(page, trimmed(readFileSync(page, "utf8")));

install("whole", "halfstep-page_bg.wasm");
writeFileSync(join(DIST, "halfstep.html"), singleFile());

install("first", "halfstep-page_bg.wasm");
// Named for its build, so that a page left open across a new release never links to the wrong one.
const later = `halfstep-later-${basename(process.argv[2])}.wasm`;
install("later", later);
const imports = `withPartOnDemand(__wbg_get_imports(), () => wasm, new URL("${later}", import.meta.url).href)`;
const bindings = replace(readFileSync(script, "utf8"), /(?<=const imports = )__wbg_get_imports\(\)/g, imports);
writeFileSync(script, trimmed(readFileSync(new URL("../../static/on-demand.js", import.meta.url), "utf8") + bindings));
