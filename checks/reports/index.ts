// The forms in which findings are reported. A new one is a function and a row.
import type { Findings } from "../index.js";
import { githubReport } from "./github.js";
import { junitReport } from "./junit.js";
import { textReport } from "./text.js";

export const REPORTERS = {
  text: textReport,
  github: githubReport,
  junit: junitReport,
  json: (findings: Findings): string => `${JSON.stringify({ format: 1, ...findings }, undefined, 2)}\n`,
};
