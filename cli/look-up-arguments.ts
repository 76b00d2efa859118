// The command line of a look-up. It is read without commander, which takes longer to load than a look-up takes,
// and which would take the built-ins `-` and `--` for flags.
import { forOutput } from "../help/colours.js";
import { UsageError } from "../model/diagnostics.js";
import { COMMANDS } from "./command-table.js";

/** What each of a command's flags does. */
export type Switches = ReadonlyMap<string, string>;

export interface LookUpRequest {
  operands: string[];
  flags: Set<string>;
}

/** Runs `action` with what `args` say, unless they ask for the command's usage. Returns the exit code. */
export async function withRequest(
  command: string,
  switches: Switches,
  args: string[],
  action: (request: LookUpRequest) => Promise<number>,
): Promise<number> {
  const dashes = args.indexOf("--");
  const isFlag = (arg: string): boolean => /^(--[a-z]|-h$)/.test(arg);
  // `--` ends the flags, unless no name is left after it: then it is the name.
  const ends = dashes >= 0 && args.slice(dashes + 1).some((arg) => !switches.has(arg));
  const [early, late] = ends ? [args.slice(0, dashes), args.slice(dashes + 1)] : [args, []];
  const flags = new Set(early.filter(isFlag));
  const operands = [...early.filter((arg) => !isFlag(arg)), ...late];
  if (flags.has("--help") || flags.has("-h")) return print(usageOf(command, switches));
  const unknown = [...flags].find((flag) => !switches.has(flag));
  if (unknown) throw new UsageError(`unknown option "${unknown}". See nldoc ${command} --help.`);
  if (operands.length > 0) return action({ operands, flags });
  const wanted = COMMANDS.get(command)!.operands;
  throw new UsageError(`give a ${wanted}, as in: nldoc ${command} append. For the commands, see nldoc --help.`);
}

export function onlyName({ operands }: LookUpRequest): string {
  if (operands.length === 1) return operands[0]!;
  throw new UsageError(`give one name, not ${operands.length}. A name such as * needs quotes in the shell.`);
}

/** Writes text that may be in colour, and gives the exit code of success. */
export function print(text: string): number {
  process.stdout.write(forOutput(text, process.stdout.isTTY));
  return 0;
}

function usageOf(command: string, switches: Switches): string {
  const { operands, summary } = COMMANDS.get(command)!;
  const rows = [...switches, ["-h, --help", "show this usage"]].map(([flag, help]) => `  ${flag!.padEnd(12)}${help}\n`);
  return `Usage: nldoc ${command} [options] ${operands}\n\n${summary}\n\nOptions:\n${rows.join("")}`;
}
