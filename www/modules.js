// Downloads the page's WebAssembly modules, each once, and starts the page and its workers.

/**
 * A module's script and its WebAssembly: their addresses, or in the single file the script's text
 * and the gzipped WebAssembly as a data address.
 * @typedef {{ title: string, script: string, wasm: string }} Module
 */

/** @type {Record<string, Module>} */
const modules = JSON.parse(document.getElementById("modules")?.textContent ?? "");
const notice = /** @type {HTMLElement} */ (document.getElementById("wait"));
const isSingleFile = modules.app.wasm.startsWith("data:");
if (isSingleFile) {
  for (const module of Object.values(modules)) {
    module.script = URL.createObjectURL(new Blob([module.script], { type: "text/javascript" }));
  }
}

/** @type {Map<string, Promise<WebAssembly.Module>>} */
const compiled = new Map();

/**
 * @param {string} address
 * @returns {Promise<WebAssembly.Module>}
 */
async function download(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  if (response.headers.get("content-type") === "application/wasm") return WebAssembly.compileStreaming(response);
  const body = isSingleFile ? response.body?.pipeThrough(new DecompressionStream("gzip")) : response.body;
  return WebAssembly.compile(await new Response(body).arrayBuffer());
}

/**
 * Starts a module's download, unless it has begun. One that failed is tried again.
 * @param {string} name
 * @returns {Promise<WebAssembly.Module>}
 */
function compile(name) {
  const module = compiled.get(name) ?? download(modules[name].wasm);
  compiled.set(name, module);
  module.catch(() => compiled.delete(name));
  return module;
}

/** @type {Set<string>} The modules for which something waits. */
const awaited = new Set();

/** Says what is being waited for. */
function announce() {
  const titles = [...awaited].map((name) => modules[name].title);
  notice.textContent = titles.length > 0 ? `Downloading ${titles.join(" and ")}…` : "";
}

/**
 * Starts a worker that runs a module. A failed download reaches the caller as the worker's error.
 * @param {string} name
 * @returns {Worker}
 */
function aifvWorker(name) {
  const worker = new Worker(modules[name].script);
  awaited.add(name);
  announce();
  compile(name)
    .then((module) => worker.postMessage(module))
    .catch(() => worker.dispatchEvent(new Event("error")))
    .finally(() => awaited.delete(name) && announce());
  return worker;
}

async function start() {
  Object.assign(window, { aifvWorker });
  const [app, module] = await Promise.all([import(modules.app.script), compile("app")]);
  // Only now, so that the two do not share the line.
  compile("worker");
  await app.default({ module_or_path: module });
  announce();
}

if (!document.documentElement.classList.contains("is-too-old")) {
  start().catch((error) => {
    notice.textContent = "The player could not be loaded. Check the connection, and reload the page.";
    notice.className = "has-failed";
    throw error;
  });
}
