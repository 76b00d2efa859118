// nldoc help
import { paint } from "../../help/colours.js";
import { FULL_WIDTH } from "../../help/showing.js";
import type { Topic } from "../../help/topic.js";
import { answerOf, HELP_SWITCHES } from "../../help/shell/answer.js";
import { COMMANDS } from "../command-table.js";
import { onlyName, print, withRequest } from "../look-up-arguments.js";
import { HelpLookup } from "../../help/shell/lookup.js";
import { Terminal } from "../terminal.js";

export function run(args: string[]): Promise<number> {
  return withRequest("help", HELP_SWITCHES, args, async (request) => {
    const name = onlyName(request);
    const terminal = new Terminal();
    const topics = await new HelpLookup(terminal).find(name);
    if (topics.length > 0) return print(answerOf(await Promise.all(topics.map(fitted)), request.flags));
    if (COMMANDS.has(name)) terminal.say(`For nldoc's own command, see nldoc ${name} --help.`);
    return 1;
  });
}

/** Lays the text out again for a narrow terminal. */
async function fitted(topic: Topic): Promise<Topic> {
  const width = process.stdout.columns || FULL_WIDTH;
  if (width >= FULL_WIDTH) return topic;
  const { entryText } = await import("../../emitters/text/entry.js");
  return { ...topic, text: entryText(topic.entry, { width, paint }) };
}
