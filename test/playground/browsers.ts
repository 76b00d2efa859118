// One small interface to Chromium and Firefox, so that the same tests drive both.
import { useBrowser } from "../support/browser.js";
import { useFirefox } from "../support/firefox.js";
import { testWith } from "../support/programs.js";

export function useBothBrowsers() {
  const [chromium, firefox] = [useBrowser(), useFirefox()];
  return [
    {
      name: "Chromium",
      test: testWith("chromium"),
      open: async (url) => readerOf(await chromium(url, { offline: true })),
    },
    { name: "Firefox", test: testWith("firefox-esr"), open: async (url) => readerOf(await firefox(url)) },
  ];
}

/** What a reader does, in the terms that Playwright and Puppeteer share. */
function readerOf({ page, problems }) {
  const textOf = (selector) => page.evaluate((selector) => document.querySelector(selector)?.textContent, selector);
  return {
    page,
    problems,
    code: () => textOf("[role=textbox]"),
    /** The texts of the parts of the result that match. */
    shown: (selector) =>
      page.evaluate((selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent), selector),
    type: (text) => page.keyboard.type(text),
    async click(label) {
      const find = (label) =>
        [...document.querySelectorAll("button")].find((button) => button.textContent === label && !button.disabled);
      while (!(await page.evaluate(`Boolean((${find})(${JSON.stringify(label)}))`))) await page.evaluate(nextFrame);
      await (await page.evaluateHandle(find, label)).click();
    },
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.reverse()) await page.keyboard.up(key);
    },
    async replaceCode(code) {
      await (await page.waitForSelector("[role=textbox]")).click();
      await this.press("Control", "a");
      await this.type(code);
    },
  };
}

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => resolve(undefined)));
