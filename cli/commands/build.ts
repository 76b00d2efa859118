// nldoc build
import { buildInputs } from "../../project/build.js";
import { withCommandLine } from "../flags.js";
import { settingsOf } from "../../project/options/settings.js";
import { BUILD_OPTIONS, type Options } from "../../project/options/table.js";
import { destinationOf } from "../../project/output/destination.js";
import { formatterFor } from "../../project/output/emitting.js";
import { findInputs } from "../../project/finding/inputs.js";
import { conclude } from "../summary.js";
import { Terminal } from "../terminal.js";

export function run(args: string[]): Promise<number> {
  const terminal = new Terminal();
  return withCommandLine("build", BUILD_OPTIONS, args, ({ operands, flags }) =>
    build({ ...flags, inputs: operands }, terminal).finally(() => terminal.clear()),
  );
}

async function build(options: Options, terminal: Terminal): Promise<number> {
  const settings = settingsOf(options);
  const destination = destinationOf(settings);
  const formatter = await formatterFor(settings, destination);
  const inputs = await findInputs(settings);
  const result = await buildInputs(inputs, formatter, destination, settings, { progress: terminal.progress });
  return conclude(result, settings, terminal);
}
