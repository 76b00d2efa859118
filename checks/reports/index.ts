// The forms in which findings are reported. A new one is a function and a row.
import { toJson } from "../../model/diagnostics.js";
import type { Findings } from "../index.js";
import { githubReport } from "./github.js";
import { junitReport } from "./junit.js";
import { textReport } from "./text.js";

export const REPORTERS = {
  text: textReport,
  github: githubReport,
  junit: junitReport,
  json: (findings: Findings): string => `${toJson({ format: 1, ...findings }, 2)}\n`,
};
