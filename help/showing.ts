// Topics as a terminal shows them.
import { basename } from "node:path";
import { withoutControls } from "../model/diagnostics.js";
import { paint } from "./colours.js";
import type { Listing, Topic } from "./topic.js";

/** The width that a topic's text has. */
export const FULL_WIDTH = 80;
const MAX_NAME_COLUMN = 24;

/** What follows a topic's text: where it is defined, and how to load it. `shown` shortens a path. */
export function footerOf([topic, ...others]: readonly Topic[], shown: (path: string) => string): string {
  if (topic?.path === undefined || topic.entry.kind === "builtin") return "";
  const placeOf = ({ path, entry }: Topic): string => `${shown(path!)}:${entry.source.line}`;
  const rows: [label: string, value: string][] = [["Source:", placeOf(topic)]];
  if (topic.isStandard) rows.push(["Load with:", `(module ${JSON.stringify(basename(topic.path))})`]);
  const elsewhere = others.filter(({ path }) => path !== topic.path).map(placeOf);
  if (elsewhere.length > 0) rows.push(["Also in:", elsewhere.join(", ")]);
  return `\n${rows.map(([label, value]) => `  ${paint(label, "strong")} ${withoutControls(value)}\n`).join("")}`;
}

/** One method of several classes. Those that only inherit it have a line each. */
export function methodsOf(topics: readonly Topic[], shown: (path: string) => string): string {
  const own = topics.filter(({ entry }) => !entry.inheritedFrom).map((topic) => topic.text + footerOf([topic], shown));
  const inherited = topics.flatMap(({ entry: { name, inheritedFrom } }) =>
    inheritedFrom ? withoutControls(`${name} is inherited from ${inheritedFrom}.\n`) : [],
  );
  return [...own, inherited.join("")].filter((part) => part !== "").join("\n");
}

/** The first call pattern and the summary. */
export function lineOf({ entry: { name, syntax }, summary }: Topic): string {
  const pattern = syntax[0]?.replace(/\s+/g, " ") ?? name;
  // A pattern may leave out the name's context, as a method's does.
  const usage = pattern.includes(name) ? pattern : `${name} ${pattern}`;
  return `${`${paint(withoutControls(usage), "syntax")}  ${summary}`.trimEnd()}\n`;
}

/** A line for each, with the summaries in a column. They are cut at `width`, if there is one. */
export function tableOf(listings: readonly Listing[], width: number | undefined): string {
  const column = listings.reduce(
    (most, { name }) => (name.length > MAX_NAME_COLUMN ? most : Math.max(most, name.length)),
    0,
  );
  const rowOf = ({ name, summary }: Listing): string => {
    const gap = " ".repeat(Math.max(column - name.length, 0) + 2);
    const room = width ? Math.max(width - name.length - gap.length, 1) : Infinity;
    const shown = summary.length > room ? `${[...summary].slice(0, room - 1).join("")}…` : summary;
    return `${(paint(withoutControls(name), "syntax") + gap + shown).trimEnd()}\n`;
  };
  return listings.map(rowOf).join("");
}
