// Messages that people type, with and without a source of their own.

import { box, button, choose, expect, paste, solved, test } from "./fixtures.js";

async function expectDecoded(page, symbols) {
  await expect(page.locator(".message-note .problem")).toHaveCount(0);
  await solved(page);
  await button(page, "Go to the end").click();
  await expect(page.getByTestId("tape-symbols")).toHaveText(symbols);
}

test("a first message becomes the source, with no error on the way", async ({ page }) => {
  await page.evaluate(() => {
    new MutationObserver(() => (window.sawError ||= Boolean(document.querySelector(".problem")))).observe(document.body, { childList: true, subtree: true });
  });
  await box(page, "Message").clear();
  await box(page, "Message").pressSequentially("hello world");
  await expect(box(page, "Distribution")).toHaveValue("hello world");
  await expectDecoded(page, "hello␣world");
  expect(await page.evaluate(() => window.sawError)).toBe(false);

  await box(page, "Message").fill("badcab");
  await expect(page.getByTestId("average-length")).toHaveText("1.7389");
});

test("a tie with Huffman is explained, and a long run shows the gain", async ({ page }) => {
  await box(page, "Message").fill("hello world");
  await expect(page.getByTestId("race")).toContainText("ties with Huffman’s code, at 32 bits. The gain is an average: 1 bit in about 44 symbols");
  await button(page, "Try 10,000 symbols").click();
  await expect(page.getByTestId("narration")).toContainText(/10,000 symbols from .* shorter than Huffman/);
  expect(Number(await page.getByTestId("saved-total").textContent())).toBeGreaterThan(0);
  await button(page, "Undo").click();
  await expect(box(page, "Message")).toHaveValue("hello world");
});

test("a table of one's own is kept, while the message's case is matched and the rest skipped", async ({ page }) => {
  const table = "letter,count\nH,5\nE,9\nL,4\nO,7";
  await paste(page, table);
  await box(page, "Message").fill("Hello!");
  await button(page, "Match case").click();
  await button(page, "Skip “!”").click();
  await expectDecoded(page, "HELLO");
  await expect(box(page, "Distribution")).toHaveValue(table);
  await button(page, "Undo").click();
  await expect(box(page, "Message")).toHaveValue("HELLO!");
});

test("missing symbols are added to a table, a list or a sample", async ({ page }) => {
  await paste(page, "letter,count\nh,5\ni,2");
  await box(page, "Message").fill("hi!");
  await button(page, "Add “!”").click();
  await expect(box(page, "Distribution")).toHaveValue('letter,count\nh,5\ni,2\n"!",2');
  await expectDecoded(page, "hi!");

  await paste(page, '{"h": 5, "i": 2}');
  await button(page, "Add “!”").click();
  await expect(box(page, "Distribution")).toHaveValue('h 5\ni 2\n"!" 2');

  await choose(page, "Read as", "Count characters");
  await paste(page, "hihih");
  await button(page, "Add “!”").click();
  await expect(box(page, "Distribution")).toHaveValue("hihih!");
});

test("a new line in the Message box is a source's CRLF", async ({ page }) => {
  await paste(page, '{"a": 5, "b": 2, "\\r\\n": 1}');
  await box(page, "Message").fill("a\nb");
  await expectDecoded(page, "a0x0D↵b");
});
