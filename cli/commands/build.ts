// nldoc build
import { buildQuickly } from "../building.js";
import { withCommandLine } from "../options/flags.js";
import { settingsOf } from "../options/settings.js";
import { BUILD_OPTIONS } from "../options/table.js";
import { conclude } from "../summary.js";
import { Terminal } from "../terminal.js";

export function run(args: string[]): Promise<number> {
  return withCommandLine("build", BUILD_OPTIONS, args, async ({ operands, flags }) => {
    const terminal = new Terminal();
    const settings = settingsOf({ ...flags, inputs: operands });
    const result = await buildQuickly(settings, terminal.progress).finally(() => terminal.clear());
    return conclude(result, settings, terminal);
  });
}
