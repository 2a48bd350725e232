// The built page: the single file, and that everyone can use it.

import { copyFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { box, button, choose, expect, expectAccessible, expectNoSidewaysScroll, openTab, paste, solved, test } from "./fixtures.js";

const TABS = ["Play", "Compare", "Solver", "Design", "Experiments", "Files", "Guide"];

test("a visit to another tab keeps the text, the step, the focus and the undo", async ({ page }) => {
  await paste(page, "x 9\ny 1");
  await choose(page, "Examples", "Binary, with a master");
  await solved(page);
  await button(page, "Step forward").click({ clickCount: 3 });
  await openTab(page, "Design");
  await expect(page.getByRole("tab", { name: "Design" })).toBeFocused();
  await openTab(page, "Play");
  await expect(page.locator(".player")).toHaveAttribute("data-step", "3");
  await button(page, "Step forward").press("ArrowRight");
  await expect(page.locator(".player")).toHaveAttribute("data-step", "4");
  await button(page, "Undo").click();
  await expect(box(page, "Distribution")).toHaveValue("x 9\ny 1");
});

test("aifv.html solves and plays from disk, alone and offline", async ({ page, context }, info) => {
  copyFileSync("dist/aifv.html", info.outputPath("aifv.html"));
  await context.setOffline(true);
  await page.goto(pathToFileURL(info.outputPath("aifv.html")).href);
  await solved(page);
  await paste(page, "90 5 5");
  await expect(page.getByTestId("average-length")).toHaveText("0.7263");
  await choose(page, "Speed", "64×");
  await button(page, "Play").click();
  await expect(page.getByTestId("narration")).toContainText("the message is back");
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious on any tab, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await button(page, "Decode").click();
    for (let i = 0; i < 11; i++) await button(page, "Step forward").click();
    for (const tab of TABS) {
      await openTab(page, tab);
      await expectAccessible(page);
    }
  });
}

test("trees, tape, narration and controls are in sight together at 1366 by 768", async ({ page }) => {
  await choose(page, "Examples", "4-ary, with three trees");
  await expect(page.getByTestId("tree")).toHaveCount(3);
  for (const part of [page.getByTestId("tree").last(), page.getByTestId("delay-window"), page.getByTestId("narration"), button(page, "Step forward")]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
});

test("the theme button overrides the system's, and is remembered", async ({ page }) => {
  await button(page, "Switch between light and dark").click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("the controls stay in reach, and no tab scrolls sideways", async ({ page }) => {
    await expect(button(page, "Step forward")).toBeInViewport();
    await button(page, "Step forward").tap();
    await expect(page.getByTestId("narration")).toContainText("Coding always starts in T₀");
    await page.locator(".tree .master").first().tap();
    await expect(page.locator(".tree-tip").first()).toContainText("master");
    for (const tab of TABS) {
      await openTab(page, tab);
      await expectNoSidewaysScroll(page);
      expect(await page.evaluate(() => innerWidth)).toBe(360);
    }
  });
});
