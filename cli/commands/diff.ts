// nldoc diff
import { extname, resolve } from "node:path";
import { isBreaking } from "../../checks/diff/change.js";
import { DIFF_REPORTS, type DiffFormat } from "../../checks/diff/reports.js";
import { UsageError } from "../../model/diagnostics.js";
import { oneOf, SWITCH } from "../../project/options/kinds.js";
import {
  CHECK_OPTIONS,
  type OptionTable,
  OUTPUT_OPTIONS,
  PROJECT_OPTIONS,
  VERSION_OPTIONS,
} from "../../project/options/table.js";
import { destinationOf, writeOutput } from "../../project/output/destination.js";
import { diffReleases } from "../../project/releases/diff.js";
import { withCommandLine } from "../flags.js";
import { Terminal } from "../terminal.js";
import { pathsForReport } from "../workspace.js";

const EXTENSIONS: Record<DiffFormat, string> = { text: ".txt", markdown: ".md", json: ".json", github: ".log" };
const FORMATS = Object.keys(DIFF_REPORTS) as DiffFormat[];

// Both releases are read in the sandbox, or they would differ in what it withholds.
const { trust: _, ...projectOptions } = PROJECT_OPTIONS;
const DIFF_OPTIONS = {
  format: { kind: oneOf(FORMATS), flag: "-f, --format <format>", help: "the form of the report, by default text" },
  output: { ...OUTPUT_OPTIONS.output, help: "write the report into this file" },
  failOnBreaking: { kind: SWITCH, flag: "--fail-on-breaking", help: "exit with 1 if a change breaks a caller" },
  examples: { ...CHECK_OPTIONS.examples, help: "do not run the old release's examples against the new code" },
  versions: { ...VERSION_OPTIONS.versions, help: "the git tags among which the latest is the default for OLD" },
  ...projectOptions,
} as const satisfies OptionTable;

export function run(args: string[]): Promise<number> {
  return withCommandLine("diff", DIFF_OPTIONS, args, async ({ operands, flags }) => {
    if (operands.length > 2) throw new UsageError("diff compares two releases: nldoc diff OLD NEW.");
    const { format: given, output = "-", failOnBreaking, ...options } = flags;
    const format = given ?? FORMATS.find((each) => EXTENSIONS[each] === extname(output) && each !== "github") ?? "text";
    const terminal = new Terminal();
    const { diff, root, diagnostics, files } = await diffReleases(operands[0], operands[1], options);
    terminal.showDiagnostics(diagnostics, ".");
    const shown = pathsForReport(format);
    const placed = diff.changes.map((each) => ({
      ...each,
      source: { ...each.source, file: shown(resolve(root, each.source.file)) },
    }));
    const content = DIFF_REPORTS[format](format === "github" ? { ...diff, changes: placed } : diff);
    writeOutput([{ path: `diff${EXTENSIONS[format]}`, content }], destinationOf({ output }), {
      format: "diff",
      inputs: new Set(files),
      report: (found) => terminal.showDiagnostics([found], "."),
    });
    return failOnBreaking && diff.changes.some(isBreaking) ? 1 : 0;
  });
}
