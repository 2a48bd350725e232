// Packs a built page into one aifv.html that works from disk. Usage: node single-file.js FOLDER

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const folder = process.argv[2];

/**
 * The one built file whose name matches.
 * @param {RegExp} pattern
 * @returns {Buffer}
 */
function built(pattern) {
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  if (names.length !== 1) throw new Error(`${names.length} files in ${folder} match ${pattern}`);
  return readFileSync(join(folder, names[0]));
}

/**
 * An expression that unpacks these bytes into a Blob. Base64 cannot end the script element.
 * @param {Buffer} bytes
 * @returns {string}
 */
const packed = (bytes) => `await unpack("${gzipSync(bytes, { level: 9 }).toString("base64")}")`;

// A page on disk may fetch nothing, and a worker that it starts may not even fetch its blobs.
const worker = `${built(/^worker\.js$/)}
wasm_bindgen({ module_or_path: Uint8Array.from(atob("${built(/^worker_bg\.wasm$/).toString("base64")}"), (c) => c.charCodeAt(0)) });`;

const start = `<script type="module">
const unpack = (text) => {
  const bytes = Uint8Array.from(atob(text), (c) => c.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
};
const script = (blob) => URL.createObjectURL(new Blob([blob], { type: "text/javascript" }));
window.aifvWorkerUrl = script(${packed(Buffer.from(worker))});
const app = await import(script(${packed(built(/^whole\.js$/))}));
await app.default({ module_or_path: await (${packed(built(/^whole_bg\.wasm$/))}).arrayBuffer() });
</script>`;

const page = built(/^index\.html$/)
  .toString()
  .replace(/<link rel="?(?:module)?preload[^>]*>/g, "")
  .replace(/<script type="?module"?[^]*?<\/script>/, () => start);
writeFileSync(join(folder, "aifv.html"), page);
