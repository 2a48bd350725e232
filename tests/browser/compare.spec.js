import { readFile } from "node:fs/promises";

import { box, button, choose, expect, expectAccessible, expectNoSidewaysScroll, openTab, paste, solved, test } from "./fixtures.js";

const part = (page, name) => page.getByRole("region", { name, exact: true });
const row = (page, name) => page.getByRole("row").filter({ has: page.getByText(name, { exact: true }) }).locator("td");
const zipf = (n) => Array.from({ length: n }, (_, i) => Math.round(1e6 / (i + 1))).join(" ");

test.beforeEach(({ page }) => openTab(page, "Compare"));

test("the opening example is compared in full", async ({ page }) => {
  await expect(page.getByRole("heading", { name: "AIFV is 3.4% shorter than Huffman." })).toBeVisible();
  await expect(row(page, "Length L")).toHaveText(["1.7200", "1.7389", "1.8000", /^1\.741[23]$/]);
  await expect(row(page, "Nodes")).toHaveText(["–", "15", "7", "31"]);
  await expect(row(page, "Worst delay")).toHaveText(["–", "2 bits", "none", "1 symbol"]);
  await expect(part(page, "The trees").locator("figure")).toHaveText([/^Huffman/, /^T₀/, /^T₁/, /^Huffman on pairs/]);
  await expect(part(page, "Symbol by symbol")).toContainText("Longer ones for “d” pay 0.0500");
  await expect(part(page, "The chain of trees")).toContainText("5/9 × 1.65 + 4/9 × 1.85 = 313/180");
  await expect(part(page, "Kraft’s equality")).toContainText("1/2 + 1/4 + 1/16 + 3/16 = 1");
  await expect(part(page, "The paper’s bounds")).toContainText("1.7200 ≤ 1.7389 < 2.7200");
});

test("it says plainly when AIFV gains nothing, or pairs win", async ({ page }) => {
  await paste(page, "1 1 1");
  await expect(page.getByRole("heading", { name: "AIFV gains nothing here." })).toBeVisible();
  await expect(page.getByText("Huffman’s code on pairs wins")).toBeVisible();
  await paste(page, "x 1");
  await expect(page.getByText("A lone symbol needs no bits")).toBeVisible();
  await expect(page.getByRole("tabpanel")).not.toContainText(/NaN|\binf\b/);
});

test("the concatenated tree unrolls to the chosen depth", async ({ page }) => {
  const tree = part(page, "The concatenated tree");
  await expect(tree.locator("figure").getByText("ca", { exact: true })).toBeVisible();
  await expect(tree.getByRole("button", { pressed: true })).toHaveText("ca111");
  await tree.getByRole("slider").fill("0");
  await expect(tree).toContainText("7 nodes");
  await tree.getByRole("slider").fill("2");
  await expect(tree).toContainText("25 nodes");
});

test("the simulation closes in on L, and can be drawn again and saved", async ({ page }) => {
  const chart = page.getByTestId("chart-simulation");
  await chart.getByRole("slider").press("End");
  await expect(chart.getByRole("slider")).toHaveAttribute("aria-valuetext", /^Symbols coded 100,000, AIFV 1\.7[34]/);
  const first = await chart.getByRole("slider").getAttribute("aria-valuetext");
  await button(page, "Draw again").click();
  await chart.getByRole("slider").press("End");
  await expect(chart.getByRole("slider")).not.toHaveAttribute("aria-valuetext", first);
  const saved = page.waitForEvent("download");
  await chart.getByRole("button", { name: "Save as CSV" }).click();
  expect(await readFile(await (await saved).path(), "utf8")).toMatch(/^"Symbols coded",AIFV,Huffman\n100,/);
});

test("a large alphabet is paged, and has no pairs", async ({ page }) => {
  // What is checked here does not wait for the proof.
  await box(page, "Distribution").fill(zipf(300));
  await expect(page.getByText("left out past 256 symbols")).toBeVisible();
  const symbols = part(page, "Symbol by symbol");
  await expect(symbols).toContainText("288 others");
  await symbols.getByRole("searchbox").fill("kn");
  await expect(symbols.locator("tbody th")).toHaveText(["kn", "299 others", "All"]);
});

test("labels stay text", async ({ page }) => {
  await paste(page, "<i>x</i>\t9\n<b>y\t1");
  await expect(part(page, "Symbol by symbol").locator("tbody th").first()).toHaveText("<i>x</i>");
  await expect(page.getByRole("tabpanel").locator("i")).toHaveCount(0);
});

test("it is accessible, and fits a phone even with 15 trees", async ({ page }) => {
  await expectAccessible(page);
  await paste(page, "9 1");
  await choose(page, "Digits K", "16");
  await solved(page);
  await button(page, "Show all 15 trees").click();
  await expect(page.getByTestId("tree")).toHaveCount(15);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 740 });
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
});
