// A first visit on a slow line, in Chromium. After scripts/build: node benches/visit.js

import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

import { chromium } from "@playwright/test";

import { launchOptions } from "../scripts/lib/browser.js";
import { gzipped, serve } from "../scripts/lib/serve.js";

const BYTES_PER_MILLI = 1.6e6 / 8 / 1000;
const ROUND_TRIP_MILLIS = 150;
const CHUNK_BYTES = 4000;
const VISITS = 5;

/** When the line, which all responses share, is next free. */
let free = 0;

/** @type {import("../scripts/lib/serve.js").Send} */
async function sendSlowly(response, body) {
  await sleep(ROUND_TRIP_MILLIS);
  free = Math.max(free, performance.now());
  for (let at = 0; at < body.length; at += CHUNK_BYTES) {
    const chunk = body.subarray(at, at + CHUNK_BYTES);
    free += chunk.length / BYTES_PER_MILLI;
    await sleep(free - performance.now());
    response.write(chunk);
  }
  response.end();
}

/**
 * Runs in the page: acts as soon as it can, and notes the frame in which each thing shows.
 * @returns {void}
 */
function watch() {
  /** @type {Record<string, number>} */
  const times = {};
  /** @type {(selector: string) => HTMLElement | null} */
  const find = (selector) => document.querySelector(selector);
  const edit = () => {
    const box = /** @type {HTMLTextAreaElement} */ (find("[aria-label=Distribution]"));
    box.value = "90 5 5";
    box.dispatchEvent(new InputEvent("input", { bubbles: true }));
  };
  /** @type {[string, () => unknown, () => void][]} */
  const stages = [
    ["the example is drawn", () => find("[data-testid=tree] svg text"), () => {}],
    ["", () => find("[aria-label='Step forward']:enabled"), () => find("[aria-label='Step forward']")?.click()],
    ["it has taken a step", () => find(".player[data-step='1']"), edit],
    ["a new source is solved", () => find("[data-testid=average-length]")?.textContent === "0.7263", () => Object.assign(window, { times })],
  ];
  const frame = () => {
    if (stages[0][1]()) {
      const [[name, , act]] = stages.splice(0, 1);
      if (name) times[name] = performance.now();
      act();
    }
    if (stages.length > 0) requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}

console.log("| file | gzipped |\n| --- | --: |");
for (const name of readdirSync("dist").filter((name) => name !== "aifv.html")) {
  const { length } = await gzipped(readFileSync(`dist/${name}`));
  console.log(`| \`${name.replace(/-\w+/, "")}\` | ${Math.round(length / 1000)} KB |`);
}

const site = await serve("dist", { send: sendSlowly });
const browser = await chromium.launch(launchOptions);
/** @type {Record<string, number>[]} */
const visits = [];
while (visits.length < VISITS) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(watch);
  await page.goto(site.url, { waitUntil: "commit" });
  visits.push(await (await page.waitForFunction(() => Reflect.get(window, "times"), null, { polling: 500 })).jsonValue());
  await page.close();
}
await browser.close();
site.close();

console.log("\n| by then | median | slowest |\n| --- | --: | --: |");
for (const name of Object.keys(visits[0])) {
  const seconds = visits.map((times) => times[name] / 1000).sort((a, b) => a - b);
  console.log(`| ${name} | ${seconds[VISITS >> 1].toFixed(1)} s | ${seconds[VISITS - 1].toFixed(1)} s |`);
}
