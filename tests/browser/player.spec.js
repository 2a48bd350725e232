import { readFileSync } from "node:fs";

import { box, button, choose, expect, paste, solved, test } from "./fixtures.js";

const paperCodes = JSON.parse(readFileSync("tests/data/paper-codes.json", "utf8"));
const TITLES = {
  binary: "Binary, with a master",
  "binary-root": "Binary, with a master on the root",
  "ternary-5": "Ternary, five equal symbols",
  "ternary-4": "Ternary, four equal symbols",
  "ternary-root": "Ternary, with an incomplete root",
  "4-ary": "4-ary, with three trees",
  "4-ary-roots": "4-ary, with incomplete roots",
};

async function openExhibit(page, name) {
  await choose(page, "Examples", TITLES[name]);
  await expect(page.getByRole("region", { name: TITLES[name], exact: true })).toBeVisible();
  await solved(page);
}

const stepOf = (page) => page.locator(".player").getAttribute("data-step").then(Number);

/** The current tree, the window's contents if it is open, and the next tree once there is a verdict. */
const look = (page) =>
  page.evaluate(() => {
    const window = document.querySelector("[data-testid=delay-window]");
    const tree = document.querySelector("[data-testid=tree][aria-current]").dataset.tree;
    const ghost = document.querySelector("[data-testid=trial][data-way=next]:not(.is-open)")?.closest("[data-tree]").dataset.tree;
    return `T${tree}${window.dataset.open === "true" ? ` [${window.textContent}]` : window.textContent}${ghost ? ` ghost ${ghost}` : ""}`;
  });

/** The decoder's steps, worked out from the reference codewords alone. */
function expectedSteps({ radix, trees }, example) {
  const tape = example.codewords.join("");
  const steps = [];
  let start = 0;
  example.codewords.forEach((word, i) => {
    const tree = example.trees[i];
    const at = (depth) => trees[tree].codewords.find(({ digits }) => digits === word.slice(0, depth));
    const see = (rest = "") => steps.push(`T${tree}${rest}`);
    see();
    for (let depth = 0; ; ) {
      const next = at(depth)?.next;
      if (next) {
        const ahead = tape.slice(start + depth);
        const window = ahead.slice(0, radix === 2 && ahead[0] === "0" ? 2 : 1);
        for (let held = 0; held <= window.length; held++) see(` [${window.slice(0, held)}]`);
        see(` [${window}] ghost ${next}`);
        if (depth === word.length) break;
        depth += window.length;
      } else {
        see();
        if (depth++ === word.length) break;
      }
    }
    start += word.length;
  });
  return steps;
}

for (const entry of paperCodes) {
  test(`the paper's ${entry.name} code opens, and shows the right tree and window at each step`, async ({ page }) => {
    await openExhibit(page, entry.name);
    await expect(page.getByTestId("tree")).toHaveCount(entry.code.trees.length);
    if (entry.average_length_exact) {
      const [top, bottom] = entry.average_length_exact.split("/");
      await expect(page.getByTestId("average-length")).toHaveText((top / bottom).toFixed(4));
    }
    for (const example of entry.messages) {
      await button(page, example.message).click();
      await expect(box(page, "Digits")).toHaveValue(example.codewords.join(""));
      const encoding = example.codewords.flatMap((word, i) => Array(word.length + 2).fill(`T${example.trees[i]}`));
      const decoding = expectedSteps(entry.code, example);
      const walk = async (count) => {
        const seen = [];
        while (seen.length < count) {
          await page.keyboard.press("ArrowRight");
          seen.push(await look(page));
        }
        return seen;
      };
      expect((await walk(encoding.length)).map((seen) => seen.replace(/ ghost \d+/, ""))).toEqual(encoding);
      await button(page, "Decode").click();
      expect(await walk(decoding.length)).toEqual(decoding);
      await expect(page.getByTestId("tape-symbols")).toHaveText(example.message);
    }
  });
}

test("a code that is not optimal says by how much, and offers the optimum", async ({ page }) => {
  await openExhibit(page, "binary");
  await expect(page.getByTestId("solve-status")).toContainText("0.0011 (0.064%) above the optimum, 1.7389");
  await button(page, "Show the optimum").click();
  await expect(page.getByTestId("average-length")).toHaveText("1.7389");
});

test("each ending round-trips, and shows its cost", async ({ page }) => {
  await paste(page, "a 90\nb 5\nc 5");
  await box(page, "Message").fill("abaa");
  for (const [ending, cost, symbols] of [
    ["Known length", /told to expect 4 symbols, which takes no room/, "abaa"],
    ["Elias δ prefix", /Elias δ code. It takes 5 bits/, "abaa"],
    ["EOF leaf", /EOF, closes the message. It takes \d+ bits/, "abaaEOF"],
  ]) {
    await choose(page, "Ending", ending);
    await expect(page.getByTestId("ending-cost")).toHaveText(cost);
    await button(page, "Go to the end").click();
    await expect(page.getByTestId("tape-symbols")).toHaveText(symbols);
    await expect(page.getByTestId("narration")).toContainText("the message is back, 4 symbols");
  }
  await expect(page.getByTestId("eof-note")).toContainText("EOF, and take 0.7");
});

test("decodes typed digits, and names bad ones", async ({ page }) => {
  await openExhibit(page, "binary");
  await box(page, "Digits").fill("11.01.1100");
  await expect(page.getByTestId("tape-symbols")).toHaveText("cad");
  await box(page, "Digits").fill("01");
  await expect(page.locator(".message-note")).toContainText("The digits stop short: they end after digit 2");
  await box(page, "Digits").fill("012");
  await expect(page.locator(".message-note")).toContainText("Digit 3: “2” is not a digit from 0 to 1");
  await expect(box(page, "Digits")).toHaveValue("012");
});

test("a flipped digit shows how far the damage runs", async ({ page }) => {
  await openExhibit(page, "binary");
  await box(page, "Message").fill("baaba");
  await page.getByText("Ending and errors").click();
  await button(page, "Flip a digit").click();
  await expect(page.getByTestId("tape-digits")).toHaveText("1000100");
  await page.locator("[data-digit='0']").click();
  await expect(page.getByTestId("ending-cost")).toContainText("These digits come with no length");
  await expect(page.getByTestId("damage")).toContainText("turns 1 symbol into 2 others. The decoder is back in step at digit 3");
  await expect(page.locator(".tape-symbol.is-wrong")).toHaveCount(2);
  await button(page, "Restore what the encoder wrote").click();
  await expect(box(page, "Digits")).toHaveValue("1000100");
});

test("the Huffman lane keeps both totals, also when Huffman wins", async ({ page }) => {
  await openExhibit(page, "binary");
  await box(page, "Message").fill("dd");
  for (let i = 0; i < 3; i++) await button(page, "Next symbol").click();
  await expect(page.getByTestId("aifv-total")).toHaveText("8");
  await expect(page.getByTestId("huffman-total")).toHaveText("6");
  await expect(page.getByTestId("narration")).toContainText("Huffman’s code wins");
});

test("the totals of a long message stay clear of the tape", async ({ page }) => {
  await openExhibit(page, "binary");
  await box(page, "Message").fill("d".repeat(40_000));
  await button(page, "Go to the end").click();
  await expect(page.getByTestId("huffman-total")).toHaveText("120000");
  for (const width of [1366, 360]) {
    await page.setViewportSize({ width, height: 768 });
    const total = await page.getByTestId("huffman-total").boundingBox();
    const tape = await page.getByRole("group", { name: "Tape" }).boundingBox();
    expect(total.x + total.width).toBeLessThan(tape.x);
  }
});

test("the keyboard plays, steps and walks a tree", async ({ page }) => {
  for (const [key, step] of [["ArrowRight", 1], ["Shift+ArrowRight", 3], ["ArrowLeft", 2], ["Home", 0]]) {
    await page.keyboard.press(key);
    expect(await stepOf(page)).toBe(step);
  }
  await page.keyboard.press("Space");
  await expect.poll(() => stepOf(page)).toBeGreaterThan(1);
  await page.keyboard.press("Space");
  await expect(button(page, "Play")).toBeVisible();

  const paused = await stepOf(page);
  await page.getByRole("application").first().focus();
  for (const key of ["Down", "Down", "Right", "Down", "Right"]) await page.keyboard.press(`Arrow${key}`);
  await expect(page.locator(".tree-tip").first()).toHaveText("“c” · codeword 11 · master · 20% · next T₁");
  await expect(page.locator("tr.is-pointed th")).toHaveText("c");
  expect(await stepOf(page)).toBe(paused);

  await page.getByRole("tab", { name: "Play" }).press("ArrowRight");
  await expect(page.getByRole("tab", { name: "Compare" })).toHaveAttribute("aria-selected", "true");
});

test("plays to the end at speed, scrubs, and jumps to a clicked symbol or digit", async ({ page }) => {
  await choose(page, "Speed", "64×");
  await button(page, "Play").click();
  await expect(page.getByTestId("narration")).toContainText("the message is back");
  await page.locator("[data-digit='1']").click();
  await expect(page.getByTestId("narration")).toContainText("Read 1");
  await page.getByRole("slider", { name: "Position" }).fill("0");
  await page.locator("[data-place='1']").click();
  await expect(page.getByTestId("narration")).toContainText("“c” stops early, on the master 11, which saves 1 bit");
  await expect(page.locator(".procedure [aria-current]")).toContainText("On a master?");
});

test("digits fly between tree and tape, unless motion is reduced", async ({ page }) => {
  await button(page, "Step forward").click({ clickCount: 2 });
  await expect(page.locator(".flying")).toHaveText("0");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await button(page, "Step forward").click({ clickCount: 3 });
  await expect(page.getByTestId("narration")).toContainText("Write 1");
  await expect(page.locator(".flying")).toHaveCount(0);
});

test("pointing at a row lights the trees and the tape, and a bar moves the optimum", async ({ page }) => {
  await page.getByRole("rowheader", { name: "b", exact: true }).hover();
  await expect(page.locator(".overlay .pointed")).toHaveCount(2);
  await expect(page.locator(".tape-symbol.is-pointed")).toHaveCount(2);

  const bar = await page.getByRole("slider", { name: "Weight of d" }).boundingBox();
  await page.mouse.move(bar.x + 8, bar.y + bar.height / 2);
  await page.mouse.down();
  await page.mouse.move(bar.x + bar.width + 20, bar.y + bar.height / 2, { steps: 5 });
  await page.mouse.up();
  await expect(box(page, "Distribution")).toHaveValue(/d\s+72$/);
  await solved(page);
  await expect(page.getByTestId("huffman-length")).toHaveText("1.8683");
  await button(page, "Undo").click();
  await expect(page.getByTestId("average-length")).toHaveText("1.7389");
});

test("a large tree is folded, follows the marker, and pans, zooms and fits", async ({ page }) => {
  await paste(page, Array.from({ length: 2000 }, (_, i) => `w${i} ${Math.ceil(1e5 / (i + 1))}`).join("\n"));
  await box(page, "Message").fill("w1999 w0");
  await button(page, "Next symbol").click();
  const tree = page.getByTestId("tree").first();
  expect(await tree.locator(".node").count()).toBeLessThan(150);
  const label = tree.locator("text", { hasText: "w1999" });
  const isInSight = async () => {
    const [inner, outer] = [await label.boundingBox(), await tree.locator(".tree-frame").boundingBox()];
    return inner.height > 10 && inner.y > outer.y && inner.y + inner.height < outer.y + outer.height;
  };
  await expect.poll(isInSight).toBe(true);

  const scale = () => tree.locator(".scene").evaluate((scene) => Number(/scale\((.*)\)/.exec(scene.style.transform)[1]));
  const planned = await scale();
  await tree.getByRole("button", { name: "Zoom in" }).click();
  expect(await scale()).toBeGreaterThan(planned);
  await tree.getByRole("button", { name: "Unfold the tree" }).click();
  await tree.getByRole("button", { name: "Fit the tree" }).click();
  expect(await scale()).toBeLessThan(planned);
  await tree.locator(".tree-frame").dragTo(page.getByTestId("narration"));
  await expect.poll(isInSight).toBe(false);
  await tree.getByRole("button", { name: "Follow the marker" }).click();
  await expect.poll(isInSight).toBe(true);

  await page.getByRole("searchbox").fill("w1234");
  await expect(page.getByTestId("codewords").getByRole("rowheader")).toHaveText(["w1234"]);
});

test("a long message keeps few elements on the tape", async ({ page }) => {
  await box(page, "Message").fill("acbd".repeat(2500));
  await button(page, "Go to the end").click();
  await expect(page.locator("[data-place='9999']")).toBeInViewport();
  expect(await page.locator(".tape-digit").count()).toBeLessThan(80);
  await button(page, "Draw at random from the source").click();
  await expect(box(page, "Message")).toHaveValue(/^(?!(acbd){9})[a-d]{10000}$/);
});

test("the marker and the lit path show however a step is reached", async ({ page }) => {
  const tree = page.locator("[data-testid=tree][aria-current]");
  for (const name of ["Next symbol", "Next symbol", "Step back", "Step forward"]) {
    await button(page, name).click();
    for (const part of [".tree-current", ".marker .halo", ".lit path >> nth=0"]) {
      await expect(tree.locator(part), `${part} after ${name}`).toBeVisible();
    }
  }
});

test("Space plays after a click on another button", async ({ page }) => {
  await button(page, "Step forward").click();
  await page.keyboard.press("Space");
  await expect(button(page, "Pause")).toBeVisible();
});

test("a drawn message gives way to a new source", async ({ page }) => {
  await button(page, "Draw at random from the source").click();
  await paste(page, "x 3\ny 1");
  await expect(box(page, "Message")).toHaveValue(/^[xy]+$/);
});

test("the paper's trees are whole, and the controls stay in a short window", async ({ page }) => {
  for (const name of Object.keys(TITLES)) {
    await openExhibit(page, name);
    await expect(page.getByTestId("tree").locator(".folded"), name).toHaveCount(0);
  }
  await page.setViewportSize({ width: 1024, height: 600 });
  await expect(button(page, "Step forward")).toBeInViewport({ ratio: 1 });
});
