// The findings that a project has decided to live with. They are told apart without their lines, which move.
import type { Diagnostic } from "../model/diagnostics.js";

export interface KnownFinding {
  file: string;
  code: string;
  text: string;
  /** How often it occurs. */
  count: number;
}

/** In an order that depends on nothing but the findings, so that a change to the file is easy to review. */
export function baselineOf(findings: readonly Diagnostic[], kept: readonly KnownFinding[] = []): KnownFinding[] {
  const known = new Map(kept.map((each) => [keyOf(each), { ...each }]));
  for (const finding of findings.map(withoutPlace)) {
    const key = keyOf(finding);
    known.set(key, { ...finding, count: (known.get(key)?.count ?? 0) + 1 });
  }
  return [...known.keys()].sort().map((key) => known.get(key)!);
}

/** Those of `findings` that the baseline lists, and how many that it lists are not among them. */
export function matchBaseline(
  findings: readonly Diagnostic[],
  baseline: readonly KnownFinding[],
): { known: Set<Diagnostic>; gone: number } {
  const left = new Map(baselineOf([], baseline).map((each) => [keyOf(each), each.count]));
  const known = new Set<Diagnostic>();
  for (const finding of findings) {
    const key = keyOf(withoutPlace(finding));
    if (!left.get(key)) continue;
    left.set(key, left.get(key)! - 1);
    known.add(finding);
  }
  return { known, gone: [...left.values()].reduce((sum, count) => sum + count, 0) };
}

/** Leaves out what may change while the fault stays: line numbers, spacing, advice, and an example's actual result. */
function withoutPlace({ file, code, message }: Diagnostic): Omit<KnownFinding, "count"> {
  const text = message
    .replace(/\n {2}actual: .*/s, "")
    .replace(/(: did you mean \S+\?|: correct the name, or remove it)$/, "")
    .replace(/(\blines? |\.\w+:)\d+/g, "$1…")
    .replace(/\s+/g, " ");
  return { file, code, text };
}

function keyOf({ file, code, text }: Omit<KnownFinding, "count">): string {
  return [file, code, text].join("\n");
}
