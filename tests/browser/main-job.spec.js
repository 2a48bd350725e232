// The whole job, as a new user does it: paste, solve, type, step.

import { readFileSync } from "node:fs";

import { box, button, choose, expect, paste, solved, test } from "./fixtures.js";

const optima = JSON.parse(readFileSync("tests/data/optima.json", "utf8"));
const alice = optima.find(({ name, radix }) => name === "alice29.txt" && radix === 2);

test("solves the byte counts of alice29.txt", async ({ page }) => {
  expect(alice.weights).toHaveLength(74);
  await paste(page, alice.weights.join("\n"));
  await expect(page.getByTestId("average-length")).toHaveText("4.5753");
  await expect(page.getByTestId("huffman-length")).toHaveText("4.6124");
  await expect(page.getByTestId("tree")).toHaveCount(2);
  await expect(page.getByTestId("solve-status")).toContainText("Proved optimal");
});

test("steps through a typed message until it is decoded, and back", async ({ page }) => {
  await paste(page, "symbol,count\nx,9\ny,4\nz,1");
  await expect(page.getByTestId("average-length")).toHaveText("1.2205");
  await box(page, "Message").fill("xyzxxy");
  const narration = page.getByTestId("narration");
  const told = [];
  while (told.length < 200 && !told.at(-1)?.startsWith("Decoded")) {
    await button(page, "Step forward").click();
    told.push(await narration.textContent());
  }
  expect(told.at(-1)).toContain("the message is back");
  await expect(page.getByTestId("tape-symbols")).toHaveText("xyzxxy");
  await button(page, "Step back").click();
  await expect(narration).toHaveText(told.at(-2));
});

test("bad weights are named, and the last result stays, marked as old", async ({ page }) => {
  for (const [text, cause] of [
    ["", /no distribution/],
    ["a 5\nb -2", /line 2.*negative/i],
    ["a,45\nb,3O\nc,1", /line 2.*3O.*not a number/i],
  ]) {
    await box(page, "Distribution").fill(text);
    await expect(page.getByRole("complementary").getByText(cause)).toBeVisible();
    await expect(box(page, "Distribution")).toHaveValue(text);
    await expect(page.getByTestId("average-length")).toHaveText("1.7389");
    await expect(page.getByTestId("solve-status")).toContainText("Old result");
  }
  await paste(page, "1 1");
  await expect(page.getByTestId("solve-status")).not.toContainText("Old result");
});

test("an unknown symbol is named, and the source can be built from the message", async ({ page }) => {
  await paste(page, "a 45\nb 30\nc 20\nd 5");
  await box(page, "Message").fill("abracadabra");
  await expect(page.getByRole("alert").filter({ hasText: "Symbol 3" })).toContainText("“r”, is not in the source");
  await expect(page.getByTestId("narration")).toContainText("Old message");
  await button(page, "Build the source from it").click();
  await solved(page);
  await expect(page.getByTestId("codewords").getByRole("rowheader")).toHaveCount(5);
  await button(page, "Go to the end").click();
  await expect(page.getByTestId("tape-symbols")).toHaveText("abracadabra");
  await button(page, "Undo").click();
  await expect(box(page, "Distribution")).toHaveValue("a 45\nb 30\nc 20\nd 5");
});

test("one symbol, two symbols and a weight of 0 all play", async ({ page }) => {
  for (const [text, message, length] of [["x 3", "xxx", "0.0000"], ["x 9\ny 1", "xxyx", "0.6263"], ["x 1\nz 0\ny 1", "yx", "1.0000"]]) {
    await paste(page, text);
    await expect(page.getByTestId("average-length")).toHaveText(length);
    await box(page, "Message").fill(message);
    await button(page, "Go to the end").click();
    await expect(page.getByTestId("tape-symbols")).toHaveText(message);
  }
});

test("the radix and the two-tree choice reach the reference optima", async ({ page }) => {
  const { weights, radix, optimum } = optima.find(({ name }) => name === "random-13");
  await paste(page, weights.join(" "));
  await choose(page, "Digits K", String(radix));
  await choose(page, "Trees", "T₀, T₂");
  await expect(page.getByTestId("average-length")).toHaveText(optimum.toFixed(4));
  await expect(page.getByTestId("tree")).toHaveCount(2);
});

test("a newer input supersedes an older solve", async ({ page }) => {
  await choose(page, "Method", "Counts");
  await box(page, "Distribution").fill(Array.from({ length: 900 }, (_, i) => (i + 1) ** 2).join(" "));
  await paste(page, "90 5 5");
  await expect(page.getByTestId("average-length")).toHaveText("0.7263");
  await expect(page.getByTestId("codewords").getByRole("rowheader")).toHaveCount(3);
});
