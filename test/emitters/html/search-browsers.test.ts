// The same steps in both browsers, with what Playwright's and Puppeteer's pages have in common.
import { pathToFileURL } from "node:url";
import { describe, expect } from "vitest";
import { useBrowser } from "../../support/browser.js";
import { folderWith } from "../../support/commands.js";
import { useFirefox } from "../../support/firefox.js";
import { testWith } from "../../support/programs.js";
import { build, sample } from "./sample.js";

const GEO = "lib/geo.lsp.html";
const PATIENT = { timeout: 15_000 };
const publish = (options?) => `${pathToFileURL(folderWith(build(sample(), options)))}/`;
const textsOf = (page, selector) => page.$$eval(selector, (all) => all.map((each) => each.textContent));
const arrivesAt = (page, url) => expect.poll(() => page.evaluate("location.href"), PATIENT).toBe(url);

async function search(page, query) {
  await page.keyboard.press("Escape");
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  await expect.poll(async () => (await textsOf(page, ".search [role=status]"))[0], PATIENT).toMatch(/result|Nothing/);
  return textsOf(page, "[role=option] > b");
}

describe.each([
  ["chromium", useBrowser()],
  ["firefox-esr", useFirefox()],
])("%s", (browser, open) => {
  const test = testWith(browser);

  test("search finds names, parts of names, files and text", async () => {
    const { page, problems } = await open(publish() + GEO);
    expect(await search(page, "a->b")).toEqual(["Geo:a->b", "Geo:area"]);
    expect(await search(page, "atom?")).toEqual(["atom?"]);
    expect(await search(page, "(GEO:tw")).toEqual(["Geo:twice"]);
    expect((await search(page, "geo.lsp indivisible"))[0]).toBe("atom?");
    expect(await search(page, "parallelogram")).toEqual(["Functions"]);
    expect(await search(page, "<img src=x> [*\\")).toEqual([]);
    expect(problems).toEqual([]);
  });

  test("the arrow keys choose a result, and Enter or a click follows it", async () => {
    const site = publish();
    const { page } = await open(site + GEO);
    expect(await search(page, "log-")).toEqual(["log-info", "log-warn"]);
    for (const key of ["ArrowUp", "ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    await arrivesAt(page, `${site}log.lsp.html#_log-warn`);
    await page.waitForSelector(".search input");
    await search(page, "a->b");
    await page.click("[role=option]");
    await arrivesAt(page, `${site}${GEO}#Geo_a-%3Eb`);
  });

  test("Enter before the data has loaded is not lost", async () => {
    const site = publish();
    const { page } = await open(site + GEO);
    // Within one task, so that no file can arrive in between.
    const status = await page.$eval(".search input", (input) => {
      input.focus();
      input.value = "log-warn";
      input.dispatchEvent(new Event("input"));
      input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
      return input.parentElement.querySelector("[role=status]").textContent;
    });
    expect(status).toBe("Loading…");
    await arrivesAt(page, `${site}log.lsp.html#_log-warn`);
  });

  test("on a phone the field opens to the full width, and Copy is visible", async () => {
    const { page } = await open(publish() + GEO, { viewport: { width: 360, height: 700 } });
    const width = () => page.$eval(".search input", (input) => input.getBoundingClientRect().width);
    expect(await page.$eval(".copy", (button) => getComputedStyle(button).opacity)).toBe("1");
    expect(await width()).toBeLessThan(200);
    await page.click(".search input");
    expect(await width()).toBeGreaterThan(320);
  });
});
