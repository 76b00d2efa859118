// The slowest keystroke of a few searches in the site of 1,000 modules, up to the layout of its results.
/* global document */
import { execSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { library } from "../corpus.js";
import { NLDOC, printRow, runOnce } from "../measure.js";

const QUERIES = ["sql3x7:open", "line color", "e", "returns the"];

export async function run() {
  const { cwd } = runOnce([...NLDOC, "build", library(50).folder, "-o", "site"]);
  const browser = await chromium.launch({
    executablePath: execSync("command -v chromium", { encoding: "utf8" }).trim(),
  });
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(cwd, "site/index.html")).href);
    await page.getByRole("combobox").fill("zlib");
    await page.getByRole("option").first().waitFor();
    await page.getByText("Loading…").waitFor({ state: "hidden" });
    const times = await page.evaluate(timeKeystrokes, QUERIES);
    printRow("Slowest keystroke in search, 1,000 modules", { seconds: Math.max(...times) / 1000 });
  } finally {
    await browser.close();
  }
}

function timeKeystrokes(queries) {
  const input = document.querySelector("input[type=search]");
  return queries.flatMap((query) =>
    [...query].map((_, index) => {
      const start = performance.now();
      input.value = query.slice(0, index + 1);
      input.dispatchEvent(new Event("input"));
      document.body.getBoundingClientRect();
      return performance.now() - start;
    }),
  );
}
