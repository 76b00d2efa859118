// Drives the installed Chromium. Use it within `testWith("chromium")`.
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, onTestFinished } from "vitest";
import { which } from "./programs.js";

/**
 * Call this once at the top of a test file: its tests then share one browser. The function that it returns opens a
 * tab for the current test, and takes Playwright's context options, such as `colorScheme` and `viewport`.
 */
export function useBrowser() {
  let browser;
  afterAll(async () => (await browser)?.close());

  return async (url, options = {}) => {
    browser ??= chromium.launch({ executablePath: which("chromium") });
    const context = await (await browser).newContext({ viewport: { width: 1280, height: 800 }, ...options });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    /** Every URL that the tab asked for, and what went wrong in it. */
    const requests = [];
    const problems = [];
    page.on("request", (request) => requests.push(request.url()));
    page.on("requestfailed", (request) => problems.push(`could not load ${request.url()}`));
    page.on("pageerror", (error) => problems.push(error.message));
    await context.route(leavesThisMachine, (route) => route.abort());
    await page.goto(url);
    return { page, requests, problems };
  };
}

function leavesThisMachine({ protocol, hostname }) {
  return protocol !== "file:" && !["127.0.0.1", "[::1]", "localhost"].includes(hostname);
}

/** What axe-core finds wrong with the page as it is now, a line a finding. */
export async function accessibilityViolations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}
