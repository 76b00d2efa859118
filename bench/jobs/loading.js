// How the time of a build grows with ten times the files that load each other.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { emptyFolder, NLDOC, printRow, race } from "../measure.js";

const FILES = 2000;

const functionsOf = (name, count) =>
  Array.from({ length: count }, (_, at) => `;; Adds ${at}.\n(define (${name}:add-${at} n) (+ n ${at}))\n`).join("\n");

/** Each module loads the file that `loadOf` names, and calls one of its functions. */
function project(count, loadOf) {
  const folder = emptyFolder();
  writeFileSync(join(folder, "M0.lsp"), functionsOf("M0", 200));
  for (let at = 1; at < count; at++) {
    const other = loadOf(at);
    const opening = `(load "${other}.lsp")\n(set 'M${at}:start (${other}:add-1 ${at}))\n\n`;
    writeFileSync(join(folder, `M${at}.lsp`), opening + functionsOf(`M${at}`, 5));
  }
  return folder;
}

export function run() {
  for (const [job, loadOf] of [
    [`${FILES.toLocaleString("en")} files that load one base`, () => "M0"],
    [`A load chain of ${FILES.toLocaleString("en")} files`, (at) => `M${at - 1}`],
  ]) {
    const builds = [FILES, FILES / 10].map((count) => [...NLDOC, "build", project(count, loadOf), "-o", "site"]);
    const [ours, tenth] = race(builds, { runs: 3 });
    printRow(job, ours, "a tenth of it", tenth);
  }
}
