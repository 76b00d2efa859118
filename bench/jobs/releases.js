// How the time of `diff` grows with the library, and what ten releases add to a build. Both are cold.
import { execFileSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { library } from "../corpus.js";
import { NLDOC, printRow, race } from "../measure.js";

/** The folder of a repository in which each tag adds a function to one file. */
function repository(copies, tags) {
  const { folder, files } = library(copies);
  const identity = ["-c", "user.name=bench", "-c", "user.email=bench@example.invalid"];
  const git = (...args) => execFileSync("git", [...identity, ...args], { cwd: folder });
  git("init", "-q");
  for (let tag = 1; tag <= tags; tag++) {
    appendFileSync(files[0], `\n(define (added-${tag} x) x)\n`);
    git("add", "-A");
    git("commit", "-qm", `v1.${tag}`);
    git("tag", `v1.${tag}`);
  }
  return folder;
}

export function run() {
  const diffs = [50, 5].map((copies) => ["env", "-C", repository(copies, 2), ...NLDOC, "diff", "v1.1"]);
  const [large, small] = race(diffs, { runs: 3 });
  if (!large.stdout.includes("1 change, none breaking")) throw new Error("the comparison is wrong");
  printRow("Compare two releases of 1,000 modules", large, "a tenth of them", small);

  const build = [...NLDOC, "build", repository(5, 10), "-o", "site"];
  const [all, one] = race([[...build, "--versions", "v*"], build], { runs: 3 });
  printRow("100 modules with ten releases", all, "the working tree alone", one);
}
