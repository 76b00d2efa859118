// Changes of behaviour: the examples of the old release that passed then, and fail with the new code.
import type { Documentation, Page } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";
import type { Example, ExampleGroup, ExampleVerdict } from "../examples/example.js";
import { ExampleFinder, examplesIn } from "../examples/finding.js";
import { type LoadModules, runGroup } from "../examples/running.js";
import { type Change, phrase, type ChangeText } from "./change.js";

/** A release whose code can be run. */
export interface Runnable {
  documentation: Documentation;
  loadFor(file: string): LoadModules;
}

const MAX_SHOWN = 200;

/** `changes` are those of the API, which tell where files have moved. */
export function changesOfBehaviour(older: Runnable, newer: Runnable, changes: readonly Change[]): Change[] {
  const finder = new ExampleFinder(newer.documentation);
  const [oldPages, newPages] = [pagesByFile(older), pagesByFile(newer)];
  const moves = new Map(changes.filter(({ kind }) => kind === "file").map(({ name, source }) => [name, source.file]));
  return examplesIn(older.documentation).flatMap((group) => {
    const oldPage = oldPages.get(group.file)!;
    if (oldPage.role !== undefined) return [];
    // Without its module, an example loads those that have its names now, as a guide's does.
    const page: Page = newPages.get(moves.get(group.file) ?? group.file) ?? { ...oldPage, kind: "guide" };
    const examples = group.examples.map((each) => ({
      ...each,
      ...finder.needsOf(each.code, { page, context: each.context }),
    }));
    const after = runGroup({ ...group, file: page.file, examples }, newer.loadFor(page.file));
    if (!after.some(({ verdict }) => verdict.status === "failed")) return [];
    const before = runGroup(group, older.loadFor(group.file));
    const entries = new Map(entriesOfPage(oldPage).map(({ entry }) => [entry.name, entry]));
    return examples.flatMap((example, index) => {
      const { verdict } = after[index]!;
      const entry = entries.get(example.name);
      const isNew = before[index]!.verdict.status === "passed" && verdict.status === "failed";
      return isNew && !entry?.flags.includes("internal")
        ? [changeOf(example, group, entry?.kind ?? oldPage.kind, verdict)]
        : [];
    });
  });
}

function pagesByFile({ documentation }: Runnable): Map<string, Page> {
  return new Map(documentation.pages.map((page) => [page.file, page]));
}

function changeOf(
  { name }: Example,
  { file }: ExampleGroup,
  kind: string,
  failure: ExampleVerdict & { status: "failed" },
): Change {
  const [code, actual] = [shortened(failure.code), shortened(failure.actual)];
  const detail: ChangeText =
    failure.expected === undefined
      ? phrase`has an example that now fails: ${code} gives ${actual}`
      : phrase`behaves differently: ${code} gave ${shortened(failure.expected)}, and now gives ${actual}`;
  return { name, change: "behaviour", level: "major", kind, details: [detail], source: { file, line: failure.line } };
}

function shortened(text: string): string {
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
}
