import { readFileSync } from "node:fs";

import { box, button, choose, expect, expectAccessible, expectNoSidewaysScroll, paste, solved, test } from "./fixtures.js";

const saver = (page, format) => page.getByRole("button", { name: `Save ${format} ` });

async function save(page, format) {
  const [download] = await Promise.all([page.waitForEvent("download"), saver(page, format).click()]);
  return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
}

test("every format downloads, with labels as text", async ({ page }) => {
  await paste(page, readFileSync("tests/data/inputs/markup-labels.tsv", "utf8"));
  await button(page, "Export").click();
  const expected = { TikZ: "\\texttt{a\\&b}", DOT: '"a&amp;b"', CSV: '"\'=1+1"', Markdown: "&lt;b&gt;", LaTeX: "\\toprule" };
  for (const [format, part] of Object.entries(expected)) {
    expect(String((await save(page, format)).buffer)).toContain(part);
  }

  const svg = await save(page, "SVG");
  const { texts, width } = await page.evaluate((text) => {
    const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    return { texts: [...root.querySelectorAll("text")].map((node) => node.textContent), width: root.getAttribute("width") };
  }, String(svg.buffer));
  expect(texts).toEqual(expect.arrayContaining(["<b>x</b>", "=1+1", "$_{#}\\", "a&b"]));

  const png = await save(page, "PNG");
  expect([png.name, png.buffer.toString("latin1", 1, 4), png.buffer.readUInt32BE(16)]).toEqual(["aifv-trees.png", "PNG", 3 * width]);
  const inked = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return data.filter((value) => value < 128).length / data.length;
  }, [...png.buffer]);
  expect(inked).toBeGreaterThan(0.005);
  expect(inked).toBeLessThan(0.2);
});

test("the JSON of a code that is not the optimum opens again as that code", async ({ page }) => {
  await choose(page, "Examples", "Binary, with a master");
  await expect(page.getByTestId("average-length")).toContainText("1.7400");
  await button(page, "Export").click();
  const json = await save(page, "JSON");
  await page.keyboard.press("Escape");

  await choose(page, "Digits K", "3");
  await paste(page, "1 2 3 4 5");
  await page.getByLabel("Open a file").setInputFiles({ ...json, mimeType: "application/json" });
  await expect(page.getByTestId("average-length")).toContainText("1.7400");
  await expect(box(page, "Distribution")).toHaveValue(/^a /);

  await paste(page, String(json.buffer));
  await expect(page.getByTestId("average-length")).toContainText("1.7389");
  await button(page, "Show this very code").click();
  await solved(page);
  await expect(page.getByTestId("average-length")).toContainText("1.7400");
});

test("the menu works by keyboard, copies, and fits a phone", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.setViewportSize({ width: 360, height: 740 });
  await button(page, "Export").press("Enter");
  await page.keyboard.press("Tab");
  await expect(saver(page, "SVG")).toBeFocused();
  await button(page, "Copy Markdown").press("Enter");
  await expect(page.locator(".export-status")).toHaveText("Copied the Markdown.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("| a | 0.45 |");
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
  await expectNoSidewaysScroll(page);
  await page.keyboard.press("Escape");
  await expect(button(page, "Export")).toBeFocused();
  await expect(saver(page, "SVG")).toBeHidden();
});

test("an export shows the picture on screen, and can add the step's path and tape", async ({ page }) => {
  await box(page, "Message").fill("cb");
  await button(page, "Decode").click();
  await button(page, "Step forward").click({ clickCount: 6 });
  await button(page, "Export").click();
  const svg = async () => String((await save(page, "SVG")).buffer);
  expect(await svg()).not.toContain(">tape<");
  await page.getByRole("checkbox", { name: "With this step’s path and tape" }).check();
  expect(await svg()).toMatch(/stroke-width="4.5".*>tape<.*>delay window</s);
  await page.keyboard.press("Escape");
  await button(page, "Bar").click();
  await button(page, "Export").click();
  expect(await svg()).toMatch(/>probability<.*>delay window</s);
  expect(String((await save(page, "TikZ")).buffer)).toContain("delay window");
});
