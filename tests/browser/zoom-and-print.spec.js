import { button, choose, expect, expectNoSidewaysScroll, openTab, solved, test } from "./fixtures.js";

test("at 200% zoom the trees, the tape and the controls share the screen", async ({ page }) => {
  await page.setViewportSize({ width: 683, height: 384 });
  await button(page, "Decode").click();
  await page.locator(".player-trees").evaluate((trees) => trees.scrollIntoView());
  const tape = page.getByTestId("tape-digits").locator("button").first();
  for (const part of [page.getByTestId("tree").first(), tape, button(page, "Step forward")]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
  const [controls, digit] = [await page.locator(".transport").boundingBox(), await tape.boundingBox()];
  expect(controls.height).toBeLessThan(384 / 5);
  expect(digit.y + digit.height).toBeLessThan(controls.y);
  await expectNoSidewaysScroll(page);
});

test("in print the trees are whole, the bars show, and the buttons are gone", async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await choose(page, "Examples", "English letters");
  await solved(page);
  // Paper is laid out with no time for the page to fit its pictures again.
  const cut = await page.evaluate(() => {
    const rules = [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules]);
    const { media } = rules.find((rule) => rule.conditionText === "print");
    media.mediaText = "all";
    document.body.style.width = "700px";
    const isCut = (node) => {
      const [part, panel] = [node, node.closest(".tree")].map((each) => each.getBoundingClientRect());
      return part.left < panel.left || part.bottom > panel.bottom || part.right > Math.min(panel.right, 700);
    };
    const count = [...document.querySelectorAll("[data-testid=tree] .node")].filter(isCut).length;
    media.mediaText = "print";
    return count;
  });
  expect(cut).toBe(0);

  await openTab(page, "Compare");
  await page.emulateMedia({ media: "print", colorScheme: "dark" });
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await expect(page.getByRole("slider", { name: "Weight of e" })).toHaveCSS("print-color-adjust", "exact");
  for (const name of ["Share", "Export", "Zoom in"]) await expect(button(page, name)).toHaveCount(0);
  await expect(page.getByRole("tab")).toHaveCount(0);
});
