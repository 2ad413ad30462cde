// Supplies the rarely used half of the WebAssembly, which scripts/lib/split.js cuts off to keep the first load small.
// It is fetched at the first touch or key, so that it is nearly always here before it is wanted.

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
  let isFetching = false;

  function fetchAhead() {
    if (module || isFetching) return;
    isFetching = true;
    fetch(url)
      .then((response) => response.arrayBuffer())
      .then((arrived) => WebAssembly.compile((bytes = arrived)))
      .then((compiled) => (module ??= compiled))
      .catch(() => ((isFetching = false), (bytes = undefined)));
  }

  /** A call from WebAssembly cannot wait for a promise, so this last resort blocks. */
  function fetchNow() {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    return new WebAssembly.Module(Uint8Array.from(request.responseText, (letter) => letter.charCodeAt(0)));
  }

  /** @param {string} name */
  function later(name) {
    module ??= bytes ? new WebAssembly.Module(bytes) : fetchNow();
    exports ??= new WebAssembly.Instance(module, { ...imports, first: first() }).exports;
    return /** @type {Function} */ (exports[name]);
  }

  for (const event of ["pointerdown", "keydown", "dragenter"]) addEventListener(event, fetchAhead, { capture: true, passive: true });
  const get = (/** @type {object} */ _, /** @type {string} */ name) => (/** @type {unknown[]} */ ...values) => later(name)(...values);
  return { ...imports, later: new Proxy({}, { get }) };
};
