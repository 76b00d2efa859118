// How time and output grow with ten times the input.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { library, longFile } from "../corpus.js";
import { NLDOC, printRow, race } from "../measure.js";

export function run() {
  for (const [job, small, large] of [
    ["1,000 modules", library(5), library(50)],
    ["One file of 80,000 lines", longFile(1), longFile(10)],
  ]) {
    const builds = [large, small].map(({ folder }) => [...NLDOC, "build", folder, "-o", "site"]);
    const [ours, tenth] = race(builds, { runs: 3 });
    printRow(
      `${job} (${(bytesIn(ours.cwd) / bytesIn(tenth.cwd)).toFixed(1)} times the output)`,
      ours,
      "a tenth of it",
      tenth,
    );
  }
}

function bytesIn(folder) {
  const files = readdirSync(folder, { recursive: true }).map((path) => statSync(join(folder, path)));
  return files.reduce((sum, status) => sum + (status.isFile() ? status.size : 0), 0);
}
