// The `nldoc` command. It only picks a command and loads it, so that each pays for its own code alone.
import { UsageError } from "../model/diagnostics.js";
import { COMMANDS } from "./command-table.js";
import { failAs } from "../startup/failure.js";

async function main(args: string[]): Promise<number> {
  const command = COMMANDS.get(args[0] ?? "");
  if (command) return (await command.load()).run(args.slice(1));
  return (await import("./commands/default.js")).run(args);
}

const fail = (error: unknown): never => failAs("nldoc", 2, error);

function end(exitCode: number): void {
  process.exitCode = exitCode;
  // Left to itself, Node would first collect the garbage of a whole build.
  const isSaid = [process.stdout, process.stderr].every(
    ({ writableLength, errored }) => writableLength === 0 && !errored,
  );
  if (isSaid && !COMMANDS.get(process.argv[2] ?? "")?.lingers) process.exit(exitCode);
}

// A reader such as `head` closes the pipe when it has seen enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(new UsageError(`cannot write to standard output: ${error.message}`));
});
process.stderr.on("error", () => {});
process.on("uncaughtException", fail);
main(process.argv.slice(2)).then(end, fail);
