// From saving a file under `nldoc serve` until its page shows the change, beside a full build.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { library } from "../corpus.js";
import { environment, median, NLDOC, printRow, runOnce } from "../measure.js";

const EDITS = 7;
const TIMEOUT_MS = 30_000;

export async function run() {
  const { folder, files } = library(50);
  const full = runOnce([...NLDOC, "build", folder, "-o", "site"]);
  const [node, ...args] = [...NLDOC, "serve", "--port", "0"];
  const server = spawn(node, args, { cwd: folder, env: environment(), stdio: ["ignore", "pipe", "ignore"] });
  try {
    const [greeting] = await once(server.stdout, "data");
    const address = /http:\S+/.exec(greeting)[0];
    const times = [];
    for (let edit = 0; edit < EDITS; edit++) times.push(await timeEdit(files[edit * 101], address, `edited${edit}`));
    printRow("One edit under `serve`, 1,000 modules", { seconds: median(times) }, "our full build", full);
  } finally {
    server.kill();
  }
}

async function timeEdit(file, address, name) {
  const page = async () => (await fetch(new URL(`${basename(file)}.html`, address))).text();
  await page();
  await pause(300);
  const start = performance.now();
  appendFileSync(file, `\n(define (${name}) "New." 1)\n`);
  while (!(await page()).includes(name)) {
    if (performance.now() - start > TIMEOUT_MS) throw new Error(`the edit to ${file} never showed`);
    await pause(2);
  }
  return (performance.now() - start) / 1000;
}
