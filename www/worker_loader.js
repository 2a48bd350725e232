// Starts the worker. Relative addresses work from any sub-path.
/* global importScripts, wasm_bindgen */

importScripts("./worker.js");
// A rejected promise alone would not reach the page's error listener.
wasm_bindgen({ module_or_path: "./worker_bg.wasm" }).catch((error) => self.reportError(error));
