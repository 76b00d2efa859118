// nldoc lsp. The server is a bundle of its own, so that no other command's start pays for it.
import { UsageError } from "../../model/diagnostics.js";
import { loadProgram } from "../../startup/launcher.js";
import type * as Server from "../../editors/server/program.js";
import { withCommandLine } from "../flags.js";
import { SWITCH, TEXT } from "../../project/options/kinds.js";
import { type OptionTable, PROJECT_OPTIONS } from "../../project/options/table.js";

const LSP_OPTIONS = {
  stdio: { kind: SWITCH, flag: "--stdio", help: "talk to the editor on standard input and output" },
  load: PROJECT_OPTIONS.load,
  cache: PROJECT_OPTIONS.cache,
  clientProcessId: { kind: TEXT, flag: "--clientProcessId <id>", help: "end when this process does" },
} as const satisfies OptionTable;

export function run(args: string[]): Promise<number> {
  return withCommandLine("lsp", LSP_OPTIONS, args, async ({ operands, flags }) => {
    if (!flags.stdio || operands.length > 0) {
      throw new UsageError("the language server is for an editor to start, as: nldoc lsp --stdio");
    }
    await loadProgram<typeof Server>(import.meta.dirname, "lsp").runServer(flags.load, flags.cache);
    return 0;
  });
}
