// Opens the built page in Chromium, for benchmarks and pictures.

import { chromium } from "@playwright/test";

import { launchOptions } from "./browser.js";
import { serve } from "./serve.js";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * Waits until the result on screen is for the present input.
 * @param {Page} page
 * @returns {Promise<void>}
 */
export const solved = (page) => page.locator("[data-testid=result][data-state=current]").waitFor();

/**
 * Runs `work` on dist/, at 1366 by 768.
 * @param {(page: Page) => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function withPage(work) {
  const { url, close } = await serve("dist");
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(url);
    await solved(page);
    await work(page);
  } finally {
    await browser.close();
    close();
  }
}
