// The forms in which a comparison is reported. A new one is a function and a row.
import { asOneLine, toJson, withoutControls } from "../../model/diagnostics.js";
import { annotation } from "../reports/github.js";
import { type Change, describe, isBreaking, type ChangeText, sectionsOf } from "./change.js";
import type { NextVersion } from "./versions.js";

export interface ApiDiff {
  /** The names of the two releases. */
  old: string;
  new: string;
  changes: Change[];
  next: NextVersion;
}

export const DIFF_REPORTS = {
  text: textReport,
  markdown: markdownReport,
  json: jsonReport,
  github: githubReport,
} satisfies Record<string, (diff: ApiDiff) => string>;

export type DiffFormat = keyof typeof DIFF_REPORTS;

function textReport(diff: ApiDiff): string {
  const sections = sectionsOf(diff.changes).map(({ title, changes }) =>
    [`${title} (${changes.length}):`, ...changes.flatMap(textLines).map(asOneLine), ""].join("\n"),
  );
  return [...sections, `${asOneLine(summaryOf(diff))}\n`].join("\n");
}

function textLines(change: Change): string[] {
  const { source, patterns } = change;
  const place = change.kind === "file" ? "" : `  (${source.file}:${source.line})`;
  const line = `  ${plain(describe(change))}${place}`;
  if (!patterns || change.change === "added") return [line];
  return [line, ...patterns.removed.map((old) => `    - ${old}`), ...patterns.added.map((now) => `    + ${now}`)];
}

function summaryOf({ old, new: now, changes, next }: ApiDiff): string {
  const breaking = changes.filter(isBreaking).length;
  const total = `${changes.length} change${changes.length === 1 ? "" : "s"}, ${breaking || "none"} breaking`;
  const advice = next.version === undefined ? `a ${next.level} release` : next.version;
  return `From ${old} to ${now}: ${changes.length === 0 ? "no change of the API" : total}. Suggested next version: ${advice}.`;
}

function plain(phrase: ChangeText): string {
  return phrase.map((part) => (typeof part === "string" ? part : part.code).replace(/\s*\n\s*/g, " ")).join("");
}

function markdownReport(diff: ApiDiff): string {
  const sections = sectionsOf(diff.changes).map(({ title, changes }) => {
    const items = changes.map((change) => `- ${markdown(describe(change))}\n`);
    return `### ${title}\n\n${items.join("")}`;
  });
  const title = `## Changes since ${markdown([diff.old])}\n`;
  return withoutControls([title, ...sections, `${markdown([summaryOf(diff)])}\n`].join("\n"));
}

function markdown(phrase: ChangeText): string {
  const parts = phrase.map((part) => {
    const text = plain([part]);
    if (typeof part === "string") return text.replace(/[\\`*_[\]<>&|~#]/g, "\\$&");
    const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
    const [fence, padding] = ["`".repeat(longestRun + 1), longestRun > 0 ? " " : ""];
    return fence + padding + text + padding + fence;
  });
  return parts.join("");
}

function jsonReport({ changes, ...rest }: ApiDiff): string {
  const records = changes.map(({ name, change, level, kind, details, source, patterns }) => ({
    ...{ name, change, breaking: isBreaking({ level }), kind },
    details: details.map(plain),
    ...{ source, patterns },
  }));
  return `${toJson({ format: 1, ...rest, changes: records }, 2)}\n`;
}

/** GitHub shows only the first few annotations of a level, so the breaking changes come first and have their own. */
function githubReport(diff: ApiDiff): string {
  const annotations = sectionsOf(diff.changes).flatMap(({ changes }) =>
    changes.map((change) =>
      annotation({
        severity: isBreaking(change) ? "error" : "note",
        code: change.change,
        message: `${change.change === "added" ? "added " : ""}${plain(describe(change))}`,
        ...{ ...change.source, column: 1 },
      }),
    ),
  );
  return `${[...annotations, asOneLine(summaryOf(diff))].join("\n")}\n`;
}
