// Runs a project's examples on its files.
import { examplesIn } from "../checks/examples/finding.js";
import { type ExampleResult, resultsOf } from "../checks/examples/results.js";
import { type Load, runGroup } from "../checks/examples/running.js";
import { createLoader, type LoadOptions } from "../extractor/newlisp/index.js";
import type { Documentation } from "../model/documentation.js";
import type { Settings } from "./options/settings.js";
import type { Progress } from "./progress.js";

/** Loads the modules of `documentation` for the examples in `file`, as a build loads them. */
export function loadFor(file: string, { pages }: Documentation, options: LoadOptions): Load {
  const sources = new Map(pages.map((page) => [page.file, page.source ?? ""]));
  return (files) => {
    const loader = createLoader([file, ...files], options);
    for (const each of files) loader.loadText(sources.get(each) ?? "");
    return loader;
  };
}

/** Without `options`, nothing is loaded, and every example is skipped. */
export function runExamples(
  documentation: Documentation,
  options: LoadOptions | undefined,
  { allChecks }: Settings,
  progress?: Progress,
): ExampleResult[] {
  const groups = examplesIn(documentation);
  return groups.flatMap((group, index) => {
    progress?.("Running the examples of file", index + 1, groups.length);
    return resultsOf(group, runGroup(group, options && loadFor(group.file, documentation, options), { allChecks }));
  });
}
