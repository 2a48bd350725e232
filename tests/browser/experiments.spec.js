import { readFile } from "node:fs/promises";

import { box, choose, expect, expectAccessible, expectNoSidewaysScroll, openTab, solved, test } from "./fixtures.js";

const optima = JSON.parse(await readFile("tests/data/optima.json", "utf8"));
const optimum = (name, radix) => optima.find((entry) => entry.name === name && entry.radix === radix).optimum;

const own = (page) => page.getByRole("region", { name: "Your own sweep" });
const done = (status) => expect(status).toHaveAttribute("data-state", "done", { timeout: 25_000 });

async function save(page, chart, kind) {
  const saved = page.waitForEvent("download");
  await chart.getByRole("button", { name: `Save as ${kind}` }).click();
  return readFile(await (await saved).path(), "utf8");
}

async function expectInPlayer(page, length) {
  await expect(page.getByRole("tab", { name: "Play" })).toHaveAttribute("aria-selected", "true");
  await solved(page);
  await expect(page.getByTestId("average-length")).toContainText(length.toFixed(4));
}

test.beforeEach(async ({ page }) => {
  await openTab(page, "Experiments");
  await done(page.getByTestId("sweep-status").first());
});

test("the browser draws the very figures that the command does", async ({ page }) => {
  for (const name of ["k2-p1", "k2-p2", "k3-uniform", "k3-p1", "k3-p2", "k2-skewed-4"]) {
    const expected = await readFile(`docs/figures/${name}.svg`, "utf8");
    expect(await save(page, page.getByTestId(`chart-${name}`), "SVG")).toBe(expected.replaceAll("\r", ""));
  }
  const csv = await save(page, page.getByTestId("chart-k3-uniform"), "CSV");
  expect(Number(csv.split("\n")[4].split(",")[1])).toBeCloseTo(23 / 15 / (Math.log(5) / Math.log(3)), 12);
});

test("a claim shows its exceptions, which open in the player", async ({ page }) => {
  const claims = page.getByRole("region", { name: "The paper’s claims" }).getByRole("listitem");
  await expect(claims.nth(0)).toContainText("Holds on all 63 sources");
  await expect(claims.nth(2)).toContainText("Fails on 3 of 126 sources");
  await claims.nth(5).getByRole("button", { name: "11 0.14% shorter" }).click();
  await expectInPlayer(page, optimum("P2-11", 3));
});

test("a point shows its values on hover, and opens on a click", async ({ page }) => {
  const chart = page.getByTestId("chart-k2-p2").getByRole("slider");
  const position = { x: 150, y: 150 };
  await chart.hover({ position });
  const size = (await chart.getByText(/^Alphabet size: /).textContent()).split(" ").pop();
  await chart.click({ position });
  await expectInPlayer(page, optimum(`P2-${size}`, 2));
});

test("a point is reached and opened by keyboard", async ({ page }) => {
  const chart = page.getByTestId("chart-k3-uniform").getByRole("slider");
  for (const key of ["Home", "ArrowRight", "ArrowRight", "ArrowRight"]) await chart.press(key);
  await expect(chart).toHaveAttribute("aria-valuetext", /^Alphabet size 5, AIFV 1.0467, Huffman 1.0922/);
  await chart.press("Enter");
  await expectInPlayer(page, 23 / 15);
});

test("the scale can take in the smallest alphabets", async ({ page }) => {
  const chart = page.getByTestId("chart-k2-p2");
  await expect(chart).toContainText("above the scale");
  await chart.getByRole("button", { name: "Fit every point" }).click();
  await expect(chart).not.toContainText("above the scale");
});

test("one's own sweep follows its boxes, names a fault, and can be stopped", async ({ page }) => {
  const status = own(page).getByTestId("sweep-status");
  await choose(page, "Sources", "Geometric");
  await choose(page, "Sweep’s K", "5");
  await choose(page, "Sweep’s trees", "T₀ and T₂");
  await box(page, "Last size").fill("9");
  await expect(status).toHaveText("Solved 8 sources");
  await expect(own(page)).toContainText("5-ary (T₀ and T₂) codes on Geometric sources, ratio 0.7");

  await box(page, "First size").fill("1");
  await expect(own(page).getByRole("alert")).toHaveText("A sweep needs from 2 to 65536 symbols, not 1.");
  await expect(own(page).getByRole("slider")).toHaveAttribute("aria-valuemax", "7");

  await box(page, "First size").fill("2");
  await choose(page, "Sources", "Zipf");
  await box(page, "Last size").fill("4096");
  await expect(status).toHaveText(/^[1-9][\d,]* of 4,095 sources/);
  await status.getByRole("button", { name: "Stop" }).click();
  await expect(status).toHaveAttribute("data-state", "stopped");
  await choose(page, "Sources", "One symbol ever likelier");
  await expect(status).toHaveText("Solved 87 sources");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: "dark" });

  test("it is accessible, and a second tap opens a point", async ({ page }) => {
    await expectNoSidewaysScroll(page);
    await expectAccessible(page);
    const chart = page.getByTestId("chart-k2-p1").getByRole("slider");
    const position = { x: 110, y: 180 };
    await chart.tap({ position });
    const size = (await chart.getByText(/^Alphabet size: /).textContent()).split(" ").pop();
    await chart.tap({ position });
    await expectInPlayer(page, optimum(`P1-${size}`, 2));
  });
});

test("it is accessible", ({ page }) => expectAccessible(page));
