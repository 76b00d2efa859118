// How the time of `check` grows with the number of examples in one module.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { emptyFolder, NLDOC, printRow, race } from "../measure.js";

const INTRODUCTION = ";; @module many\n;; <pre>(set 'base 1)</pre>\n\n(set 'calls '())\n\n";

/** Every second example needs the introduction's set-up, and each changes the module's state. */
function moduleWith(count) {
  const entries = Array.from({ length: count }, (_, index) => {
    const example = `(f${index} ${index % 2 ? "base" : 1}) => ${index + 2}`;
    const definition = `(define (f${index} x) (push x calls) (+ x ${index} (length calls)))`;
    return `;; @syntax (f${index} <x>)\n;; Adds.\n;; @example\n;; ${example}\n${definition}\n`;
  });
  const folder = emptyFolder();
  writeFileSync(join(folder, "many.lsp"), INTRODUCTION + entries.join("\n"));
  return folder;
}

export function run() {
  for (const count of [2000, 20_000]) {
    const checks = [count, count / 10].map((each) => [...NLDOC, "check", moduleWith(each)]);
    const [ours, tenth] = race(checks, { runs: 3 });
    if (!ours.stdout.includes(`Examples: ${count} passed`)) throw new Error("not every example has passed");
    printRow(`Check ${count.toLocaleString("en")} examples in one module`, ours, "a tenth of them", tenth);
  }
}
