// Serves a built site on loopback, for the browser tests and the benchmarks.
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/** Not the root, so that every test also shows that the site works under a sub-path. */
const PREFIX = "/courses/halfstep/";

export const DIST = process.env.HALFSTEP_DIST ?? join(import.meta.dirname, "../../dist");

export const CHROMIUM = {
  executablePath: process.env.CHROMIUM,
  args: ["--disable-quic", "--disable-background-networking"],
};

/** @returns {Promise<{url: string, close: () => void}>} */
export async function serveSite() {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const file = join(DIST, pathname.slice(PREFIX.length) || "index.html");
    if (!pathname.startsWith(PREFIX) || !existsSync(file) || !statSync(file).isFile()) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" }).end(readFileSync(file));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}${PREFIX}`, close };
}
