// What one step of the player costs, with 256 symbols and messages of growing length.

import { solved, withPage } from "../scripts/lib/page.js";

const STEPS = 400;
const FRAME_MILLIS = 16;
const labels = Array.from({ length: 256 }, (_, i) => String.fromCodePoint(0x100 + i));

/**
 * In the page: the milliseconds from each click until script, style and layout are done.
 * @param {number} steps
 * @returns {Promise<number[]>}
 */
async function timeSteps(steps) {
  const button = /** @type {HTMLElement} */ (document.querySelector("[aria-label='Step forward']"));
  const step = () => document.querySelector(".player")?.getAttribute("data-step");
  // Yew renders in microtasks, and after 16 ms goes on in timers of no delay. Those are waited for.
  const later = window.setTimeout.bind(window);
  let timers = 0;
  const watched = (/** @type {() => void} */ work, /** @type {number} */ delay) => {
    if (delay !== 0) return later(work, delay);
    timers++;
    return later(() => {
      timers--;
      work();
    });
  };
  const rendered = async () => {
    for (let turn = 0; turn < 20; turn++) await null;
    while (timers > 0) await new Promise((resolve) => later(resolve));
  };
  await new Promise((resolve) => later(resolve, 500));
  Object.assign(window, { setTimeout: watched });
  const times = [];
  while (times.length < steps) {
    await new Promise((resolve) => requestAnimationFrame(() => later(resolve)));
    const [before, start] = [step(), performance.now()];
    button.click();
    await rendered();
    if (step() === before) throw new Error(`step ${before} has no successor`);
    document.body.getBoundingClientRect();
    times.push(performance.now() - start);
  }
  Object.assign(window, { setTimeout: later });
  return times.sort((a, b) => a - b);
}

await withPage(async (page) => {
  await page.getByRole("textbox", { name: "Distribution" }).fill(labels.map((label, i) => `${label} ${1e6 / (i + 1)}`).join("\n"));
  await solved(page);
  await page.getByRole("tab", { name: "Compare" }).click();
  // Until the dial's stops have arrived, the worker takes a core of its own.
  await page.getByRole("row", { name: "AIFV-6" }).waitFor({ timeout: 120_000 });
  await page.getByText("Solving the other delays").waitFor({ state: "hidden", timeout: 120_000 });
  await page.getByRole("tab", { name: "Play" }).click();
  console.log("| picture | message | phase | median | 99th percentile | within a frame |\n| --- | --: | --- | --: | --: | --: |");
  for (const picture of ["Tree", "Bar"]) {
    await page.getByRole("button", { name: picture, exact: true }).click();
    for (const length of [100, 10_000, 50_000]) {
      const message = Array.from({ length }, (_, i) => labels[((i % 50) * 37) % 256]);
      await page.getByRole("textbox", { name: "Message" }).fill(message.join(""));
      for (const [phase, share] of Object.entries({ encode: 0.2, decode: 0.7 })) {
        const scrubber = page.getByRole("slider", { name: "Position" });
        await scrubber.fill(String(Math.round(Number(await scrubber.getAttribute("max")) * share)));
        const times = await page.evaluate(timeSteps, STEPS);
        const millis = [0.5, 0.99].map((rank) => `${times[STEPS * rank].toFixed(1)} ms`);
        const within = (100 * times.filter((time) => time < FRAME_MILLIS).length) / STEPS;
        console.log(`| ${[picture, length.toLocaleString("en"), phase, ...millis].join(" | ")} | ${within.toFixed(0)}% |`);
      }
    }
  }
});
