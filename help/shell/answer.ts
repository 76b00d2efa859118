// What `nldoc help` prints.
import { footerOf, lineOf } from "../showing.js";
import type { Topic } from "../topic.js";
import { shownPath } from "../../project/paths.js";

export const HELP_SWITCHES: ReadonlyMap<string, string> = new Map([
  ["--short", "only the call pattern and the summary, on one line"],
  ["--json", "the name's record, as in the index format"],
]);

/** The first of `topics` is shown. The result may be in colour. */
export function answerOf(topics: readonly Topic[], flags: ReadonlySet<string>): string {
  const topic = topics[0]!;
  if (flags.has("--json")) return `${JSON.stringify(topic.record, null, flags.has("--short") ? 0 : 2)}\n`;
  return flags.has("--short") ? lineOf(topic) : topic.text + footerOf(topics, shownPath);
}
