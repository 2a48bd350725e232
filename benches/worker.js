// The solve in the page's worker, beside the same work done natively.
//
// After scripts/build: node benches/worker.js FILE...

import { execFileSync } from "node:child_process";
import { isDeepStrictEqual } from "node:util";

import { chromium } from "@playwright/test";

import { launchOptions } from "../scripts/lib/browser.js";
import { serve } from "../scripts/lib/serve.js";

/** @typedef {{ name: string, job: { source: unknown[] }, millis: number, code: unknown }} Native */

/**
 * Runs in the page: solves one job again and again in a new worker.
 * @param {string} job
 * @returns {Promise<{ first: number, best: number, code: unknown }>}
 */
async function timeWorker(job) {
  const worker = /** @type {Worker} */ (Reflect.get(window, "aifvWorker")("worker"));
  /** @type {(name: string) => Promise<string>} The last reply before a message of this name. */
  const until = (name) =>
    new Promise((resolve) => {
      let last = "";
      worker.onmessage = ({ data }) => (data[0] === name ? resolve(last) : (last = data[1]));
    });
  await until("ready");
  let [first, best, code] = [0, Infinity, null];
  for (const begun = performance.now(); performance.now() - begun < 1500; ) {
    const start = performance.now();
    worker.postMessage(["solve", job, null]);
    const reply = await until("done");
    first ||= performance.now() - start;
    const { millis, solution } = JSON.parse(reply).Ok;
    [best, code] = [Math.min(best, millis), solution.code];
  }
  worker.terminate();
  return { first, best, code };
}

const command = ["bench", "--quiet", "--bench", "solve", "--", "--only", "as-worker", ...process.argv.slice(2)];
/** @type {Native[]} */
const natives = JSON.parse(execFileSync("cargo", command, { encoding: "utf8", maxBuffer: 1 << 26 }));
const site = await serve("dist");
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.waitForSelector("[data-testid=result][data-state=current]");
  console.log("| source | symbols | native | worker | ratio | first solve, with messages |");
  console.log("| --- | ---: | ---: | ---: | ---: | ---: |");
  let logs = 0;
  for (const { name, job, millis, code } of natives) {
    const worker = await page.evaluate(timeWorker, JSON.stringify(job));
    if (!isDeepStrictEqual(worker.code, code)) throw new Error(`the worker's code for ${name} is not the native one`);
    const ratio = worker.best / millis;
    logs += Math.log(ratio);
    const times = `${millis.toFixed(2)} ms | ${worker.best.toFixed(1)} ms`;
    console.log(`| ${name} | ${job.source.length} | ${times} | ${ratio.toFixed(1)} | ${worker.first.toFixed(0)} ms |`);
  }
  console.log(`| geometric mean | | | | **${Math.exp(logs / natives.length).toFixed(1)}** | |`);
} finally {
  await browser.close();
  site.close();
}
