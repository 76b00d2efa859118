// Drives Debian's Firefox, which Playwright cannot. Use it within `testWith("firefox-esr")`.
import { launch } from "puppeteer-core";
import { afterAll, onTestFinished } from "vitest";
import { which } from "./programs.js";

/** Requests for other machines go to a closed port of this one. Firefox never sends loopback through a proxy. */
const OFFLINE = {
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": 1,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": 1,
  "network.proxy.failover_direct": false,
  "network.proxy.allow_bypass": false,
  "network.dns.disablePrefetch": true,
};

/**
 * Call this once at the top of a test file: its tests then share one browser. The function that it returns opens a
 * tab for the current test, and gives Puppeteer's page with the errors that its scripts threw.
 */
export function useFirefox() {
  let browser;
  afterAll(async () => (await browser)?.close());

  return async (url, { viewport = { width: 1280, height: 800 } } = {}) => {
    browser ??= launch({ browser: "firefox", executablePath: which("firefox-esr"), extraPrefsFirefox: OFFLINE });
    const page = await (await browser).newPage();
    onTestFinished(() => page.close());
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    await page.setViewport(viewport);
    await page.goto(url);
    return { page, problems };
  };
}
