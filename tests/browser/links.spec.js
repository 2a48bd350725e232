import { pathToFileURL } from "node:url";

import { box, button, choose, expect, openTab, paste, solved, test } from "./fixtures.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("a link holds the source, settings, design, message, tab and step", async ({ page, context }) => {
  await paste(page, "é 5\n😀 3\n<b> 1");
  await choose(page, "Digits K", "3");
  await choose(page, "Ending", "Elias δ prefix");
  await box(page, "Message").fill("😀 <b> é");
  await solved(page);
  await openTab(page, "Design");
  await choose(page, "Start from", "Huffman’s code");
  await box(page, "Codeword of <b> in T₀").fill("21");
  await button(page, "Play this code").click();
  await button(page, "Step forward").click({ clickCount: 3 });
  const narration = await page.getByTestId("narration").textContent();
  await openTab(page, "Design");
  await button(page, "Share").click();
  await expect(page.getByText("Link copied")).toBeVisible();

  const other = await context.newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(box(other, "Codeword of <b> in T₀")).toHaveValue("21");
  await expect(box(other, "Distribution")).toHaveValue("é 5\n😀 3\n<b> 1");
  await openTab(other, "Play");
  await expect(box(other, "Message")).toHaveValue("😀 <b> é");
  await expect(other.getByTestId("narration")).toHaveText(narration);
});

test("an immediate reload loses nothing, not even text that cannot be read", async ({ page }) => {
  await box(page, "Distribution").fill("a 1\nb oops");
  await page.reload();
  await expect(box(page, "Distribution")).toHaveValue("a 1\nb oops");
  await page.reload();
  await expect(box(page, "Distribution")).toHaveValue("a 1\nb oops");
});

test("a reload keeps an edit that reaches the address only while the page is loading", async ({ page, site }) => {
  await page.route(site, (route) => setTimeout(() => route.continue(), 600));
  await box(page, "Distribution").fill("90 5 5");
  await page.reload();
  await expect(box(page, "Distribution")).toHaveValue("90 5 5");
});

test("a damaged or newer link says so, and leaves the page usable", async ({ page, site }) => {
  await page.goto(`${site}#v1.3.eJyrVg`);
  await expect(page.getByText("This link is damaged")).toBeVisible();
  await page.goto(`${site}#v9.0.abc`);
  await page.reload();
  await expect(page.getByText("made by a newer version")).toBeVisible();
  await paste(page, "1 1");
  await expect(page.getByTestId("average-length")).toHaveText("1.0000");
});

test("a link holds the settings of the experiments", async ({ page, context }) => {
  await openTab(page, "Experiments");
  await choose(page, "Alphabet sizes", "2 to 24");
  await choose(page, "Sweep’s K", "3");
  await box(page, "Last size").fill("9");
  await button(page, "Share").click();
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(other.getByRole("combobox", { name: "Alphabet sizes" }).locator(":checked")).toHaveText("2 to 24");
  await expect(box(other, "Last size")).toHaveValue("9");
  await expect(other.locator(".exp-own h3")).toContainText(/3-ary|ternary/i);
});

test("Share says where its link will work", async ({ page }) => {
  await button(page, "Share").click();
  await expect(page.locator(".toast")).toContainText("only on this computer, while the page is being served");
  await page.goto(pathToFileURL("dist/aifv.html").href);
  await solved(page);
  await paste(page, "90 5 5");
  await openTab(page, "Compare");
  await button(page, "Share").click();
  await expect(page.locator(".toast")).toContainText("Someone else needs a copy of the file");
  const link = page.url();
  await page.goBack();
  await expect(button(page, "Step forward")).toBeVisible();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.getByTestId("average-length")).toHaveText("0.7263");
});
