import { box, button, expect, expectAccessible, expectNoSidewaysScroll, openTab, solved, test } from "./fixtures.js";

const chapter = (page, name) => page.getByRole("region", { name, exact: true });

test.beforeEach(({ page }) => openTab(page, "Guide"));

test("every figure opens its own code and message in the player", async ({ page }) => {
  for (const [name, length, message] of [
    ["Where Huffman wastes bits", "1.8000", "acbcad"],
    ["A symbol on an inner node", "1.7389", "acbcad"],
    ["Why the next tree must differ", "1.7389", "caad"],
    ["The delay window", "1.7389", "dcbc"],
    ["The price of a master", "1.7389", "acbcad"],
    ["More than two digits", "1.5333", "abac"],
  ]) {
    await openTab(page, "Guide");
    await chapter(page, name).getByRole("button", { name: "Open in the player" }).click();
    await solved(page);
    await expect(page.getByTestId("average-length")).toContainText(length);
    await expect(box(page, "Message")).toHaveValue(message);
    await expect(button(page, "Step forward")).toBeInViewport();
  }
});

test("the figures are live", async ({ page }) => {
  const waste = chapter(page, "Where Huffman wastes bits");
  await waste.getByRole("slider").fill("95");
  await expect(waste.getByRole("status")).toContainText("1.0727 bits a symbol");

  await button(page, "c on a leaf").click();
  await expect(chapter(page, "A symbol on an inner node").getByRole("status")).toContainText("1.8000");

  await button(page, "Stay in T₀").click();
  await expect(chapter(page, "Why the next tree must differ").locator(".words-pair")).toHaveText("c11a0a0=d1100");

  const price = chapter(page, "The price of a master");
  await price.getByRole("slider").fill("15");
  await expect(price.getByRole("status")).toContainText("The master is not worth it");

  await button(page, "K = 4").click();
  await expect(chapter(page, "More than two digits").locator("figure")).toHaveCount(3);
});

test("the decoder can be stepped through its window", async ({ page }) => {
  const delay = chapter(page, "The delay window");
  await expect(delay.locator(".guide-window")).toBeVisible();
  await expect(delay.locator(".guide-found")).toHaveCount(0);
  while (await button(page, "Next step").isVisible()) await button(page, "Next step").click();
  await expect(delay.locator(".guide-found")).toHaveText(["d", "c", "b", "c"]);
});

test("it credits the paper, has a glossary, is accessible and fits a phone", async ({ page }) => {
  await expect(page.getByText("Hirosuke Yamamoto, Masato Tsuchihashi and Junya Honda")).toBeVisible();
  await expect(page.getByRole("link", { name: "Almost Instantaneous" })).toHaveAttribute("href", "https://arxiv.org/abs/1507.08733");
  await expect(page.locator("dt", { hasText: /^Master/ })).toBeVisible();
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 360, height: 740 });
  await button(page, "Stay in T₀").click();
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
});

test("it opens again where it was left", async ({ page }) => {
  const link = page.getByRole("button", { name: "Open in the player" }).last();
  await link.click();
  await expect(page.getByTestId("narration")).toBeVisible();
  await openTab(page, "Guide");
  await expect(link).toBeInViewport();
});

test("the last chapter turns the dial until the shares are the probabilities", async ({ page }) => {
  const last = chapter(page, "More patience: arithmetic coding");
  const shares = (column) => last.locator(".guide-narrowing").nth(column).locator("span").evaluateAll((all) => all.map(({ style }) => parseFloat(style.width)));
  const errors = [];
  for (const [stop, length] of [["0", "1.8000"], ["1", "1.7389"], ["2", "1.7261"], ["4", "1.7206"]]) {
    await last.getByRole("slider").fill(stop);
    await expect(last.getByRole("status")).toContainText(length);
    const [ours, exact] = [await shares(0), await shares(1)];
    errors.push(Math.max(...ours.map((share, i) => Math.abs(share - exact[i]))));
  }
  expect(errors[0]).toBeCloseTo(7.5);
  expect(errors.at(-1)).toBeLessThan(2.5);
  await last.getByRole("button", { name: "Open in the player" }).click();
  await expect(page.getByTestId("average-length")).toHaveText("1.7206");
});
