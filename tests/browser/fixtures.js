// Every test gets the release build from a sub-path, and fails on a console error or a request to
// another host.

import { createRequire } from "node:module";

import { test as base, expect } from "@playwright/test";

import { serve } from "../../scripts/lib/serve.js";

export { expect };

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the fixtures from this pattern.
    async ({}, use) => {
      const { url, close } = await serve("dist", { base: "/some/sub-path/" });
      await use(url);
      close();
    },
    { scope: "worker" },
  ],
  page: async ({ page, site }, use) => {
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(String(error)));
    page.context().on("request", (request) => {
      const url = request.url();
      if (/^(http|ws)/.test(url) && !url.startsWith(site)) faults.push(`a request to ${url}`);
    });
    await page.goto(site);
    await solved(page);
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const solved = (page) => expect(page.getByTestId("result")).toHaveAttribute("data-state", "current");

export const box = (page, name) => page.getByRole("textbox", { name, exact: true });

export const button = (page, name) => page.getByRole("button", { name, exact: true });

export async function openTab(page, name) {
  await page.getByRole("tab", { name, exact: true }).click();
  await expect(page.locator("#panel > .tab:visible")).toHaveCount(1);
}

/** Opens the fold that holds a control, if it is in a closed one. */
export async function unfold(control) {
  await control.evaluate((element) => element.closest("details:not([open])")?.querySelector("summary").click());
  return control;
}

export async function choose(page, name, label) {
  const list = page.getByRole("combobox", { name, exact: true });
  await unfold(list.or(page.locator(`.fold select[aria-label="${name}"]`)));
  await list.selectOption({ label });
}

/** Pastes a distribution, and waits for its code. */
export async function paste(page, text) {
  // Playwright's fill makes an input event for each line, and a real paste only one.
  await box(page, "Distribution").evaluate((area, text) => {
    area.focus();
    area.value = text;
    area.dispatchEvent(new InputEvent("input", { bubbles: true, inputType: "insertFromPaste" }));
  }, text);
  await solved(page);
}

export async function expectAccessible(page) {
  await page.evaluate(createRequire(import.meta.url)("axe-core").source);
  const { violations } = await page.evaluate(async () => {
    // A colour caught half-way through a transition is not one that anybody reads.
    const ending = document.getAnimations().filter((a) => a.effect.getTiming().iterations !== Infinity);
    await Promise.allSettled(ending.map((animation) => animation.finished));
    return window.axe.run();
  });
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`)).toEqual([]);
}

export async function expectNoSidewaysScroll(page) {
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}
