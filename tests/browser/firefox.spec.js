// The main path in Firefox. Playwright drives only its own build, so Selenium drives this one.
// setup.sh sets FIREFOX and GECKODRIVER, and without them Selenium looks for its own.

import { pathToFileURL } from "node:url";

import { Builder, By, until } from "selenium-webdriver";
import firefox from "selenium-webdriver/firefox.js";

import { expect, test } from "./fixtures.js";

let driver;

test.beforeAll(async () => {
  const options = new firefox.Options().addArguments("-headless", "--width=1366", "--height=850");
  if (process.env.FIREFOX) options.setBinary(process.env.FIREFOX);
  const service = new firefox.ServiceBuilder(process.env.GECKODRIVER).setHostname("127.0.0.1");
  driver = await new Builder().forBrowser("firefox").setFirefoxOptions(options).setFirefoxService(service).build();
});

test.afterAll(() => driver?.quit());

const find = (selector) => driver.wait(until.elementLocated(By.css(selector)), 20_000);
const shows = (id, text) =>
  expect.poll(() => driver.executeScript((id) => document.querySelector(`[data-testid=${id}]`)?.textContent, id)).toContain(text);

async function solveAndPlay(address) {
  await driver.get(address);
  await find("[data-testid=result][data-state=current]");
  await driver.executeScript(() => document.querySelector("[aria-label=Distribution]").select());
  await find("[aria-label=Distribution]").sendKeys("90 5 5");
  await shows("average-length", "0.7263");
  await find("[aria-label='Step forward']").click();
  await find(".player[data-step='1']");
  await find("[aria-label='Go to the end']").click();
  await shows("narration", "the message is back");
}

test("Firefox solves, plays, draws in colour, and opens and closes the Export menu", async ({ site }) => {
  await solveAndPlay(site);
  const colours = async () => [await find(".tree").getCssValue("background-color"), await find(".tree .leaf .chip").getCssValue("fill")];
  const before = await colours();
  await find("[aria-label='Switch between light and dark']").click();
  const all = [...before, ...(await colours()), "rgb(0, 0, 0)"];
  expect(new Set(all).size, all.join(" ")).toBe(5);

  const menu = await find("#export-menu");
  expect(await menu.isDisplayed()).toBe(false);
  await find("[popovertarget=export-menu]").click();
  expect(await menu.isDisplayed()).toBe(true);
  await find("h1").click();
  expect(await menu.isDisplayed()).toBe(false);
});

test("Firefox solves and plays aifv.html from disk", () => solveAndPlay(pathToFileURL("dist/aifv.html").href));
