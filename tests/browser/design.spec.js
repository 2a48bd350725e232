import { box, button, choose, expect, openTab, test } from "./fixtures.js";

test("a broken rule is named and marked, with two messages that collide", async ({ page }) => {
  await openTab(page, "Design");
  await choose(page, "Start from", "The paper: Binary, with a master");
  await expect(page.getByTestId("findings")).toContainText("L = 1.7400: 0.0011 (0.064%) above the optimum");
  await box(page, "Codeword of a in T₁").fill("00");
  await expect(page.getByTestId("findings")).toContainText("In T₁, “a” (00) starts with 00");
  await expect(page.getByTestId("collision")).toHaveText("The messages d and ca would both be written 1100.");
  await expect(page.locator(".overlay .fault")).toHaveCount(1);
  await box(page, "Codeword of a in T₁").fill("0x");
  await expect(page.getByTestId("findings")).toContainText("“x” is not a digit");
  await expect(page.getByTestId("tree")).toHaveCount(2);
});

test("Huffman's code is edited into a better one, which plays", async ({ page }) => {
  await openTab(page, "Design");
  await choose(page, "Start from", "Huffman’s code");
  await expect(page.getByTestId("findings")).toContainText("L = 1.8000");
  await choose(page, "Next tree after c in T₀", "T₁");
  for (const [place, digits] of Object.entries({ "c in T₀": "11", "d in T₀": "1100", "a in T₁": "01", "b in T₁": "10", "c in T₁": "110", "d in T₁": "111" })) {
    await box(page, `Codeword of ${place}`).fill(digits);
  }
  await expect(page.getByTestId("findings")).toContainText("A valid code, with L = 1.7500");
  await button(page, "Play this code").click();
  await expect(page.getByTestId("average-length")).toHaveText("1.7500");
  await box(page, "Message").fill("ccd");
  await expect(box(page, "Digits")).toHaveValue("111101100");
});
