// nldoc build
import { rebuild } from "../../project/rebuild.js";
import { adviceOnRemote } from "../../project/forge.js";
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
    const result = await rebuild(settings, { progress: terminal.progress, beforeWork: tuneForBuild }).finally(() =>
      terminal.clear(),
    );
    const writesSite = (settings.format ?? "html") === "html" && result.destination.kind !== "stdout";
    const advice = writesSite ? adviceOnRemote(result.root, settings) : undefined;
    // As a warning, this would fail a --strict build whose author can do nothing about the remote.
    if (advice) terminal.say(`note: ${advice}`);
    return conclude(result, settings, terminal);
  });
}
