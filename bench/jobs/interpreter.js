// The programs of ../programs beside real newLISP, and the start beside Node's.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { BARE_NODE, NLISP, printRow, race } from "../measure.js";

const PROGRAMS = join(import.meta.dirname, "../programs");

export function run() {
  const results = readdirSync(PROGRAMS).map((file) => {
    const args = ["-n", join(PROGRAMS, file)];
    const [ours, theirs] = race([
      [...NLISP, ...args],
      ["newlisp", ...args],
    ]);
    if (ours.stdout !== theirs.stdout) throw new Error(`${file} printed ${ours.stdout}, not ${theirs.stdout}`);
    printRow(file, ours, "newlisp", theirs);
    return { ours, theirs };
  });
  const mean = (side) => ({
    seconds: Math.exp(results.reduce((sum, result) => sum + Math.log(result[side].seconds), 0) / results.length),
  });
  printRow("Geometric mean of the programs", mean("ours"), "newlisp", mean("theirs"));

  const [start, bare] = race([[...NLISP, "-n", "-e", "1"], BARE_NODE], { runs: 21 });
  printRow("`nlisp -n -e 1`", start, "`node -e 0`", bare);
}
