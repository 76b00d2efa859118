// nldoc manual
import { basename, dirname, resolve } from "node:path";
import { requireManual } from "../../manual/locate.js";
import { toJson, UsageError, withoutControls } from "../../model/diagnostics.js";
import { requireEntries } from "../../project/extraction/manual.js";
import { convertManual } from "../../project/manual.js";
import { wantedDiagnostics } from "../../project/output/publishing.js";
import { withCommandLine } from "../flags.js";
import { SWITCH } from "../../project/options/kinds.js";
import { type Settings, settingsOf } from "../../project/options/settings.js";
import { type OptionTable, OUTPUT_OPTIONS, PAGE_OPTIONS, PROJECT_OPTIONS } from "../../project/options/table.js";
import { destinationOf, writeOutput } from "../../project/output/destination.js";
import { realPath, shownPath } from "../../project/paths.js";
import { readNamedFile } from "../../project/reading.js";
import { conclude } from "../summary.js";
import { Terminal } from "../terminal.js";
import { tuneForBuild } from "../../startup/tuning.js";
import { count } from "../../project/wording.js";

const { config, disable, cache } = PROJECT_OPTIONS;
const MANUAL_OPTIONS = {
  lint: { kind: SWITCH, flag: "--lint", help: "report broken links, unbalanced brackets and open strings" },
  diff: { kind: SWITCH, flag: "--diff", help: "compare the functions of two editions: --diff OLD NEW" },
  ...OUTPUT_OPTIONS,
  ...PAGE_OPTIONS,
  ...{ config, disable, cache },
} as const satisfies OptionTable;

export function run(args: string[]): Promise<number> {
  return withCommandLine("manual", MANUAL_OPTIONS, args, async ({ operands, flags: { lint, diff, ...flags } }) => {
    if (lint && diff) throw new UsageError("give either --lint or --diff, not both.");
    const terminal = new Terminal();
    const paths = operands.map((operand) => resolve(operand));
    // A configuration's title and versions are its project's, not the manual's.
    const settings = { ...settingsOf(flags), title: flags.title, versions: undefined, projectVersion: undefined };
    if (diff) return compare(paths, flags, terminal);
    if (paths.length > 1) throw new UsageError("give one file. To compare two, say --diff OLD NEW.");
    return (lint ? check : convert)(paths[0] ?? requireManual(), settings, terminal);
  });
}

async function convert(path: string, settings: Settings, terminal: Terminal): Promise<number> {
  return conclude(await convertManual(path, settings, { beforeWork: tuneForBuild }), settings, terminal);
}

async function check(path: string, settings: Settings, terminal: Terminal): Promise<number> {
  const { lintManual } = await import("../../manual/index.js");
  const findings = wantedDiagnostics(lintManual(readNamedFile(path), basename(path)), settings);
  terminal.showDiagnostics(findings, dirname(path));
  terminal.say(`Checked ${shownPath(path)}: ${count(findings.length, "warning")}.`);
  return settings.strict && findings.length > 0 ? 1 : 0;
}

async function compare(
  paths: string[],
  { format, output = "-" }: Partial<Settings>,
  terminal: Terminal,
): Promise<number> {
  if (paths.length < 1 || paths.length > 2) throw new UsageError("--diff takes two files: --diff OLD NEW.");
  if (format !== undefined && !["text", "json"].includes(format)) throw new UsageError("--diff writes text or json.");
  const { readManual } = await import("../../manual/index.js");
  const { diffManuals, formatDiff } = await import("../../checks/diff/manual.js");
  const editions = [paths[0]!, paths[1] ?? requireManual()];
  const [older, newer] = editions.map((path) => {
    const { page, diagnostics } = readManual(readNamedFile(path), basename(path));
    requireEntries(page, path);
    terminal.showDiagnostics(diagnostics, dirname(path));
    return page;
  });
  const diff = diffManuals(older!, newer!);
  const file =
    format === "json"
      ? { path: "diff.json", content: `${toJson(diff, 2)}\n` }
      : { path: "diff.txt", content: withoutControls(formatDiff(diff)) };
  writeOutput([file], destinationOf({ output }), {
    format: "diff",
    inputs: new Set(editions.map((path) => realPath(path))),
    report: (found) => terminal.showDiagnostics([found], "."),
  });
  return 0;
}
