// Which comments are documentation, and of what.
import type { Module } from "../../model/documentation.js";
import type { Markup } from "../markup/markup.js";
import { readsLikeProse } from "../markup/prose-detection.js";
import type { Definition, Docstring } from "./definitions.js";
import { withoutIndentation } from "./docstring-markup.js";
import { hasTags, TaggedComments } from "./tagged-comments.js";
import type { Unit } from "./unit.js";

/** Comments on consecutive lines of their own, or one block comment. */
interface CommentRun extends Docstring {
  end: number;
  /** How many semicolons open it. A block comment counts as three. */
  weight: number;
}

/** What a file says between its definitions. */
export interface Remark extends Docstring {
  type: "heading" | "prose";
}

/** An editor's settings, a version-control stamp, or a rule. */
const NOISE = /^(?:.*-\*-.*-\*-.*|\$(?:Id|Header|Revision)\b.*|[-=*;#_~ ]{4,}|vim?: .*)$/;
const CLOSING = /^(?:\S+ ends here|end of \S+|EOF)\.?$/i;
const LEGAL =
  /^[ \t]*(copyright\b|\(c\) |©|SPDX-)|all rights reserved|permission is hereby granted|redistribution and use|is free software/im;

/** What a file's comments say, besides what they add to its definitions. */
export interface Commentary {
  remarks: Remark[];
  /** What newlispdoc's tags say of the file, and the names that only they tell of. */
  module?: Module;
  definitions: Definition[];
}

/** Gives each definition without a docstring the comment right above it. `markup` is for comments with tags. */
export function readComments(unit: Unit, definitions: Definition[], markup: Markup | undefined): Commentary {
  const tagged = new TaggedComments(unit, definitions, markup);
  const starting = new Map<number, Definition>();
  for (const definition of definitions.toReversed()) {
    if (!definition.isExport) starting.set(unit.lineAt(definition.start), definition);
  }
  const remarks: Remark[] = [];
  const firstForm = unit.forms.items[0]?.start ?? Infinity;
  // What follows the last form, such as "x.lisp ends here", heads nothing.
  const lastForm = unit.forms.items.at(-1)?.start ?? 0;
  let isInLicence = false;
  for (const run of runsOf(unit)) {
    // A licence goes on to the end of the file's header.
    isInLicence = LEGAL.test(run.value) || (isInLicence && run.start < firstForm);
    const below = starting.get(unit.lineAt(run.end) + 1);
    const standsApart = !unit.text.startsWith("\n(", run.end);
    const isOutside = unit.columnAt(run.start) === 1;
    if (hasTags(run)) tagged.read(run, below?.namespace === "package" ? undefined : below);
    if (hasTags(run) || run.value === "" || isInLicence) continue;
    if (
      isOutside &&
      isTitle(run.value) &&
      run.start > firstForm &&
      run.start < lastForm &&
      run.weight >= (below ? 4 : 3)
    ) {
      remarks.push({ type: "heading", value: run.value, start: run.start });
    } else if (below && run.weight < 4 && below.namespace !== "system") {
      if (!isForMaintainers(run.value)) below.docstring ??= run;
    } else if (
      isOutside &&
      (run.start < firstForm || (run.weight >= 3 && standsApart && !CLOSING.test(run.value))) &&
      isProse(run.value)
    ) {
      remarks.push({ type: "prose", value: run.value, start: run.start });
    }
  }
  return { remarks, module: tagged.module(), definitions: tagged.undefinedNames };
}

/** Code that is commented out, or a reminder. */
function isForMaintainers(value: string): boolean {
  return /^(#[+-]|\((def|let|set|in-package|declaim)|(TODO|FIXME|XXX)\b)/.test(value);
}

function isTitle(value: string): boolean {
  const isShort = /^\p{L}[^\n]{0,58}[^\n.:(]$/u.test(value) && value.split(" ").length <= 8;
  return isShort && !isForMaintainers(value) && !/\(def/.test(value);
}

function isProse(value: string): boolean {
  return !isForMaintainers(value) && readsLikeProse(value);
}

function runsOf(unit: Unit): CommentRun[] {
  const runs: (Omit<CommentRun, "value"> & { lines: string[] })[] = [];
  let lastStart = -1;
  for (const { start, end } of unit.comments) {
    const lineStart = start - unit.columnAt(start) + 1;
    if (lastStart >= lineStart || unit.text.slice(lineStart, start).trim() !== "") continue;
    lastStart = start;
    const written = unit.text.slice(start, end);
    if (written.startsWith("#|")) {
      runs.push({ start, end, weight: 3, lines: withoutIndentation(written.slice(2, -2).split("\n"), 1) });
      continue;
    }
    const content = written.replace(/^;+/, "");
    const last = runs.at(-1);
    if (last?.end === lineStart - 1 && unit.text[last.start] === ";") Object.assign(last, { end }).lines.push(content);
    else runs.push({ start, end, weight: written.length - content.length, lines: [content] });
  }
  return runs.map(({ lines, start, ...run }) => {
    const kept = lines.map((line) => (line.length < 500 && NOISE.test(line.trim()) ? "" : line));
    const skipped = Math.max(
      kept.findIndex((line) => line.trim() !== ""),
      0,
    );
    const textStart = skipped === 0 ? start : unit.startOfLine(unit.lineAt(start) + skipped);
    return { ...run, start: textStart, value: withoutIndentation(kept, 0).join("\n").trim() };
  });
}
