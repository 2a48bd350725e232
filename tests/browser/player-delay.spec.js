// The player at each stop of the delay dial.

import { box, button, choose, expect, paste, solved, test } from "./fixtures.js";

const PAPERS_WORDS = /T₀|T₁|slave|two bits|up to 2 bits/;

async function turn(page, delay) {
  await paste(page, "a 90\nb 5\nc 5");
  await page.getByRole("slider", { name: "Delay" }).fill(String(delay));
  await expect(page.getByTestId("delay-window").locator("span")).toHaveCount(delay);
  await solved(page);
  await box(page, "Message").fill("abaacaa");
}

/** Steps to the end, and gives each step's words and the contents of its window. */
async function walk(page) {
  const steps = [];
  await button(page, "Go to the start").click();
  while (!steps.at(-1)?.words.startsWith("Decoded")) {
    await page.keyboard.press("ArrowRight");
    steps.push(
      await page.evaluate(() => {
        const text = (selector) => document.querySelector(selector).textContent;
        return { words: text("[data-testid=narration]") + text(".procedure"), window: text("[data-testid=delay-window]") };
      }),
    );
  }
  return steps;
}

test("with no delay there is one tree, and nothing about a window", async ({ page }) => {
  await turn(page, 0);
  await expect(page.getByTestId("tree")).toHaveCount(1);
  for (const { words } of await walk(page)) expect(words).not.toMatch(/T₀|T₁|master|peek|window/i);
  await expect(page.getByTestId("tape-symbols")).toHaveText("abaacaa");
  await expect(page.getByTestId("saved-total")).toHaveText("0");
});

for (const [delay, kind] of [[3], [6], [4, "AIFV-m"]]) {
  test(`${kind ?? "an interval code"} at ${delay} bits is told in intervals, with a window of that size`, async ({ page }) => {
    await turn(page, delay);
    if (kind) {
      await choose(page, "Kind of code", kind);
      await solved(page);
    }
    const steps = await walk(page);
    for (const { words } of steps) expect(words).not.toMatch(PAPERS_WORDS);
    expect(steps.some(({ words }) => /spans \[.*\), inside \[.*So emit/.test(words))).toBe(true);
    expect(Math.max(...steps.map(({ window }) => window.length))).toBeGreaterThan(2);
    await expect(page.getByTestId("tape-symbols")).toHaveText("abaacaa");
  });
}

test("every ending, the tail, the race and a flip work at 4 bits", async ({ page }) => {
  await turn(page, 4);
  for (const [ending, cost, symbols] of [
    ["Elias δ prefix", /It takes 5 bits/, "abaacaa"],
    ["EOF symbol", /closes the message/, "abaacaaEOF"],
    ["Known length", /The tail takes/, "abaacaa"],
  ]) {
    await choose(page, "Ending", ending);
    await expect(page.getByTestId("ending-cost")).toHaveText(cost);
    await button(page, "Go to the end").click();
    await expect(page.getByTestId("tape-symbols")).toHaveText(symbols);
    const digits = await box(page, "Digits").inputValue();
    await expect(page.getByTestId("aifv-total")).toHaveText(String(digits.length));
  }
  await expect(page.getByTestId("huffman-total")).toHaveText("9");
  await expect(page.getByTestId("tail")).toBeVisible();
  await expect(page.locator(".tape-digit").last()).toHaveClass(/tail/);

  await button(page, "Flip a digit").click();
  await page.locator("[data-digit='0']").click();
  await expect(page.getByTestId("damage")).toContainText("Changing digit 1");
  await expect(page.getByTestId("tape-symbols")).not.toHaveText("abaacaa");
});
