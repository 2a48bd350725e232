import { readFileSync } from "node:fs";

import { box, button, choose, expect, expectAccessible, expectNoSidewaysScroll, paste, solved, test } from "./fixtures.js";

const sample = (name) => readFileSync(`tests/data/inputs/${name}`);
const problem = (page) => page.locator(".source").getByRole("alert");

/** Drops a file of `bytes`, `times` over, on the page's main part. */
async function drop(page, name, bytes, times = 1) {
  const dataTransfer = await page.evaluateHandle(([name, bytes, times]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(Array(times).fill(new Uint8Array(bytes)), name));
    return transfer;
  }, [name, [...bytes], times]);
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await expect(page.locator(".source")).toHaveClass(/is-over/);
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

test("a dropped file is read in its encoding, with notices, and can be undone", async ({ page }) => {
  await paste(page, "1 1 1");
  await drop(page, "letters.csv", sample("table-excel-european.csv"));
  await expect(page.getByTestId("reading")).toHaveText("4 symbols, whose percentages add up to 100");
  await expect(page.getByTestId("notices")).toContainText("Windows-1252");
  await expect(page.getByTestId("notices")).toContainText("Häufigkeit der Buchstaben");
  await expect(page.getByTestId("average-length")).toContainText("1.7389");
  await button(page, "Undo").click();
  await expect(box(page, "Distribution")).toHaveValue("1 1 1");
  await expect(page.getByTestId("notices")).toBeEmpty();
});

test("a chosen UTF-16 file opens", async ({ page }) => {
  await page.getByLabel("Open a file").setInputFiles("tests/data/inputs/table-excel-unicode.txt");
  await expect(box(page, "Distribution")).toHaveValue(/😀\t5/);
  await expect(page.getByTestId("codewords")).toContainText("😀");
});

test("an ambiguous table asks for its column, and another table forgets the answer", async ({ page }) => {
  await box(page, "Distribution").fill(String(sample("table-columns.csv")));
  await expect(problem(page)).toContainText("“North” or “South”");
  await expect(page.getByTestId("result")).toHaveAttribute("data-state", "old");
  await expectAccessible(page);
  await choose(page, "Column", "Column: South");
  await solved(page);
  await expect(page.getByTestId("average-length")).toContainText("1.7389");
  await expect(page.getByTestId("notices")).toContainText("“e” has weight 0");
  await choose(page, "Column", "Column: North");
  await expect(page.getByTestId("huffman-length")).toContainText("1.9000");
  await paste(page, "x 1\ny 1");
  await expect(page.getByRole("combobox", { name: "Column" })).toHaveCount(0);
});

test("a fault is named, and the text and the last result stay", async ({ page }) => {
  await box(page, "Distribution").fill("a 5\nb -2");
  await expect(problem(page)).toContainText("Line 2: the weight is negative");
  await expect(box(page, "Distribution")).toHaveValue("a 5\nb -2");
  await expect(page.getByTestId("average-length")).toContainText("1.7389");
});

test("prose is offered for counting", async ({ page }) => {
  await box(page, "Distribution").fill("né 👩‍🔬 né\n");
  await button(page, "Count characters").click();
  await expect(page.getByTestId("reading")).toHaveText("5 symbols, counted in a sample of 8 characters");
  await choose(page, "Read as", "Count words");
  await expect(page.getByTestId("reading")).toHaveText("2 symbols, counted in a sample of 3 words");
});

test("a file that is not text, or is too large, leaves the box alone and can be counted", async ({ page }) => {
  const before = await box(page, "Distribution").inputValue();
  await drop(page, "large.csv", Buffer.alloc(1024, "1,"), 33 * 1024);
  await expect(problem(page)).toContainText("limit of 32 MiB");
  await drop(page, "data.bin", [0, 0, 0, 255, 200]);
  await expect(problem(page)).toContainText("“data.bin” was not opened: this is not text");
  await expect(box(page, "Distribution")).toHaveValue(before);
  await button(page, "Count bytes").click();
  await expect(page.getByTestId("notices")).toContainText("3 symbols, counted in a sample of 5 bytes");
  await expect(box(page, "Distribution")).toHaveValue(/"0xFF" 1/);
});

test("a family follows its fields", async ({ page }) => {
  await choose(page, "Examples", "Geometric");
  await page.getByRole("spinbutton", { name: "symbols" }).fill("3");
  await page.getByRole("spinbutton", { name: "ratio" }).fill("0.5");
  await expect(box(page, "Distribution")).toHaveValue("a 1\nb 0.5\nc 0.25");
  await page.getByRole("spinbutton", { name: "ratio" }).fill("7");
  await expect(problem(page)).toHaveText("The ratio must be from 0.001 to 1.");
  await page.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectNoSidewaysScroll(page);
});

test("the arrow keys walk through the examples, and English is credited", async ({ page }) => {
  await page.getByRole("combobox", { name: "Examples" }).focus();
  for (let step = 0; step < 5; step++) await page.keyboard.press("ArrowDown");
  await expect(page.getByTestId("reading")).toContainText("26 symbols");
  await expect(page.locator(".source-credit")).toContainText("Lewand");
});

test("markup in labels stays text", async ({ page }) => {
  await paste(page, `${sample("markup-labels.tsv")}<img src=x>\t0`);
  await expect(page.getByTestId("tree").first()).toContainText("<b>x</b>");
  await expect(page.getByTestId("notices")).toContainText("<img␣src=x>");
  await expect(page.locator("#app img")).toHaveCount(0);
});

test("a workbook opens, with its reader fetched only then", async ({ page }) => {
  const fetched = page.waitForRequest(/documents-[0-9a-f]+\.wasm/);
  await page.getByLabel("Open a file").setInputFiles("tests/data/inputs/workbook.xlsx");
  await fetched;
  await expect(page.getByTestId("reading")).toContainText("4 symbols");
  await expect(box(page, "Distribution")).toHaveValue(/\t/);
});

test("a reading can be seen and corrected, and the link keeps the correction", async ({ page }) => {
  await paste(page, "rank,letter,count\n1,x,50\n2,y,30\n3,z,20\n,Total,100");
  const labels = page.getByTestId("codewords").getByRole("rowheader");
  await button(page, "Check the reading").click();
  const view = page.getByRole("dialog", { name: "How your input was read" });
  await expect(view.getByRole("row", { name: /Total/ })).toContainText("Ignored");
  await expectAccessible(page);
  await view.getByRole("checkbox", { name: /line 3/ }).click();
  await expect(labels).toHaveText(["x", "z"]);
  await button(page, "Labels: rank").click();
  await expect(labels).toHaveText(["1", "3"]);
  await page.reload();
  await expect(labels).toHaveText(["1", "3"]);
});

test("the words of a book are counted and played, and the rare ones can be pooled", async ({ page }) => {
  const words = Array.from({ length: 9000 }, (_, i) => `${`Word${i}, word${i} `.repeat(Math.ceil(300 / (i + 1)))}`);
  const book = words.join("\n").replace(/\d/g, (digit) => "abcdefghij"[digit]);
  await page.getByLabel("Open a file").setInputFiles({ name: "book.txt", mimeType: "text/plain", buffer: Buffer.from(book) });
  await button(page, "Count words").click();
  await expect(page.getByTestId("reading")).toContainText("18,000 symbols");
  await solved(page);
  await expect(page.getByTestId("solve-status")).toContainText("Proved optimal");
  await button(page, "Go to the end").click();
  await expect(page.getByTestId("narration")).toContainText("the message is back");
  await page.getByLabel("Ignore case and punctuation").check();
  await expect(page.getByTestId("reading")).toContainText("9,000 symbols");
  await page.locator(".source [type=number]").fill("100");
  await expect(page.getByTestId("reading")).toContainText("101 symbols");
});
