// nldoc help
import { footerOf, FULL_WIDTH, lineOf } from "../../help/showing.js";
import { paint } from "../../help/colours.js";
import type { Topic } from "../../help/topic.js";
import { onlyName, print, withRequest, type Switches } from "../help/arguments.js";
import { Library } from "../help/library.js";
import { shownPath } from "../paths.js";

const SWITCHES: Switches = new Map([
  ["--short", "only the call pattern and the summary, on one line"],
  ["--json", "the name's record, as in the index format"],
]);

export function run(args: string[]): Promise<number> {
  return withRequest("help", SWITCHES, args, async (request) => {
    const topics = await new Library().find(onlyName(request));
    const [topic] = topics;
    if (!topic) return 1;
    if (request.flags.has("--json"))
      return print(`${JSON.stringify(topic.record, null, request.flags.has("--short") ? 0 : 2)}\n`);
    if (request.flags.has("--short")) return print(lineOf(topic));
    return print((await fitted(topic)) + footerOf(topics, shownPath));
  });
}

async function fitted({ entry, text }: Topic): Promise<string> {
  const width = process.stdout.columns || FULL_WIDTH;
  return width < FULL_WIDTH ? (await import("../../emitters/text/entry.js")).entryText(entry, { width, paint }) : text;
}
