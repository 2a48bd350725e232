// Serves a folder on loopback. Usage: node serve.js FOLDER [PORT] [SUB_PATH]

import { once } from "node:events";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves the files of a flat folder under `base`. Port 0 takes any free port.
 * @param {string} folder
 * @param {number} port
 * @param {string} base
 * @returns {Promise<{url: string, close: () => void}>}
 */
export async function serve(folder, port = 0, base = "/") {
  const server = createServer(async (request, response) => {
    const path = (request.url ?? "").split("?")[0];
    const name = path.slice(base.length) || "index.html";
    const isOurs = path.startsWith(base) && /^\w[\w.-]*$/.test(name);
    const body = isOurs ? await readFile(join(folder, name)).catch(() => null) : null;
    const type = (body && TYPES[extname(name)]) ?? "text/plain";
    response.writeHead(body ? 200 : 404, { "content-type": type, "cache-control": "no-cache" });
    response.end(body ?? "Not found\n");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${address.port}${base}`, close: () => void server.close() };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [folder, port, base] = process.argv.slice(2);
  try {
    const { url } = await serve(folder, Number(port || 8080), base).catch((error) => {
      if (port) throw error;
      return serve(folder, 0, base);
    });
    console.log(`aifv: open ${url} (Ctrl-C stops the server)`);
  } catch (error) {
    console.error(`aifv: cannot serve on port ${port}: ${error}. Try: scripts/serve 8081`);
    process.exit(1);
  }
}
