// Makes the README's screenshots and animation from the built page.

import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";

import { PNG } from "pngjs";

import { solved, withPage } from "./page.js";

// It ships no types.
const { GIFEncoder, applyPalette, quantize } = createRequire(import.meta.url)("gifenc");

const FRAME_MILLIS = 50;
const MOVING_FRAMES = 9;
const STEPS = 19;
const TRANSPARENT = 255;

/**
 * In the page: stops every animation at a moment, so that frames do not depend on the machine.
 * @param {number} millis
 * @returns {void}
 */
function freeze(millis) {
  for (const animation of document.getAnimations()) {
    animation.pause();
    animation.currentTime = millis;
  }
}

/**
 * A GIF in which each frame holds only the pixels that changed.
 * @param {{image: PNG, delay: number}[]} frames
 * @returns {Uint8Array}
 */
function animate(frames) {
  const samples = Buffer.concat(frames.filter((_, i) => i % 25 === 9).map(({ image }) => image.data));
  const palette = quantize(new Uint8Array(samples), TRANSPARENT);
  const padded = [...palette, ...Array(256 - palette.length).fill([0, 0, 0])];
  const gif = GIFEncoder();
  /** @type {Uint8Array | undefined} */
  let before;
  for (const { image, delay } of frames) {
    /** @type {Uint8Array} */
    const pixels = applyPalette(new Uint8Array(image.data), palette);
    const changes = pixels.map((colour, i) => (before?.[i] === colour ? TRANSPARENT : colour));
    const look = before ? { transparent: true, transparentIndex: TRANSPARENT } : { palette: padded };
    gif.writeFrame(changes, image.width, image.height, { ...look, delay, dispose: 1 });
    before = pixels;
  }
  gif.finish();
  return gif.bytes();
}

await withPage(async (page) => {
  const press = (/** @type {string} */ name) => page.getByRole("button", { name, exact: true }).dispatchEvent("click");
  await press("Decode");
  await press("Next symbol");
  const clip = (await page.locator("#panel").boundingBox()) ?? undefined;
  const frames = [];
  for (let step = 0; step < STEPS; step++) {
    await press("Step forward");
    const sentence = (await page.getByTestId("narration").textContent()) ?? "";
    for (let frame = 0; frame <= MOVING_FRAMES; frame++) {
      await page.evaluate(freeze, frame < MOVING_FRAMES ? frame * FRAME_MILLIS : 5000);
      const delay = frame < MOVING_FRAMES ? FRAME_MILLIS : sentence.length * 22;
      frames.push({ image: PNG.sync.read(await page.screenshot({ clip })), delay });
    }
    if (sentence.includes("2 bits late")) await page.screenshot({ path: "docs/screenshot.png" });
  }
  writeFileSync("docs/decoding.gif", animate(frames));

  await page.getByRole("textbox", { name: "Distribution" }).fill("a 90\nb 5\nc 5");
  await page.getByRole("textbox", { name: "Message" }).fill("aaabaaaaacaaaaaa");
  await page.getByRole("slider", { name: "Delay", exact: true }).fill("4");
  await page.getByTestId("stop-6").getByText("0.5").waitFor();
  await solved(page);
  await press("Decode");
  for (let symbol = 0; symbol < 3; symbol++) await press("Next symbol");
  await page.waitForTimeout(1500);
  await page.screenshot({ path: "docs/dial.png" });
});
