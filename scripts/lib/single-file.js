// Makes halfstep.html: the page with its script, WebAssembly, library and fonts inside it.

/** Fails if the pattern is absent, so that a change in Trunk's output cannot leave a file that needs the network. */
function replace(text, pattern, replacement) {
  if (text.search(pattern) < 0) throw new Error(`the built site has nothing that matches ${pattern}`);
  return text.replace(pattern, replacement);
}

/** These would end a script element early, or hide its end. */
const inScript = (source) => source.replace(/<(?=\/script|!--)/gi, "\\x3C");

/** Gives each font the URL that `locate` returns for its path. */
export const replaceFonts = (page, locate) => replace(page, /url\("?(fonts\/[\w-]+\.woff2)"?\)/g, (_, font) => `url("${locate(font)}")`);

/** At the end of the body, so that the splash is on the screen while the rest is read. Minifying drops the closing tag. */
export const append = (page, html) => page.replace(/(?=<\/body>)|$/, () => `${html}\n`);

/**
 * @param {{page: string, bindings: string, wasm: Buffer, libraryText: string, read: (path: string) => Buffer}} site
 * @returns {string} the page
 */
export function singleFile({ page, bindings, wasm, libraryText, read }) {
  const inline = replace(bindings, /export ?\{[^}]*?([\w$]+) as default[^}]*\};?/, (_, init) => `const start = ${init};`);
  const script = `<script type="module">
keepHalfstepSource();
${inScript(inline)}
window.halfstepLibrary = ${inScript(JSON.stringify(libraryText))};
const letters = atob("${wasm.toString("base64")}");
const bytes = new Uint8Array(letters.length);
for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
await start({ module_or_path: unpackHalfstep(new Response(bytes)) });
</script>`;
  const marked = replace(page, /<html /, "<html data-single-file ");
  const withFonts = replaceFonts(marked, (font) => `data:font/woff2;base64,${read(font).toString("base64")}`);
  const licences = ["text", "maths"].map((font) => String(read(`fonts/${font}-licence.txt`)).replace(/-{2,}/g, "-"));
  return append(withFonts, `${script}\n<!-- The fonts' licences:\n\n${licences.join("\n\n")}-->`);
}
