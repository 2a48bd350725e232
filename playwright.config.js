import { defineConfig } from "@playwright/test";

import { launchOptions } from "./scripts/lib/browser.js";

export default defineConfig({
  testDir: "tests/browser",
  timeout: 90_000,
  expect: { timeout: 20_000 },
  workers: 2,
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  use: { viewport: { width: 1366, height: 768 }, launchOptions },
});
