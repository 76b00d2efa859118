// nldoc apropos
import { search } from "../../help/search.js";
import { tableOf } from "../../help/showing.js";
import { withoutControls } from "../../model/diagnostics.js";
import { print, withRequest } from "../look-up-arguments.js";
import { HelpLookup } from "../../help/shell/lookup.js";
import { Terminal } from "../terminal.js";

export function run(args: string[]): Promise<number> {
  return withRequest("apropos", new Map(), args, async ({ operands }) => {
    const pattern = operands.join(" ");
    const found = search(await new HelpLookup(new Terminal()).listings(), pattern);
    if (found.length > 0) return print(tableOf(found, process.stdout.columns));
    process.stderr.write(`nldoc: nothing matches "${withoutControls(pattern)}".\n`);
    return 1;
  });
}
