// nldoc build
import { build } from "../../project/build.js";
import { settingsOf } from "../../project/options/settings.js";
import { BUILD_OPTIONS } from "../../project/options/table.js";
import { tuneForBuild } from "../../startup/tuning.js";
import { withCommandLine } from "../flags.js";
import { conclude } from "../summary.js";
import { Terminal } from "../terminal.js";

export function run(args: string[]): Promise<number> {
  return withCommandLine("build", BUILD_OPTIONS, args, async ({ operands, flags }) => {
    const terminal = new Terminal();
    const settings = settingsOf({ ...flags, inputs: operands });
    tuneForBuild();
    const result = await build(settings, { progress: terminal.progress }).finally(() => terminal.clear());
    return conclude(result, settings, terminal);
  });
}
