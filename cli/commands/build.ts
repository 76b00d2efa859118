// nldoc build
import { buildInputs } from "../building.js";
import { withCommandLine } from "../options/flags.js";
import { settingsOf } from "../options/settings.js";
import { BUILD_OPTIONS, type Options } from "../options/table.js";
import { destinationOf } from "../output/destination.js";
import { rendererFor } from "../output/emitting.js";
import { findInputs } from "../project/finding.js";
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
  const renderer = await rendererFor(settings, destination);
  const inputs = await findInputs(settings);
  const result = await buildInputs(inputs, renderer, destination, settings, { progress: terminal.progress });
  return conclude(result, settings, terminal);
}
