// Back and Forward, and the player's place across edits.

import { box, button, choose, expect, openTab, paste, solved, test } from "./fixtures.js";

const isOpen = (page, name) => expect(page.getByRole("tab", { selected: true })).toHaveText(name);
const isAtStep = (page, step) => expect(page.locator(".player")).toHaveAttribute("data-step", String(step));
const entries = (page) => page.evaluate(() => history.length);

test("Back and Forward move between tabs and examples, each at its own step", async ({ page }) => {
  const first = await box(page, "Distribution").inputValue();
  await button(page, "Step forward").click({ clickCount: 3 });
  await openTab(page, "Compare");
  await expect(page).toHaveTitle(/^Compare · AIFV/);
  await openTab(page, "Play");
  await choose(page, "Examples", "4-ary, with three trees");
  await expect(page.getByTestId("tree")).toHaveCount(3);
  await button(page, "Step forward").click();

  await page.goBack();
  await expect(box(page, "Distribution")).toHaveValue(first);
  await expect(page.getByTestId("tree")).toHaveCount(2);
  await isAtStep(page, 3);
  await expect(button(page, "Undo")).toBeHidden();
  await page.goBack();
  await isOpen(page, "Compare");
  await page.goBack();
  await isOpen(page, "Play");
  await expect(page).toHaveTitle(/^AIFV/);
  await page.evaluate(() => history.go(3));
  await expect(page.getByTestId("tree")).toHaveCount(3);
  await isAtStep(page, 1);
});

test("typing and stepping add no entry, and Back undoes no edit", async ({ page }) => {
  const before = await entries(page);
  await box(page, "Distribution").pressSequentially("\ne 12");
  await button(page, "Step forward").click({ clickCount: 2 });
  await openTab(page, "Play");
  await openTab(page, "Compare");
  await paste(page, "90 5 5");
  expect(await entries(page)).toBe(before + 1);
  await page.goBack();
  await isOpen(page, "Play");
  await expect(page.getByTestId("average-length")).toHaveText("0.7263");
});

test("Back works after a reload, and from a pasted link", async ({ page, site }) => {
  await paste(page, "90 5 5");
  await openTab(page, "Solver");
  await choose(page, "Examples", "4-ary, with three trees");
  await page.reload();
  await solved(page);
  await page.goBack();
  await expect(box(page, "Distribution")).toHaveValue("90 5 5");
  await isOpen(page, "Solver");
  await page.goto(`${site}#v1.3.eJyrVg`);
  await expect(page.getByText("This link is damaged")).toBeVisible();
  await page.goBack();
  await expect(page.getByText("This link is damaged")).toBeHidden();
  await page.goBack();
  await isOpen(page, "Play");
});

test("one Back returns from the player to the Guide's figure", async ({ page }) => {
  await openTab(page, "Guide");
  const open = button(page, "Open in the player").last();
  await open.click();
  await isOpen(page, "Play");
  await page.goBack();
  await expect(open).toBeInViewport();
});

/** The direction, and which symbol of the message is being coded. */
const placeOf = (page) =>
  page.evaluate(() => [
    document.querySelector("[aria-label=Phase] [aria-pressed=true]").textContent,
    document.querySelectorAll(".tape-symbol.is-reached").length,
  ]);

test("editing a weight keeps the player's place, also by way of 0 and on another tab", async ({ page }) => {
  await button(page, "Decode").click();
  await button(page, "Next symbol").click({ clickCount: 4 });
  const step = await page.locator(".player").getAttribute("data-step");
  expect(await placeOf(page)).toEqual(["Decode", 4]);
  await paste(page, "a 450\nb 30\nc 0\nd 5");
  await paste(page, "a 450\nb 30\nc 0.5\nd 5");
  await expect(page.locator(".player")).not.toHaveAttribute("data-step", step);
  expect(await placeOf(page)).toEqual(["Decode", 4]);
  await openTab(page, "Compare");
  await paste(page, "a 45\nb 30\nc 20\nd 5");
  await openTab(page, "Play");
  await isAtStep(page, step);
  await paste(page, "x 9\ny 1");
  await isAtStep(page, 0);
});

test("dragging a weight keeps a message that the page drew, and so does its link", async ({ page, context }) => {
  await paste(page, "x 5\ny 4\nz 3");
  await button(page, "Next symbol").click({ clickCount: 5 });
  const [message, place] = [await box(page, "Message").inputValue(), await placeOf(page)];
  const [length, address] = [await page.getByTestId("average-length").textContent(), page.url()];
  await page.locator(".symbols").getByRole("slider").first().press("End");
  await expect(page.getByTestId("average-length")).not.toHaveText(length);
  await expect(box(page, "Message")).toHaveValue(message);
  expect(await placeOf(page)).toEqual(place);

  await button(page, "Share").click();
  expect(page.url()).not.toBe(address);
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(box(other, "Message")).toHaveValue(message);
  expect(await placeOf(other)).toEqual(place);
});
