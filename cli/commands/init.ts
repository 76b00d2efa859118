// nldoc init
import { UsageError } from "../../model/diagnostics.js";
import { initProject } from "../../project/init/index.js";
import { INIT_OPTIONS } from "../../project/init/options.js";
import { withCommandLine } from "../flags.js";
import { Terminal } from "../terminal.js";

export function run(args: string[]): Promise<number> {
  return withCommandLine("init", INIT_OPTIONS, args, async ({ operands, flags }) => {
    if (operands.length > 1) throw new UsageError("init sets up one folder.");
    const terminal = new Terminal();
    const lines = await initProject(operands[0] ?? ".", flags, terminal.progress).finally(() => terminal.clear());
    for (const line of lines) terminal.say(line);
    return 0;
  });
}
