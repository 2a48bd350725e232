import { readFile } from "node:fs/promises";

import { box, button, choose, expect, expectAccessible, expectNoSidewaysScroll, openTab, paste, solved, test } from "./fixtures.js";

const table = (page, name) => page.getByRole("table", { name, exact: true });
const rounds = (page) => table(page, "Rounds").locator("tbody tr");
const fact = async (page, name) => Number(await page.getByTestId(name).textContent());
const curve = (n, weight) => Array.from({ length: n }, (_, t) => weight(t + 1)).join(" ");

test.beforeEach(async ({ page }) => {
  await paste(page, "45 30 20 5");
  await openTab(page, "Solver");
});

test("the rounds go from the ideal cost to a proof, and so from any other cost", async ({ page }) => {
  await expect(rounds(page).first()).toContainText("0.415037");
  for (const cost of ["0", "1"]) {
    await page.getByRole("slider", { name: "Starting cost" }).fill(cost);
    await expect(rounds(page).first().locator("td").first()).toHaveText(`${cost}.000000`);
    await solved(page);
    await expect(page.getByTestId("average-length")).toHaveText("1.7389");
    await rounds(page).last().getByRole("button").press("Enter");
    await expect(page.getByTestId("round-story")).toContainText("meets L = 1.738889, so the code is optimal");
    await expect(page.getByTestId("crossing")).toHaveAccessibleName(/cross at C = 0\.\d+ and L = 1\.7389/);
    await expect(page.locator(".solver .tree")).toHaveCount(2);
  }
  await button(page, "Ideal").click();
  await expect(rounds(page).first()).toContainText("0.415037");
});

test("the program shows its relaxation beside its answer, and is saved as LP", async ({ page }) => {
  await paste(page, "13 8 5 3 2 1 1");
  await choose(page, "Tree", "T₁");
  await expect(page.getByRole("heading", { name: "IP Problem 2: T₁ in round 1" })).toBeVisible();
  expect(await fact(page, "LP relaxation")).toBeLessThan(await fact(page, "Objective"));
  expect(await fact(page, "Nodes")).toBeGreaterThan(0);
  await expect(page.getByTestId("Gap")).toHaveText("0");
  await expect(table(page, "Integer answer").locator("td span")).toHaveCount(7);
  await expect(table(page, "LP relaxation").locator(".part").first()).toBeVisible();

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save as LP").click()]);
  expect(download.suggestedFilename()).toBe("aifv-round1-T1.lp");
  const text = await readFile(await download.path(), "utf8");
  expect(text.match(/ <?= \d+$/gm).length).toBe(await fact(page, "Constraints"));
  await button(page, "Show every constraint").click();
  await expect(page.getByRole("group", { name: "The program in LP format" })).toHaveText(text);
});

test("a source that the dynamic program solved can be run on microlp", async ({ page }) => {
  await paste(page, curve(60, (t) => t));
  await expect(page.getByTestId("solve-status")).toContainText("dynamic programming");
  await expect(table(page, "LP relaxation")).toHaveCount(0);
  const objective = await fact(page, "Objective");
  await button(page, "Run it on microlp").click();
  await expect(table(page, "LP relaxation")).toBeVisible();
  expect(await fact(page, "Objective")).toBe(objective);
});

test("a long solve is cancelled, keeps its best code, and the page carries on", async ({ page }) => {
  // The paper's program takes many seconds for fifteen trees of this size.
  await choose(page, "Digits K", "16");
  await choose(page, "Method", "Paper’s IP");
  await box(page, "Distribution").fill(curve(256, (t) => 1 / t));
  await expect(page.getByTestId("result")).toHaveAttribute("data-state", "solving");
  await expect(page.getByTestId("solve-status")).toContainText("dynamic programming has proved");
  await button(page, "Cancel").click();
  await expect(page.getByTestId("solve-status")).toContainText("Cancelled: dynamic programming has proved this code optimal");
  const length = (id) => page.getByTestId(id).textContent().then(Number);
  expect(await length("average-length")).toBeLessThan(await length("huffman-length"));

  await choose(page, "Method", "Auto");
  await choose(page, "Digits K", "2");
  await solved(page);
  await expect(page.getByTestId("solve-status")).toContainText("Proved optimal");
  await paste(page, "9 1");
  await expect(table(page, "Integer answer").locator("td span")).toHaveCount(2);
});

test("a method that cannot cope says so at once", async ({ page }) => {
  await choose(page, "Method", "Paper’s IP");
  await box(page, "Distribution").fill(curve(300, (t) => t));
  await expect(page.getByTestId("solve-status")).toContainText("300 symbols, and the limit is 256");
});

test("many trees, one symbol and markup in labels all show", async ({ page }) => {
  await paste(page, "<b>x</b> 5\n<i> 2\nz 1");
  await expect(table(page, "Integer answer")).toContainText("<b>x</b>");
  await choose(page, "Digits K", "16");
  await expect(table(page, "Trees and transitions").locator("tbody tr")).toHaveCount(15);
  await button(page, "Tree T₁₄").click();
  await expect(page.getByRole("heading", { name: /T₁₄ in round/ })).toBeVisible();
  await choose(page, "Digits K", "2");
  await expect(page.getByRole("heading", { name: /T₁ in round/ })).toBeVisible();
  await paste(page, "only 1");
  await expect(page.getByText("nothing to solve")).toBeVisible();
});

test("the tab is accessible, and fits a phone", async ({ page }) => {
  await button(page, "Show every constraint").click();
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await choose(page, "Digits K", "5");
  await expect(table(page, "Trees and transitions").locator("tbody tr")).toHaveCount(4);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page);
  await expectNoSidewaysScroll(page);
});
