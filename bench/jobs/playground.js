// From the first press of Run, in a fresh tab on a file, to the layout of its result.
/* global document, MutationObserver */
import { execSync } from "node:child_process";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { median, NLDOC, NLISP, printRow, race, runOnce } from "../measure.js";

const EXAMPLES = resolve(import.meta.dirname, "../../examples");
const RUNS = 7;

export async function run() {
  const module = join(runOnce([...NLDOC, "build", EXAMPLES, "-o", "site"]).cwd, "site/text.lsp.html");
  const manual = join(runOnce([...NLDOC, "manual", "-o", "site"]).cwd, "site/newlisp_manual.html");
  const [peer] = race([[...NLISP, "-n", join(EXAMPLES, "text.lsp"), "-e", '(Text:slug "A b")']]);
  const browser = await chromium.launch({
    executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim(),
  });
  try {
    printRow("First Run in a module's page", await firstRun(browser, module), "nlisp, loading the module", peer);
    printRow("First Run in the manual", await firstRun(browser, manual));
  } finally {
    await browser.close();
  }
}

async function firstRun(browser, file) {
  const times = [];
  while (times.length < RUNS) {
    // Each page of its own has empty caches.
    const page = await browser.newPage();
    await page.goto(pathToFileURL(file).href);
    await page.locator("[data-example] .run").first().hover();
    times.push(await page.evaluate(timeRun));
    await page.close();
  }
  return { seconds: median(times) / 1000 };
}

function timeRun() {
  const block = document.querySelector("[data-example]");
  const start = performance.now();
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (block.querySelector("output .result")?.getBoundingClientRect()) resolve(performance.now() - start);
    });
    observer.observe(block, { childList: true, subtree: true });
    block.querySelector(".run").click();
  });
}
