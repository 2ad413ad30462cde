// Supplies the rarely used half of the WebAssembly, which scripts/lib/split.js cuts off to keep the first load small.
// It is fetched at the first sign of a person, so that it is nearly always here before it is wanted.

/**
 * @param {WebAssembly.Imports} imports what the first part is given
 * @param {() => WebAssembly.Exports} first its exports, once it is running
 * @param {string} url where the second part is
 * @returns {WebAssembly.Imports}
 */
globalThis.withPartOnDemand = function (imports, first, url) {
  /** @type {WebAssembly.Module | undefined} */
  let module;
  /** @type {WebAssembly.Exports | undefined} */
  let exports;
  /** @type {ArrayBuffer | undefined} */
  let bytes;
  let hasTried = false;

  function fetchAhead() {
    if (module || hasTried) return;
    hasTried = true;
    fetch(url)
      .then((response) => response.arrayBuffer())
      .then((arrived) => WebAssembly.compile((bytes = arrived)))
      .then((compiled) => (module ??= compiled))
      .catch(() => (bytes = undefined));
  }

  function fetchNow() {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    const letters = request.responseText;
    const code = new Uint8Array(letters.length);
    for (let at = 0; at < code.length; at++) code[at] = letters.charCodeAt(at);
    return new WebAssembly.Module(code);
  }

  /** A call from WebAssembly can neither wait for a promise nor be abandoned, so this last resort blocks. */
  function insist() {
    for (;;) {
      try {
        return fetchNow();
      } catch (failure) {
        if (confirm("Halfstep could not download the part that does this. Check the connection, then press OK to try again.")) continue;
        // src/ui/rescue.rs hands the person their work.
        dispatchEvent(new Event("halfstep-fault"));
        throw failure;
      }
    }
  }

  /** @param {string} name */
  function later(name) {
    module ??= bytes ? new WebAssembly.Module(bytes) : insist();
    exports ??= new WebAssembly.Instance(module, { ...imports, first: first() }).exports;
    return /** @type {Function} */ (exports[name]);
  }

  for (const event of ["pointermove", "pointerdown", "keydown", "dragenter"]) addEventListener(event, fetchAhead, { capture: true, passive: true });
  addEventListener("online", () => ((hasTried = false), fetchAhead()));
  const get = (/** @type {object} */ _, /** @type {string} */ name) => (/** @type {unknown[]} */ ...values) => later(name)(...values);
  return { ...imports, later: new Proxy({}, { get }) };
};
