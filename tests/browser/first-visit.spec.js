// What a visitor gets while the page downloads, and after it has been published anew.

import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { gzipped, serve } from "../../scripts/lib/serve.js";
import { box, button, expect, openTab, paste, solved, test } from "./fixtures.js";

const hashOf = (bytes) => createHash("sha1").update(bytes).digest("hex").slice(0, 16);
const hashedFiles = (folder) => readdirSync(folder).filter((name) => !name.endsWith(".html"));

/** Opens an address in a new tab, with one module's download held until `release` is called. */
async function visitWithout(context, module, address) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const page = await context.newPage();
  await page.route(`**/${module}-*.wasm`, (route) => released.then(() => route.continue()));
  await page.goto(address, { waitUntil: "domcontentloaded" });
  return { page, release };
}

for (const viewport of [{ width: 1366, height: 768 }, { width: 360, height: 740 }]) {
  test(`the HTML alone draws the example that then runs, ${viewport.width} pixels wide`, async ({ browser, site }) => {
    const context = await browser.newContext({ viewport });
    const { page, release } = await visitWithout(context, "app", site);
    await expect(page.locator("#wait")).toHaveText("Downloading the player…");
    await expect(page.getByTestId("average-length")).toHaveText("1.7389");
    await expect(box(page, "Distribution")).toHaveValue("a 45\nb 30\nc 20\nd 5");
    await expect(button(page, "Step forward")).toBeDisabled();
    await expect(page.getByTestId("tree")).toHaveCount(2);
    for (const tree of await page.getByTestId("tree").all()) {
      await tree.scrollIntoViewIfNeeded();
      for (const symbol of "abcd") await expect(tree.getByText(symbol, { exact: true })).toBeInViewport({ ratio: 0.99 });
    }
    const texts = () => page.getByTestId(/^(codewords|narration|huffman-length)$/).allTextContents();
    const drawn = await texts();
    release();
    await solved(page);
    expect(await texts()).toEqual(drawn);
    await expect(page.locator("#wait")).toBeEmpty();
    await context.close();
  });
}

test("the example plays without the worker, and an edit says what it waits for", async ({ context, site }) => {
  const { page, release } = await visitWithout(context, "worker", site);
  await button(page, "Go to the end").click();
  await expect(page.getByTestId("narration")).toContainText("the message is back");
  await box(page, "Distribution").fill("90 5 5");
  await expect(page.locator("#wait")).toHaveText("Downloading the solver…");
  await expect(page.getByTestId("solve-status")).toContainText("Waiting for the solver…");
  release();
  await expect(page.getByTestId("average-length")).toHaveText("0.7263");
  await expect(page.locator("#wait")).toBeEmpty();
});

test("a link never shows the opening example as its own", async ({ page, context }) => {
  await paste(page, "90 5 5");
  await expect(page).toHaveURL(/#/);
  const visit = await visitWithout(context, "app", page.url());
  await expect(visit.page.locator("#wait")).toBeVisible();
  await expect(visit.page.getByTestId("average-length")).toBeHidden();
  await expect(visit.page.getByTestId("tree").first()).toBeHidden();
  visit.release();
  await expect(visit.page.getByTestId("average-length")).toHaveText("0.7263");
});

test("a download that fails is named, and the solver's is tried again", async ({ context, site }) => {
  const page = await context.newPage();
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto(site);
  await expect(page.locator("#wait")).toContainText("could not be loaded");
  await page.route("**/app-*.wasm", (route) => route.continue());
  await page.reload();
  await box(page, "Distribution").fill("90 5");
  await expect(page.getByTestId("solve-status")).toContainText("could not be downloaded");
  await page.unrouteAll();
  await paste(page, "90 5 5");
  await expect(page.getByTestId("average-length")).toHaveText("0.7263");
});

test("every tab, with the worker, comes to at most 1,340 KB gzipped", async ({ context, site }) => {
  const fetched = new Set();
  context.on("request", (request) => fetched.add(request.url().slice(site.length) || "index.html"));
  const page = await context.newPage();
  await page.goto(site);
  await paste(page, "x,9\ny,1");
  for (const tab of await page.getByRole("tab").allTextContents()) await openTab(page, tab);
  const size = async (pattern) => {
    const files = [...fetched].filter((name) => pattern.test(name)).map((name) => gzipped(readFileSync(`dist/${name}`)));
    return Buffer.concat(await Promise.all(files)).length;
  };
  expect([...fetched].filter((name) => name.endsWith(".wasm"))).toHaveLength(2);
  expect(await size(/./)).toBeLessThanOrEqual(1_340_000);
  // These decide when the example is drawn, and when it can step.
  expect(await size(/^index/)).toBeLessThanOrEqual(100_000);
  expect(await size(/^(index|app)/)).toBeLessThanOrEqual(705_000);
});

test("every script and module is named by a hash of its content", () => {
  const names = hashedFiles("dist");
  expect(names.length).toBeGreaterThanOrEqual(4);
  for (const name of names) expect(name).toContain(`-${hashOf(readFileSync(`dist/${name}`))}.`);
});

/** Turns a built page into another build, whose every file differs, and two of whose words are capitals. */
function rebuild(folder) {
  let html = readFileSync(join(folder, "index.html"), "utf8");
  for (const name of hashedFiles(folder)) {
    const old = readFileSync(join(folder, name));
    const text = old.toString("latin1").replace(/Proved optimal|counted in/g, (words) => words.toUpperCase());
    const bytes = Buffer.from(name.endsWith(".js") ? `${text}\n// Another build.` : text, "latin1");
    const renamed = name.replace(hashOf(old), hashOf(bytes));
    rmSync(join(folder, name));
    writeFileSync(join(folder, renamed), bytes);
    html = html.replaceAll(name, renamed);
  }
  writeFileSync(join(folder, "index.html"), html);
}

test("under a warm cache, a reload gets the whole of a new build", async ({ context }, info) => {
  const folder = info.outputPath("dist");
  cpSync("dist", folder, { recursive: true });
  const { url, close } = await serve(folder);
  const page = await context.newPage();
  await page.goto(url);
  await page.getByRole("combobox", { name: "Read as" }).selectOption({ label: "Count characters" });
  const [fromWorker, fromPage] = [page.getByTestId("reading"), page.getByTestId("solve-status")];
  await expect(fromWorker).toContainText("counted in");

  rebuild(folder);
  // The old files are gone from the host, so this shows that the cache is warm.
  const cached = await context.newPage();
  await cached.goto(url);
  await paste(cached, "90 5 5");
  await expect(cached.getByTestId("solve-status")).toContainText("Proved optimal");

  await page.reload();
  await expect(fromWorker).toContainText("COUNTED IN");
  await expect(fromPage).toContainText("PROVED OPTIMAL");
  close();
});
