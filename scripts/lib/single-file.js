// Makes halfstep.html from a built index.html: the same page with its script, WebAssembly and fonts inside it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DIST } from "./site.js";

/** Fails if the pattern is absent, so that a change in Trunk's output cannot leave a file that needs the network. */
export function replace(text, pattern, replacement) {
  if (text.search(pattern) < 0) throw new Error(`the built site has nothing that matches ${pattern}`);
  return text.replace(pattern, replacement);
}

/** @returns {string} the page */
export function singleFile(dist = DIST) {
  const read = (name, encoding) => readFileSync(join(dist, name)).toString(encoding);
  const bindings = replace(read("halfstep-page.js", "utf8"), /^export \{.*\b(\w+) as default.*$/m, (_, init) => `const start = ${init};`);
  const script = `<script type="module">
${bindings.replace(/<(?=\/script|!--)/gi, "\\x3C")}
const letters = atob("${read("halfstep-page_bg.wasm", "base64")}");
const bytes = new Uint8Array(letters.length);
for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
await start({ module_or_path: bytes });
</script>`;
  let page = replace(read("index.html", "utf8"), /<html /, "<html data-single-file ");
  page = replace(page, /<link rel="(?:module)?preload"[^>]*>/g, "");
  page = replace(page, /url\("(fonts\/[\w-]+\.woff2)"\)/g, (_, font) => `url("data:font/woff2;base64,${read(font, "base64")}")`);
  page = replace(page, /<script type="module"[^>]*>\s*import init[^]*?<\/script>/, "");
  // Last, so that the splash is on the screen while the rest is read.
  const licences = ["text", "maths"].map((font) => read(`fonts/${font}-licence.txt`, "utf8").replace(/-{2,}/g, "-"));
  return replace(page, /<\/body>/, () => `${script}\n<!-- The fonts' licences:\n\n${licences.join("\n\n")}-->\n</body>`);
}
