// Reads a command's arguments, as a table of options describes them.
import { Command, CommanderError, Option as Flag } from "commander";
import { UsageError } from "../model/diagnostics.js";
import { COMMANDS } from "./command-table.js";
import { checkValue } from "../project/options/validation.js";
import type { Option, OptionTable, ValuesOf } from "../project/options/table.js";

const MAX_LISTED_CHOICES = 16;

export interface CommandLine<Table extends OptionTable> {
  operands: string[];
  /** Only those that were given. */
  flags: ValuesOf<Table>;
}

/** Runs `action` with what `args` say, unless they ask for the command's usage. Returns the exit code. */
export async function withCommandLine<Table extends OptionTable>(
  name: string,
  table: Table,
  args: string[],
  action: (commandLine: CommandLine<Table>) => Promise<number>,
): Promise<number> {
  const command = new Command(`nldoc ${name}`)
    .usage(`[options] ${COMMANDS.get(name)?.operands ?? ""}`)
    .description(COMMANDS.get(name)?.summary ?? "")
    .helpOption("-h, --help", "show this usage")
    .allowExcessArguments()
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  for (const option of Object.values(table)) flagsOf(option).forEach((flag) => command.addOption(flag));
  try {
    command.parse(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return 0;
    throw new UsageError(error.message.replace(/^error: /, "").replace(/\n\((.*)\)/, ". $1"));
  }
  return action({ operands: command.args, flags: command.opts() });
}

function flagsOf({ flag: spelling, kind, help, repeatable, negation }: Option): Flag[] {
  if (spelling === undefined) return [];
  const listsChoices = kind.choices && kind.choices.length <= MAX_LISTED_CHOICES;
  const flag = new Flag(spelling, listsChoices ? `${help}: ${kind.choices!.join(", ")}` : help);
  if (!flag.required && !flag.optional) return switchesOf(flag);
  if (repeatable) flag.description += " (repeatable)";
  flag.argParser((argument, earlier: unknown) => {
    const value = checkValue(kind, kind.parse ? kind.parse(argument, earlier) : argument, flag.long!);
    return repeatable ? [...((earlier as unknown[] | undefined) ?? []), value] : value;
  });
  return negation ? [flag, new Flag(negation.flag, negation.help)] : [flag];
}

/** A switch has both forms, so that a flag can overrule a configuration either way. */
function switchesOf(flag: Flag): Flag[] {
  const opposite = new Flag(flag.negate ? flag.long!.replace("no-", "") : `--no-${flag.name()}`).hideHelp();
  // With the positive form first, commander sets no default.
  return flag.negate ? [opposite, flag] : [flag, opposite];
}
