// A site of 1,000 modules that is built again, with its cache and its earlier output, beside newlispdoc.
import { appendFileSync } from "node:fs";
import { library } from "../corpus.js";
import { emptyFolder, median, NLDOC, printRow, runOnce } from "../measure.js";

const RUNS = 7;

export function run() {
  const { folder, files } = library(50);
  const place = { cwd: emptyFolder(), cache: emptyFolder() };
  const build = () => runOnce([...NLDOC, "build", folder, "-o", "site"], place);
  const edit = (round) => appendFileSync(files[round * 101], `\n;; New.\n(define (edited${round}) 1)\n`);
  build();
  for (const [job, change] of [
    ["1,000 modules, warm, nothing changed", () => {}],
    ["1,000 modules, warm, one edited", edit],
  ]) {
    const rounds = Array.from({ length: RUNS }, (_, round) => {
      change(round);
      return [build(), runOnce(["newlispdoc", ...files])];
    });
    const [ours, theirs] = [0, 1].map((side) =>
      median(
        rounds.map((round) => round[side]),
        ({ seconds }) => seconds,
      ),
    );
    printRow(job, ours, "`newlispdoc`", theirs);
  }
}
