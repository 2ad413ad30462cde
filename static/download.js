// Fetches everything that the page will need as it starts, so that an open tab outlives the network and the next
// release. scripts/lib/finish-site.js writes the call.

/** @type {Map<string, Response>} The two large files, so that keeping them need not fetch them again. */
const fetched = new Map();

/**
 * @param {string} url where the WebAssembly is
 * @param {number} size its length in bytes. Content-Length will not do, since a host may compress the file.
 * @param {string} libraryUrl where the lessons and data sets are. They follow the code, so as not to slow it.
 * @returns {Promise<Response>} still unread, so that the browser can compile it as it arrives
 */
globalThis.downloadHalfstep = async function (url, size, libraryUrl) {
  const bar = /** @type {HTMLProgressElement} */ (document.getElementById("download"));

  /** @param {ReadableStream<Uint8Array> | null} body */
  async function showProgress(body) {
    if (!body) return;
    const reader = body.getReader();
    bar.max = size;
    bar.value = 0;
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) bar.value += chunk.value.length;
  }

  // A browser would wait for the first formula to fetch its font. The page can do without one that fails.
  document.fonts.forEach((face) => face.load().catch(console.warn));
  const response = await fetch(url);
  if (response.ok) {
    fetched.set(url, response.clone());
    const library = showProgress(response.clone().body).then(async () => {
      const response = await fetch(libraryUrl);
      fetched.set(libraryUrl, response.clone());
      return response.text();
    });
    Reflect.set(window, "halfstepLibrary", library.catch(console.warn));
  }
  return response;
};

/**
 * @param {Response} response the WebAssembly, which a release packs with xz
 * @returns {Response} unpacked as it arrives
 */
globalThis.unpackHalfstep = function (response) {
  if (!response.ok) throw new Error(`The WebAssembly could not be fetched: ${response.status}`);
  const decoder = Reflect.get(window, "xz-decompress");
  const body = decoder ? new decoder.XzReadableStream(response.body) : response.body;
  return new Response(body, { headers: { "content-type": "application/wasm" } });
};

/**
 * Keeps this release for static/worker/offline.js, in place of any other. Its page goes in last, so that a page is
 * never kept without its files.
 * @param {string} workerUrl
 * @param {string[]} files every file that the page loads
 * @param {string} release a hash that only this release's page contains
 */
globalThis.keepHalfstep = async function (workerUrl, files, release) {
  const registration = await navigator.serviceWorker?.register(workerUrl);
  if (!registration) return;
  const { scope } = registration;
  const name = `halfstep ${scope} ${release}`;
  const cache = await caches.open(name);
  if (!(await cache.match(scope))) {
    for (const file of files) {
      const response = fetched.get(file) ?? (await fetch(file));
      // A public network may answer with its sign-in page.
      if (!response.ok || response.headers.get("content-type")?.includes("html")) return;
      await cache.put(file, response);
    }
    const text = await (await fetch(scope)).text();
    if (!text.includes(release)) return;
    await cache.put(scope, new Response(text, { headers: { "content-type": "text/html; charset=utf-8" } }));
  }
  fetched.clear();
  for (const other of await caches.keys()) if (other !== name && other.startsWith(`halfstep ${scope} `)) await caches.delete(other);
};
