import { box, button, choose, expect, expectAccessible, expectNoSidewaysScroll, openTab, paste, solved, test } from "./fixtures.js";

const dial = (page) => page.getByRole("slider", { name: "Delay", exact: true });
const length = (page) => page.getByTestId("average-length");

async function turn(page, delay, expected) {
  await dial(page).fill(String(delay));
  await expect(length(page)).toHaveText(expected);
  await solved(page);
}

test("each stop shows its length, and a message decodes at 4 bits", async ({ page }) => {
  await paste(page, "90 5 5");
  const lengths = { 0: "1.1000", 2: "0.7263", 3: "0.5908", 4: "0.5725" };
  for (const [delay, expected] of Object.entries(lengths)) {
    await expect(page.getByTestId(`stop-${delay}`)).toContainText(expected);
    await turn(page, delay, expected);
  }
  await expect(page.getByTestId("solve-status")).toContainText("Proved optimal among 4-bit interval codes");
  await box(page, "Message").fill("aaabaaaacaa");
  await button(page, "Decode").click();
  await page.keyboard.press("End");
  await expect(page.getByTestId("narration")).toContainText("11 symbols");
  await expectAccessible(page);
});

test("keys skip the delay of 1, and a press lands on the stop under it", async ({ page }) => {
  await dial(page).focus();
  for (const [key, delay] of [["ArrowLeft", "0"], ["ArrowRight", "2"], ["ArrowRight", "3"], ["Home", "0"]]) {
    await page.keyboard.press(key);
    await expect(dial(page)).toHaveValue(delay);
  }
  for (const delay of ["0", "4", "2", "0", "6"]) {
    const { x, y, width, height } = await page.getByTestId(`stop-${delay}`).boundingBox();
    await page.mouse.click(x + width / 2, y + height - 5);
    await expect(dial(page)).toHaveValue(delay);
  }
});

test("AIFV-m keeps its place in a link of version 2", async ({ page }) => {
  await choose(page, "Kind of code", "AIFV-m");
  await turn(page, 3, "1.7336");
  await expect(page).toHaveURL(/#v2\./);
  await page.reload();
  await expect(length(page)).toHaveText("1.7336");
  await expect(page.getByTestId("solve-status")).toContainText("among AIFV-3 codes");
  await turn(page, 2, "1.7389");
  await expect(page).toHaveURL(/#v1\./);
});

test("what cannot apply says why", async ({ page }) => {
  await choose(page, "Digits K", "3");
  await expect(page.getByTestId("dial-off")).toContainText("Longer delays are for binary codes");
  await button(page, "Use K = 2").click();
  await turn(page, 4, "1.7216");
  await box(page, "Distribution").fill(Array.from({ length: 300 }, (_, i) => i + 1).join("\n"));
  await expect(page.getByTestId("solve-status")).toContainText("a delay of 3 will work");
});

test("a code that is not proved offers a longer search, which never shows a worse one", async ({ page }) => {
  await paste(page, Array.from({ length: 40 }, (_, i) => (i + 3) ** 2).join(" "));
  await dial(page).fill("4");
  await button(page, "Search longer").waitFor({ timeout: 60_000 });
  const before = Number(await length(page).textContent());
  await button(page, "Search longer").click();
  await button(page, "Cancel").click();
  await expect(page.getByTestId("solve-status")).toContainText("Cancelled");
  expect(Number(await length(page).textContent())).toBeLessThanOrEqual(before);
});

test("Compare sets each delay against blocks, and turns the dial", async ({ page }) => {
  await openTab(page, "Compare");
  const row = (name) => page.getByRole("group", { name: "Every delay" }).getByRole("row", { name });
  await expect(row("Huffman on triples")).toContainText("1.7298");
  await expect(row("3-bit AIFV")).toContainText(/1\.7261.*3 bits\d\.\d\d bits/);
  await button(page, "3-bit AIFV").click();
  await expect(page.getByRole("heading", { name: "3-bit AIFV is 4.11% shorter than Huffman." })).toBeVisible();
  await expect(page.getByRole("region", { name: "The paper’s bounds" })).toHaveCount(0);
  await expectAccessible(page);
  await page.setViewportSize({ width: 390, height: 800 });
  await expectNoSidewaysScroll(page);
});

test("Solver shows the gap closing, and Huffman's algorithm at no delay", async ({ page }) => {
  await openTab(page, "Solver");
  await turn(page, 3, "1.7261");
  await expect(page.getByTestId("round-story")).toContainText("optimal among 3-bit interval codes");
  await expect(page.getByRole("group", { name: "Rounds" }).getByRole("cell").last()).toHaveText("0");
  await expect(page.getByTestId("chart-gap")).toBeVisible();
  await turn(page, 0, "1.8000");
  await expect(page.getByRole("heading", { name: "Huffman’s algorithm" })).toBeVisible();
});

test("Design edits an interval code, and names an overlap", async ({ page }) => {
  await turn(page, 3, "1.7261");
  await openTab(page, "Design");
  await choose(page, "Start from", "Huffman’s code");
  await expect(page.getByTestId("findings")).toContainText("L = 1.8000");
  await box(page, "Codeword of a in T[0, 1)").fill("");
  await choose(page, "Next tree after a in T[0, 1)", "T[0, 5/8)");
  await expect(page.getByTestId("findings")).toContainText("overlaps");
  await expect(page.getByTestId("overlap").first()).toBeVisible();
  await openTab(page, "Compare");
  await openTab(page, "Design");
  await choose(page, "Start from", "Huffman’s code");
  await openTab(page, "Compare");
  await expect(page.getByRole("columnheader", { name: "Your code" }).first()).toBeVisible();
});

test("Experiments checks the bound of 1/m, and opens a line's code", async ({ page }) => {
  await openTab(page, "Experiments");
  const claim = page.getByRole("listitem").filter({ hasText: "AIFV-4 wastes at most 1/4" });
  await expect(claim).toContainText("Holds on all 66 sources", { timeout: 60_000 });
  await page.getByTestId("chart-delays").getByRole("slider").focus();
  for (const key of ["End", "PageDown", "ArrowRight", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key, { delay: 200 });
  await expect(length(page)).toHaveText("0.5908");
  await expect(dial(page)).toHaveValue("3");
});
