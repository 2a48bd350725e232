// How tests, benchmarks and pictures start Chromium. setup.sh finds it, and sets CHROMIUM.

/** @type {import("@playwright/test").LaunchOptions} */
export const launchOptions = {
  executablePath: process.env.CHROMIUM || undefined,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
};
