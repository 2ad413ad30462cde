// Where the built site is and how its files are named, and a loopback server for the browser tests and the benchmarks.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
  ".xz": "application/x-xz",
};

/** Not the root, so that every test also shows that the site works under a sub-path. */
const PREFIX = "/courses/halfstep/";

/** The repository. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const DIST = process.env.HALFSTEP_DIST ?? join(ROOT, "dist");

export const CHROMIUM = {
  executablePath: process.env.CHROMIUM,
  args: ["--disable-quic", "--disable-background-networking"],
};

/** The part of a file's name that changes with its content. */
export const contentHash = (...parts) => parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex").slice(0, 16);

/** @returns {[path: string, kilobytes: number][]} what a visit fetches: everything but the single file and the licences */
export function gzippedSizes() {
  const isCounted = (path) => statSync(join(DIST, path)).isFile() && path !== "halfstep.html" && !path.endsWith("-licence.txt");
  const kilobytes = (path) => gzipSync(readFileSync(join(DIST, path)), { level: 9 }).length / 1000;
  return readdirSync(DIST, { recursive: true }).filter(isCounted).map((path) => [path, kilobytes(path)]);
}

/** The lessons and data sets, which the page starts without. Every other file is code, styles or fonts. */
export const isLibrary = (path) => /^library-\w+\.json$/.test(path);

/** @returns {Promise<{url: string, close: () => void}>} */
export async function serveSite({ gzip = false, folder = DIST } = {}) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const file = join(folder, pathname.slice(PREFIX.length) || "index.html");
    if (!pathname.startsWith(PREFIX) || !existsSync(file) || !statSync(file).isFile()) return response.writeHead(404).end();
    response.setHeader("content-type", TYPES[extname(file)] ?? "application/octet-stream");
    if (gzip) response.setHeader("content-encoding", "gzip");
    response.end(gzip ? gzipSync(readFileSync(file)) : readFileSync(file));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}${PREFIX}`, close };
}
