// What `nldoc help` prints.
import { toJson } from "../../model/diagnostics.js";
import { footerOf, lineOf, methodsOf } from "../showing.js";
import type { Topic } from "../topic.js";
import { shownPath } from "../../project/paths.js";

export const HELP_SWITCHES: ReadonlyMap<string, string> = new Map([
  ["--short", "only the call pattern and the summary, on one line"],
  ["--json", "the name's record, as in the index format"],
]);

/** The first of `topics` is shown, or each if they are the methods of several classes. The result may be in colour. */
export function answerOf(topics: readonly Topic[], flags: ReadonlySet<string>): string {
  const [first] = topics as [Topic];
  const isList = topics.some(({ entry, alias }) => (alias ?? entry.name) !== (first.alias ?? first.entry.name));
  if (flags.has("--json")) {
    return `${toJson(isList ? topics.map(({ record }) => record) : first.record, flags.has("--short") ? 0 : 2)}\n`;
  }
  if (flags.has("--short")) return (isList ? topics : [first]).map(lineOf).join("");
  return isList ? methodsOf(topics, shownPath) : first.text + footerOf(topics, shownPath);
}
