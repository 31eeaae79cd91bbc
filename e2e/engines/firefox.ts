// Playwright can only drive its own build of Firefox, so Puppeteer does.
import { launch } from "puppeteer-core";
import { findFirefox } from "../../scripts/browsers.js";
import { WINDOW, type Driver } from "./driver.js";
import { testFlows } from "./flows.js";

const executablePath = findFirefox();

async function startFirefox(): Promise<Driver> {
  const browser = await launch({ browser: "firefox", executablePath, defaultViewport: WINDOW });
  const page = await browser.newPage();
  return {
    visit: (url) => page.goto(url),
    evaluate: (action, ...values) => page.evaluate(action, ...values),
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    click: (selector) => page.click(selector),
    close: () => browser.close(),
  };
}

testFlows(startFirefox);
