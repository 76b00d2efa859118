// The checks that take too long to follow typing, and so run when a file is saved: its examples, and `allChecks`.
import type { Example, ExampleRun } from "../../../checks/examples/example.js";
import { examplesIn } from "../../../checks/examples/finding.js";
import { failureOf, resultsOf } from "../../../checks/examples/results.js";
import { runGroup } from "../../../checks/examples/running.js";
import { lint } from "../../../checks/lint/index.js";
import type { Diagnostic } from "../../../model/diagnostics.js";
import type { Documentation, Page } from "../../../model/documentation.js";
import { indexCode } from "../../../project/code-index.js";
import { loadFor } from "../../../project/examples.js";
import { loadOptionsOf } from "../../../project/extraction/newlisp.js";
import type { Inputs } from "../../../project/finding/inputs.js";
import type { Settings } from "../../../project/options/settings.js";

export interface SavedFinding {
  diagnostic: Diagnostic;
  correction?: Correction;
}

/** The result that an example states, and the one that it gives. */
export interface Correction {
  /** Where `stated` starts, in lines below the diagnostic's. */
  linesBelow: number;
  stated: string;
  /** What stands before it in that line of the example. */
  before: string;
  actual: string;
}

/** A longer result is nothing to paste into a comment. */
const MAX_RESULT_LENGTH = 2000;

export function savedFindings(
  file: string,
  documentation: Documentation,
  inputs: Inputs,
  settings: Settings,
): SavedFinding[] {
  const pages = documentation.pages.filter((page) => page.file === file);
  const linted = settings.allChecks ? requestedLint(documentation, pages) : [];
  return [...linted.map((diagnostic) => ({ diagnostic })), ...failedExamples(file, documentation, inputs, settings)];
}

/** What only the rules of `allChecks` find. The main thread runs the others. */
function requestedLint(documentation: Documentation, pages: Page[]): Diagnostic[] {
  const usual = new Set(lint(documentation, { pages }).map(({ code }) => code));
  const all = lint(documentation, { pages, allChecks: true, code: indexCode(documentation) });
  return all.filter(({ code }) => !usual.has(code));
}

function failedExamples(
  file: string,
  documentation: Documentation,
  inputs: Inputs,
  settings: Settings,
): SavedFinding[] {
  const options = loadOptionsOf(inputs, settings);
  if (!options || settings.examples === false) return [];
  const pages = documentation.pages.filter((page) => page.file === file);
  return examplesIn(documentation, pages).flatMap((group) => {
    const runs = runGroup(group, loadFor(file, documentation, options), { allChecks: settings.allChecks });
    return resultsOf(group, runs).flatMap((result, index) => {
      const diagnostic = failureOf(result);
      if (!diagnostic) return [];
      return { diagnostic, correction: correctionOf(group.examples[index]!, runs[index]!, diagnostic.line) };
    });
  });
}

/** An error is no result to state: the example needs mending. */
function correctionOf({ code, line }: Example, { steps }: ExampleRun, failingLine: number): Correction | undefined {
  const { statedAt, shown = "", ended } = steps.find(({ holds }) => holds === false) ?? {};
  if (!statedAt || ended !== "value" || shown.length > MAX_RESULT_LENGTH) return undefined;
  const lines = code.slice(0, statedAt.start).split("\n");
  return {
    linesBelow: line + lines.length - 1 - failingLine,
    stated: code.slice(statedAt.start, statedAt.end),
    before: lines.at(-1)!,
    actual: shown,
  };
}
