import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";

import { box, button, expect, expectAccessible, expectNoSidewaysScroll, openTab, solved, test } from "./fixtures.js";

const MIB = 1 << 20;
const TEXT = readFileSync("LICENSE-APACHE");

const latest = (page) => page.getByTestId("file").first();

/** The same noise in every run. */
const noise = (length) => createHash("shake256", { outputLength: length }).update("aifv").digest();

/** Bytes of which the small values are the common ones. */
const skewed = (length, power) => noise(length).map((byte) => 255 * (byte / 255) ** power);

const pick = (page, ...files) =>
  page.getByLabel("Choose files").setInputFiles(files.map(([name, bytes]) => ({ name, mimeType: "", buffer: bytes })));

async function give(page, name, bytes, state) {
  await pick(page, [name, bytes]);
  await expect(latest(page).getByRole("heading", { level: 3 })).toHaveText(name);
  await expect(latest(page)).toHaveAttribute("data-state", state, { timeout: 60_000 });
}

async function save(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(latest(page), `Download ${name}`).click()]);
  expect(download.suggestedFilename()).toBe(name);
  return buffer(await download.createReadStream());
}

/** Drops a file of one block repeated, which the browser need not copy. */
const drop = (page, name, copies) =>
  page.evaluate(
    ([name, copies]) => {
      const block = new Blob(["aaaaabac".repeat(1 << 17)]);
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(Array(copies).fill(block), name));
      const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
      document.querySelector("header").dispatchEvent(event);
    },
    [name, copies],
  );

test.beforeEach(({ page }) => openTab(page, "Files"));

test("a file comes back as it was, and nothing is sent anywhere", async ({ page }) => {
  const sent = [];
  page.context().on("request", (request) => /worker[^/]*$/.test(request.url()) || sent.push(request.url()));
  for (const [name, bytes] of [["licence.txt", TEXT], ["empty.bin", Buffer.alloc(0)], ["one.bin", Buffer.from("x")]]) {
    await give(page, name, bytes, "compressed");
    await give(page, `${name}.aifv`, await save(page, `${name}.aifv`), "restored");
    expect((await save(page, name)).equals(bytes)).toBe(true);
  }
  expect(sent.filter((url) => !url.startsWith("blob:"))).toEqual([]);
});

test("the sizes are those of the entropy, Huffman's code and the download", async ({ page }) => {
  // The entropy of (3/4, 1/4) is 0.8113 bits, and Huffman's code takes 1.
  await give(page, "two.txt", Buffer.from("aaab".repeat(20_000)), "compressed");
  const cells = (name) => latest(page).getByRole("row", { name }).getByRole("cell");
  const size = async (name) => Number((await cells(name).first().innerText()).replaceAll(",", ""));
  await expect(cells("Entropy")).toHaveText(["8,113", "0.8113"]);
  expect(await size("Huffman")).toBeGreaterThan(10_000);
  expect(await size("Huffman")).toBeLessThan(10_050);
  expect(await size("AIFV")).toBe((await save(page, "two.txt.aifv")).length);
  expect(await size("AIFV")).toBeLessThan(10_000);
});

test("the page writes the same bytes as the command", async ({ page }) => {
  test.setTimeout(600_000);
  const blocks = [skewed(2 * MIB, 4), noise(MIB), Buffer.alloc(MIB), skewed(MIB, 40), TEXT];
  const input = Buffer.concat(blocks);
  const command = ["run", "--quiet", "--locked", "--all-features", "--bin", "aifv", "--", "compress"];
  const expected = execFileSync("cargo", command, { input, maxBuffer: 8 * MIB });
  await give(page, "mixed.bin", input, "compressed");
  expect((await save(page, "mixed.bin.aifv")).equals(expected)).toBe(true);
  await give(page, "renamed.bin", expected, "restored");
  expect((await save(page, "restored-renamed.bin")).equals(input)).toBe(true);

  // Three even values call for the solver.
  const small = Buffer.concat([TEXT, noise(60_000).map((byte) => byte % 3), skewed(30_000, 40)]);
  await page.reload();
  await openTab(page, "Files");
  await give(page, "small.bin", small, "compressed");
  await button(page, "Smallest").click();
  const best = execFileSync("cargo", [...command, "--best"], { input: small });
  await expect(latest(page).getByRole("row", { name: "AIFV" })).toContainText(best.length.toLocaleString("en"));
  expect((await save(page, "small.bin.aifv")).equals(best)).toBe(true);
});

test("a cut, damaged or foreign file gets its error and no download", async ({ page }) => {
  const sound = readFileSync("tests/data/files/v1-squares.aifv");
  const files = [
    ["cut.aifv", sound.subarray(0, 5000), "The file is cut short"],
    ["damaged.aifv", Buffer.from(sound).fill(0x55, 5000, 5004), "The file is damaged"],
    ["<b>foreign.aifv", TEXT, "This is not a file that aifv compressed"],
  ];
  for (const [name, bytes, message] of files) {
    await give(page, name, bytes, "failed");
    await expect(latest(page).getByRole("status")).toContainText(message);
  }
  await expect(page.getByRole("button", { name: "Download" })).toHaveCount(0);
  await give(page, "sound.aifv", sound, "restored");
});

test("a large file is read in slices, with progress", async ({ page }) => {
  await give(page, "first.txt", TEXT, "compressed");
  const inEachWorker = (work) => Promise.all(page.workers().map((worker) => worker.evaluate(work)));
  await inEachWorker(() => {
    const read = self.FileReaderSync.prototype.readAsArrayBuffer;
    self.FileReaderSync.prototype.readAsArrayBuffer = function (blob) {
      (self.sizes ??= []).push(blob.size);
      return read.call(this, blob);
    };
  });
  await page.evaluate(() => {
    window.seen = new Set();
    const note = () => window.seen.add(document.querySelector(".files progress")?.value ?? 0);
    new MutationObserver(note).observe(document.body, { subtree: true, attributes: true });
  });
  await drop(page, "large.txt", 48);
  await expect(latest(page)).toContainText("50,331,648 bytes");
  await expect(latest(page)).toHaveAttribute("data-state", "compressed", { timeout: 60_000 });
  expect(Math.max(...(await inEachWorker(() => self.sizes ?? [])).flat())).toBe(MIB);
  expect(await page.evaluate(() => window.seen.size)).toBeGreaterThan(10);
  await button(latest(page), "Previous part").click();
  await expect(latest(page)).toContainText("Part 12 of 12");
  await expect(latest(page).getByTestId("block")).toContainText("from offset 46,137,344");
});

test("files wait their turn, and cancelling one starts the next", async ({ page }) => {
  await drop(page, "huge.txt", 6000);
  await expect(latest(page)).toContainText("6,291,456,000 bytes");
  await pick(page, ["a.txt", TEXT], ["b.txt", TEXT]);
  await expect(page.locator("[data-state=waiting]")).toHaveCount(2);
  await button(page.getByTestId("file").last(), "Cancel").click();
  await expect(page.locator("[data-state=compressed] h3")).toHaveText(["a.txt", "b.txt"]);
  await expect(page.getByLabel("Choose files")).toBeFocused();
});

test("a file's bytes open in the player, and its result is kept meanwhile", async ({ page }) => {
  await give(page, "short.txt", Buffer.from("zzzzzzq \n\xFF", "latin1"), "compressed");
  await button(page, "See the trees for its bytes").click();
  await expect(box(page, "Distribution")).toHaveValue(/0xFF/);
  await solved(page);
  await expect(page.getByTestId("huffman-length")).toContainText("1.8000");
  await openTab(page, "Files");
  await expect(latest(page)).toContainText("too short");
});

test("the map shows each block's choice, and a block's code opens in the player", async ({ page }) => {
  await button(page, "Try a sample").click();
  const [map, block] = [page.getByRole("slider", { name: "Block" }), page.getByTestId("block")];
  await expect(block).toContainText(/Block 1 of 5.*AIFV, \d bits of delay.*with 1 other block/);
  await map.press("ArrowRight");
  await expect(block).toContainText("Huffman’s code");
  const { width } = await map.boundingBox();
  await map.click({ position: { x: 0.53 * width, y: 20 } });
  await expect(block).toContainText("One byte repeated");
  await map.press("End");
  const delay = (await block.innerText()).match(/(\d) bits of delay/)[1];
  const written = Number(await block.locator("dd").nth(1).innerText());
  await button(page, "Play this block’s code").click();
  await expect(box(page, "Message")).toHaveValue(/^[.ox⏎\s]{32}/);
  await expect(page.getByTestId("average-length")).toContainText(/0\.4/);
  expect(parseFloat(await page.getByTestId("average-length").innerText())).toBeCloseTo(written, 2);
  expect(Number(delay)).toBeGreaterThan(2);
});

test("the tab is accessible, and fits a phone", async ({ page }) => {
  await expectAccessible(page);
  await button(page, "Try a sample").click();
  await expect(latest(page)).toContainText("smaller than with Huffman’s code");
  await give(page, `${"long".repeat(40)}.txt`, TEXT, "compressed");
  await give(page, "bad.aifv", TEXT, "failed");
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
  await page.setViewportSize({ width: 360, height: 700 });
  await expectNoSidewaysScroll(page);
});
