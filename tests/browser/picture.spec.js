import { box, button, choose, expect, expectAccessible, paste, solved, test } from "./fixtures.js";

const trial = (page, way) => page.locator(`[data-testid=trial][data-way=${way}]`);
const zipf = (count) => Array.from({ length: count }, (_, i) => `w${i} ${Math.ceil(1e5 / (i + 1))}`).join("\n");

/** Steps on until the way has won. */
async function stepToWin(page, way) {
  do await button(page, "Step forward").click();
  while (!(await trial(page, way).and(page.locator(".is-won")).count()));
}

/** The lines of every tree, the boldest first. */
const boldest = (page) =>
  page.locator("[data-testid=tree] .scene path").evaluateAll((paths) => {
    const width = (path) => parseFloat(getComputedStyle(path).strokeWidth);
    return paths.sort((a, b) => width(b) - width(a))[0].closest("[data-way]")?.dataset.way;
  });

test("at either verdict the way that is taken is the boldest, and the window stays filled", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await box(page, "Message").fill("cbd");
  await button(page, "Decode").click();
  for (const [winner, loser, digits, tree] of [["next", "below", "01", "1"], ["below", "next", "00", "1"]]) {
    await stepToWin(page, winner);
    await expect(trial(page, winner)).toHaveAttribute("data-digits", digits);
    await expect(page.locator(`[data-tree="${tree}"]`).locator(trial(page, winner))).toHaveCount(1);
    await expect(trial(page, loser)).toHaveClass(/is-lost/);
    await expect(page.getByTestId("delay-window")).toHaveText(digits);
    expect(await boldest(page)).toBe(winner);
  }
});

test("a K-ary verdict compares the digit with j", async ({ page }) => {
  await choose(page, "Examples", "Ternary, five equal symbols");
  await solved(page);
  await button(page, "Decode").click();
  await stepToWin(page, "next");
  await expect(page.locator(".comparison")).toHaveText(/^[12] ≥ 1$/);
});

/** In the page: steps to the end, and names whatever is not inside its panel. */
async function strays() {
  const faults = [];
  const step = () => document.querySelector(".player").dataset.step;
  const last = document.querySelector("[aria-label=Position]").max;
  for (;;) {
    const current = document.querySelector("[data-testid=tree][aria-current]");
    if (!current.querySelector("[data-testid=marker]")) faults.push(`no marker at step ${step()}`);
    for (const tree of document.querySelectorAll("[data-testid=tree]")) {
      const panel = tree.querySelector(".tree-frame").getBoundingClientRect();
      if (!tree.querySelector("[data-testid=root]")) faults.push(`no root at step ${step()}`);
      for (const part of tree.querySelectorAll("[data-testid=root], [data-testid=marker], [data-testid=trial]")) {
        const { left, right, top, bottom } = part.getBoundingClientRect();
        const margin = Math.min(left - panel.left, panel.right - right, top - panel.top, panel.bottom - bottom);
        if (margin < -1) faults.push(`${part.dataset.testid} at step ${step()}`);
      }
    }
    if (step() === last) return faults;
    const before = step();
    document.querySelector("[aria-label='Step forward']").click();
    do await new Promise((resolve) => setTimeout(resolve));
    while (step() === before);
  }
}

for (const count of [26, 74, 2576]) {
  test(`with ${count} symbols, root, marker and both candidates stay in their panels`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    test.slow();
    await paste(page, zipf(count));
    for (const radix of ["2", "3", "16"]) {
      await choose(page, "Digits K", radix);
      await solved(page);
      await box(page, "Message").fill([count - 1, 0, count >> 1, 3].map((i) => `w${i}`).join(" "));
      for (const picture of ["Tree", "Bar"]) {
        await button(page, picture).click();
        await page.getByRole("slider", { name: "Position" }).fill("0");
        expect(await page.evaluate(strays), `${picture} at K = ${radix}`).toEqual([]);
      }
    }
  });
}

test("the bar is remembered in a link, and lights the table", async ({ page }) => {
  await button(page, "Bar").click();
  await expect(page).toHaveURL(/#v1\./);
  await page.reload();
  const tree = page.getByTestId("tree").first();
  await expect(tree).toHaveAttribute("data-picture", "bar");
  await tree.locator(".is-block", { hasText: "c" }).hover();
  await expect(page.locator("tr.is-pointed th")).toHaveText("c");
  await expectAccessible(page);
});

test("any tree opens full screen", async ({ page }) => {
  const tree = page.getByTestId("tree").last();
  await tree.getByRole("button", { name: /full screen/i }).click();
  expect(await tree.boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() });
  await page.keyboard.press("Escape");
  await expect(tree).not.toHaveClass(/is-full/);
});

test("the codeword table sorts, keeps labels distinct, and cuts no codeword", async ({ page }) => {
  await paste(page, "temperature_sensor_b 1\ntemperature_sensor_c 9\ntemperature_sensor_a 4");
  const table = page.getByTestId("codewords");
  const expectOrder = (order) => expect(table.getByRole("rowheader")).toHaveText([...order].map((end) => `tem…sensor_${end}`));
  await expectOrder("bca");
  for (const [by, order] of [["label", "abc"], ["weight", "cab"], ["length in T₀", "cab"], ["length in T₀", "bca"]]) {
    await table.getByTitle(`Sort by ${by}`).click();
    await expectOrder(order);
  }
  await paste(page, Array.from({ length: 60 }, (_, i) => 3 ** i).join("\n"));
  await expect(table.locator(".codeword").first()).toHaveText(/^[01]{59,}/);
  const overflow = () => page.locator(".symbols-scroll").evaluate((area) => area.scrollWidth - area.clientWidth);
  expect(await overflow()).toBe(0);

  await choose(page, "Digits K", "8");
  await solved(page);
  const last = await page.getByRole("combobox", { name: "Codewords of" }).getByRole("option").last().textContent();
  await choose(page, "Codewords of", last);
  await expect(table.getByTitle(/^Sort by length/)).toHaveText(last.split(", "));
  expect(await overflow()).toBe(0);
});
