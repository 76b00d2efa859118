import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { accessibilityViolations, useBrowser } from "../../support/browser.js";
import { folderWith } from "../../support/commands.js";
import { testWith } from "../../support/programs.js";
import { build, sample } from "./sample.js";

const test = testWith("chromium");
const open = useBrowser();
const GEO = "lib/geo.lsp.html";
const PHONE = { viewport: { width: 360, height: 700 } };

const publish = (options?) => `${pathToFileURL(folderWith(build(sample(), options)))}/`;
const background = (page) => page.evaluate("getComputedStyle(document.body).backgroundColor");

async function search(page, query) {
  await page.keyboard.press("Escape");
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  await page
    .getByRole("status")
    .filter({ hasText: /result|Nothing/ })
    .waitFor();
  return page.locator("[role=option] > b").allTextContents();
}

test("the contents follow the reader, and searching leaves the page where it is", async () => {
  const { page } = await open(`${publish()}${GEO}#Geo_area`, { viewport: { width: 1280, height: 400 } });
  await expect.poll(() => page.locator(".toc [aria-current]").allTextContents()).toEqual(["area"]);
  const position = await page.evaluate("scrollY");
  await search(page, "log");
  expect(await page.evaluate("scrollY")).toBe(position);
});

test("search data is loaded only when wanted, and nothing comes from elsewhere", async () => {
  const site = publish();
  const { page, requests } = await open(`${site}docs/tour.html`);
  const loaded = () => requests.map((url) => url.replace(site, "")).sort();
  expect(loaded()).toEqual(["docs/dot.svg", "docs/tour.html", "theme/theme.css", "theme/theme.js"]);
  await search(page, "area");
  expect(loaded()).toContain("search/1.js");
});

test("a copy of the first release's theme still searches today's site, and opens its sidebar", async () => {
  const stored = new URL("../../compatibility/fixtures/format-1/site/theme/", import.meta.url);
  const theme = ["theme.css", "theme.js"].map((path) => ({ path, content: readFileSync(new URL(path, stored)) }));
  const { page, problems } = await open(publish({ theme }) + GEO);
  expect(await search(page, "point walks")).toEqual(["Geo:a->b"]);
  expect(await page.locator(".sidebar").getByText("log.lsp").isVisible()).toBe(true);
  expect(problems).toEqual([]);
});

test("the theme follows the system, can be switched, and stays switched", async () => {
  const site = publish();
  const { page } = await open(site + GEO, { colorScheme: "dark" });
  expect(await background(page)).toBe("rgb(20, 23, 28)");
  await page.getByRole("button", { name: "theme" }).click();
  expect(await background(page)).toBe("rgb(255, 255, 255)");
  await page.goto(`${site}index.html`);
  expect(await background(page)).toBe("rgb(255, 255, 255)");
});

test("a button copies an example", async () => {
  const { page } = await open(publish() + GEO, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.getByRole("button", { name: "Copy" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  expect(await page.evaluate("navigator.clipboard.readText()")).toBe('(+ 1 (Geo:area 2 3)) ; "seven"');
});

test("a single file searches and follows results by itself", async () => {
  const url = `${publish({ singleFile: true })}index.html`;
  const { page, requests, problems } = await open(url);
  await search(page, "load it first");
  await page.keyboard.press("Enter");
  expect(await page.locator(":target").textContent()).toBe("Setting up");
  expect(await accessibilityViolations(page)).toEqual([]);
  expect([requests, problems]).toEqual([[url], []]);
});

for (const [name, options] of [
  ["wide", {}],
  ["narrow", PHONE],
]) {
  test(`a ${name} page can be read and left without JavaScript`, async () => {
    const site = publish();
    const { page } = await open(site + GEO, { javaScriptEnabled: false, ...options });
    expect(await page.getByText("Measures a rectangle").isVisible()).toBe(true);
    if (options === PHONE) await page.getByText("Pages", { exact: true }).click();
    await page.locator(".sidebar").getByText("log.lsp").click();
    await page.waitForURL(`${site}log.lsp.html`);
  });
}

for (const [theme, colorScheme, screen] of [
  ["default", "light", {}],
  ["default", "dark", {}],
  ["default", "dark", PHONE],
  ["plain", "light", PHONE],
  ["plain", "dark", {}],
]) {
  test(`the ${theme} theme in ${colorScheme} is accessible, and fits a ${screen === PHONE ? "phone" : "desktop"}`, async () => {
    const site = publish({ theme, header: "A draft", externalNames: new Map([["+", "https://manual.example/#plus"]]) });
    const { page } = await open(`${site}index.html`, { colorScheme, ...screen });
    for (const path of [
      "index.html",
      "index-names.html",
      "docs/tour.html",
      "lib/geo.lsp.src.html#L2",
      `${GEO}#Geo_area`,
    ]) {
      await page.goto(site + path);
      expect(await accessibilityViolations(page), path).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth - innerWidth"), path).toBeLessThanOrEqual(0);
    }
    await search(page, "a");
    expect(await accessibilityViolations(page)).toEqual([]);
  });
}
