// What a newcomer meets: the first line, the story, the folds, the terms and autoplay.

import { box, button, choose, expect, openTab, paste, solved, test } from "./fixtures.js";

const watch = (page) => button(page, "Watch the one-minute story");

/** Lets the page's own clock run until `isOver`, and gives each caption with the seconds that it stayed. */
async function captions(page, isOver) {
  const shown = [];
  for (let ticks = 0; ticks < 900 && !(await isOver()); ticks++) {
    const text = await page.getByTestId("narration").textContent();
    if (shown.at(-1)?.text !== text) shown.push({ text, seconds: 0 });
    shown.at(-1).seconds += 0.1;
    await page.clock.runFor(100);
  }
  return shown;
}

/** The page starts again, since the new clock cannot cancel a timer of the real one. */
async function stopTheClock(page) {
  await page.clock.install();
  await page.reload();
  await solved(page);
  await page.clock.pauseAt(Date.now() + 60_000);
}

test("the first screen says what AIFV is, and keeps the rest folded", async ({ page }) => {
  await expect(page.getByTestId("introduction")).toContainText("almost instantaneous fixed-to-variable length");
  const parts = [watch(page), page.getByTestId("tree").last(), page.getByTestId("delay-window"), page.getByTestId("narration"), button(page, "Play")];
  for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.99 });
  const folded = [page.getByRole("combobox", { name: "Method" }), page.getByRole("combobox", { name: "Ending" }), button(page, "Flip a digit")];
  for (const control of folded) await expect(control).toBeHidden();
  for (const name of ["Method", "Ending and errors"]) await page.locator("summary", { hasText: name }).click();
  for (const control of folded) await expect(control).toBeVisible();
});

test("a setting that is in effect is not folded away", async ({ page }) => {
  await choose(page, "Ending", "Elias δ prefix");
  await page.reload();
  await expect(page.getByRole("combobox", { name: "Ending" })).toBeVisible();
});

test("the story goes from Huffman's tree to the window, and hands over to the player", async ({ page }) => {
  await watch(page).click();
  await button(page, "Pause").click();
  await button(page, "Go to the start").click();
  const [trees, deck] = [page.getByTestId("tree"), page.locator(".deck")];
  const until = async (words) => {
    for (let i = 0; i < 12 && !(await page.getByTestId("narration").textContent()).includes(words); i++) await button(page, "Step forward").click();
    await expect(page.getByTestId("narration")).toContainText(words);
  };
  await expect(trees).toHaveCount(1);
  await expect(deck).toHaveText("a0b10c110d111");
  await until("move “c” up");
  await expect(trees.locator(".master")).toHaveText("c");
  await expect(deck).toHaveText("a0b10c11d1100");
  await until("tell them apart");
  await expect(deck).toHaveText("c11a0a0=d1100");
  await expect(trees).toHaveCount(1);
  await until("Now “caa”");
  await expect(deck).toHaveText("c11a1a1≠d1100");
  await expect(trees).toHaveCount(2);
  await until("00 cannot start");
  await expect(page.getByTestId("delay-window")).toHaveText("00");
  await until("01 fits only");
  await expect(page.getByTestId("delay-window")).toHaveText("01");
  await button(page, "Go to the end").click();
  await button(page, "Step forward").click();
  await expect(box(page, "Message")).toHaveValue("acbcab");
});

test("the story plays by itself in about a minute", async ({ page }) => {
  await stopTheClock(page);
  await watch(page).click();
  const shown = await captions(page, () => watch(page).isVisible());
  expect(shown).toHaveLength(13);
  expect(Math.abs(shown.reduce((sum, { seconds }) => sum + seconds, 0) - 60)).toBeLessThan(8);
});

test("the story can be skipped, never blocks the page, and loses nothing", async ({ page }) => {
  await watch(page).click();
  await button(page, "Skip the story").click();
  await expect(box(page, "Message")).toBeVisible();
  await watch(page).click();
  await paste(page, "x 9\ny 1");
  await expect(box(page, "Message")).toHaveValue(/^[xy]+$/);

  await openTab(page, "Guide");
  await button(page, "Or watch the one-minute story").click();
  await solved(page);
  await expect(page.getByTestId("narration")).toContainText("Huffman’s code gives each symbol a leaf");
  await button(page, "Undo").click();
  await expect(box(page, "Distribution")).toHaveValue("x 9\ny 1");
});

test("autoplay leaves time to read, and opens the first window within 15 seconds", async ({ page }) => {
  await stopTheClock(page);
  await button(page, "Play").click();
  const shown = await captions(page, async () => (await page.getByTestId("delay-window").getAttribute("data-open")) === "true");
  expect(shown.length).toBeGreaterThan(3);
  expect(shown.reduce((sum, { seconds }) => sum + seconds, 0)).toBeLessThan(15);
  for (const { text, seconds } of shown) expect(text.split(" ").length / seconds, text).toBeLessThan(4);
  await button(page, "Pause").click();
  await expect(page.getByTestId("narration")).toContainText("11 may be “c”");
});

test("a saved bit is counted as saved", async ({ page }) => {
  await button(page, "Next symbol").click({ clickCount: 2 });
  await expect(page.getByTestId("saved-total")).toHaveText("1");
  await expect(page.locator(".tape-span .is-gain")).toHaveText("1");
  await expect(page.locator(".tape")).not.toContainText("+1");
});

test("each term explains itself on hover and on focus", async ({ page }) => {
  await choose(page, "Ending", "Elias δ prefix");
  const tip = page.getByRole("tooltip");
  for (const [words, meaning] of [
    ["slave", "one child and no symbol"],
    ["complete", "only branches"],
    ["On pairs", "two symbols at a time"],
    ["0-1 program", "yes-or-no choice"],
    ["Elias δ", "any whole number"],
    ["used", "How often a tree is used"],
  ]) {
    const term = page.locator(".term:visible", { hasText: words }).first();
    await term.hover();
    await expect(tip).toContainText(meaning);
    await expect(tip).toBeInViewport({ ratio: 1 });
    await page.mouse.move(0, 0);
    await expect(tip).toBeHidden();
    await term.focus();
    await expect(tip).toContainText(meaning);
    await page.keyboard.press("Escape");
    await expect(tip).toBeHidden();
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("a term explains itself on a tap", async ({ page }) => {
    await page.locator(".term", { hasText: "On pairs" }).tap();
    await expect(page.getByRole("tooltip")).toBeInViewport({ ratio: 1 });
    await page.getByRole("heading", { level: 1 }).tap();
    await expect(page.getByRole("tooltip")).toBeHidden();
  });
});
