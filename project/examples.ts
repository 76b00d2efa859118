// Runs a project's examples on its files.
import type { ExampleGroup } from "../checks/examples/example.js";
import { examplesByPage } from "../checks/examples/finding.js";
import { type ExampleResult, resultsOf } from "../checks/examples/results.js";
import { type LoadModules, runGroup } from "../checks/examples/running.js";
import type { LoadOptions } from "../extractor/newlisp/index.js";
import { createLoader } from "../extractor/newlisp/loading/session.js";
import type { Documentation } from "../model/documentation.js";
import type { ExtractionContext } from "./extraction/project.js";
import type { Settings } from "./options/settings.js";
import { withPauses } from "./pausing.js";

/** Loads the modules of `documentation` for the examples in `file`, as a build loads them. */
export function loadFor(
  file: string,
  documentation: Documentation,
  options: LoadOptions,
  filesRead?: Set<string>,
): LoadModules {
  const sources = sourcesOf(documentation);
  return (files, prepare) => {
    const loader = createLoader(options, { prepare, onConsult: (path) => filesRead?.add(path) });
    for (const each of files) loader.loadFile(each, sources.get(each) ?? "");
    // The example's own paths count from the file that it stands in.
    loader.workBeside(file);
    return loader;
  };
}

export interface CheckContext extends ExtractionContext {
  /** Stops the work between two files. */
  signal?: AbortSignal;
}

/** Without `options`, nothing is loaded, and every example is skipped. */
export async function runExamples(
  documentation: Documentation,
  options: LoadOptions | undefined,
  { allChecks }: Settings,
  { cache, progress, signal }: CheckContext,
): Promise<ExampleResult[]> {
  const groups: ExampleGroup[] = [];
  for await (const some of withPauses(examplesByPage(documentation), signal)) groups.push(...some);
  const results: ExampleResult[][] = [];
  for await (const group of withPauses(groups, signal)) {
    progress?.("Running the examples of file", results.length + 1, groups.length);
    const files = new Set([...new Set(group.examples.map(({ loads }) => loads))].flat());
    const sources = [...files].map((file) => Buffer.from(sourcesOf(documentation).get(file) ?? ""));
    const key = [allChecks, options && { ...options, root: undefined }];
    const slot = options?.trust
      ? undefined
      : cache?.slot<ExampleResult[]>(`examples ${group.file}`, key, [Buffer.from(JSON.stringify(group)), ...sources]);
    let found = slot?.get();
    if (!found) {
      const filesRead = new Set<string>();
      found = resultsOf(
        group,
        runGroup(group, options && loadFor(group.file, documentation, options, filesRead), { allChecks }),
      );
      slot?.set(found, [...filesRead]);
    }
    results.push(found);
  }
  return results.flat();
}

const SOURCES = new WeakMap<Documentation, Map<string, string>>();

function sourcesOf(documentation: Documentation): Map<string, string> {
  if (!SOURCES.has(documentation))
    SOURCES.set(documentation, new Map(documentation.pages.map(({ file, source = "" }) => [file, source])));
  return SOURCES.get(documentation)!;
}
