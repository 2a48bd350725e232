// Serves a built page to tests and benchmarks as a static host would: gzipped, and cached.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".wasm": "application/wasm" };

/** @typedef {(response: import("node:http").ServerResponse, body: Buffer) => Promise<void>} Send */

/**
 * A file as a host sends it.
 * @param {Buffer} bytes
 * @returns {Promise<Buffer>}
 */
export const gzipped = (bytes) => promisify(gzip)(bytes);

/**
 * Serves the files of a flat folder on a free port of loopback.
 * @param {string} folder
 * @param {{ base?: string, send?: Send }} options The path under which the files are, and a way to
 *   send them gzipped, such as a slow line.
 * @returns {Promise<{url: string, close: () => void}>}
 */
export async function serve(folder, { base = "/", send } = {}) {
  /** @type {Map<string, Promise<Buffer>>} */
  const packed = new Map();
  const server = createServer(async (request, response) => {
    const path = (request.url ?? "").split("?")[0];
    const name = path.slice(base.length) || "index.html";
    const isOurs = path.startsWith(base) && /^\w[\w.-]*$/.test(name);
    const body = isOurs ? await readFile(join(folder, name)).catch(() => null) : null;
    if (!body) return response.writeHead(404).end("Not found\n");
    // Ten minutes is what GitHub Pages allows.
    response.setHeader("content-type", TYPES[extname(name)]).setHeader("cache-control", "max-age=600");
    if (!send) return response.end(body);
    const bytes = packed.get(name) ?? gzipped(body);
    packed.set(name, bytes);
    return send(response.setHeader("content-encoding", "gzip"), await bytes);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${address.port}${base}`, close: () => void server.close() };
}
