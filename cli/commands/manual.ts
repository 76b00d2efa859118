// nldoc manual
import { basename, dirname, resolve } from "node:path";
import { diffManuals, formatDiff, lintManual, type Manual, readManual } from "../../manual/index.js";
import { requireManual } from "../../manual/locate.js";
import { UsageError, withoutControls } from "../../model/diagnostics.js";
import { type Documentation, MODEL_FORMAT } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";
import { publish, wantedDiagnostics } from "../../project/output/publishing.js";
import { withCommandLine } from "../flags.js";
import { SWITCH } from "../../project/options/kinds.js";
import { type Settings, settingsOf } from "../../project/options/settings.js";
import { type OptionTable, OUTPUT_OPTIONS, PAGE_OPTIONS, PROJECT_OPTIONS } from "../../project/options/table.js";
import { destinationOf, writeOutput } from "../../project/output/destination.js";
import { formatterFor } from "../../project/output/emitting.js";
import { realPath, shownPath } from "../../project/paths.js";
import { readNamedFile } from "../../project/reading.js";
import { conclude } from "../summary.js";
import { Terminal } from "../terminal.js";
import { tuneForManual } from "../../startup/tuning.js";
import { count } from "../../project/wording.js";

const { config, disable } = PROJECT_OPTIONS;
const MANUAL_OPTIONS = {
  lint: { kind: SWITCH, flag: "--lint", help: "report broken links, unbalanced brackets and open strings" },
  diff: { kind: SWITCH, flag: "--diff", help: "compare the functions of two editions: --diff OLD NEW" },
  ...OUTPUT_OPTIONS,
  ...PAGE_OPTIONS,
  ...{ config, disable },
} as const satisfies OptionTable;

/** These hold nothing but entries. */
const INDEX_FORMATS: readonly string[] = ["index", "sexp", "quickref"];

export function run(args: string[]): Promise<number> {
  return withCommandLine("manual", MANUAL_OPTIONS, args, async ({ operands, flags: { lint, diff, ...flags } }) => {
    if (lint && diff) throw new UsageError("give either --lint or --diff, not both.");
    const terminal = new Terminal();
    tuneForManual();
    const paths = operands.map((operand) => resolve(operand));
    // A configuration's title is its project's, not the manual's.
    const settings = { ...settingsOf(flags), title: flags.title };
    if (diff) return compare(paths, flags, terminal);
    if (paths.length > 1) throw new UsageError("give one file. To compare two, say --diff OLD NEW.");
    return (lint ? check : convert)(paths[0] ?? requireManual(), settings, terminal);
  });
}

async function convert(path: string, settings: Settings, terminal: Terminal): Promise<number> {
  const destination = destinationOf(settings);
  const { page, document, diagnostics } = read(path, INDEX_FORMATS.includes(settings.format ?? ""));
  const formatter = await formatterFor({ ...settings, sourceDocument: document }, destination);
  const documentation: Documentation = {
    format: MODEL_FORMAT,
    project: { title: settings.title ?? page.modules[0]!.name, facts: [] },
    pages: [page],
    collections: [],
  };
  const project = { root: dirname(path), documentation, images: [], diagnostics, files: [path] };
  return conclude(publish(project, formatter, destination, settings), settings, terminal);
}

function check(path: string, settings: Settings, terminal: Terminal): number {
  const findings = wantedDiagnostics(lintManual(readNamedFile(path), basename(path)), settings);
  terminal.showDiagnostics(findings, dirname(path));
  terminal.say(`Checked ${shownPath(path)}: ${count(findings.length, "warning")}.`);
  return settings.strict && findings.length > 0 ? 1 : 0;
}

function compare(paths: string[], { format, output = "-" }: Partial<Settings>, terminal: Terminal): number {
  if (paths.length < 1 || paths.length > 2) throw new UsageError("--diff takes two files: --diff OLD NEW.");
  if (format !== undefined && !["text", "json"].includes(format)) throw new UsageError("--diff writes text or json.");
  const editions = [paths[0]!, paths[1] ?? requireManual()];
  const [older, newer] = editions.map((path) => {
    const { page, diagnostics } = read(path, true);
    terminal.showDiagnostics(diagnostics, dirname(path));
    return page;
  });
  const diff = diffManuals(older!, newer!);
  const file =
    format === "json"
      ? { path: "diff.json", content: `${JSON.stringify(diff, undefined, 2)}\n` }
      : { path: "diff.txt", content: withoutControls(formatDiff(diff)) };
  writeOutput([file], destinationOf({ output }), {
    format: "diff",
    inputs: new Set(editions.map((path) => realPath(path))),
    report: (found) => terminal.showDiagnostics([found], "."),
  });
  return 0;
}

function read(path: string, needsEntries: boolean): Manual {
  const manual = readManual(readNamedFile(path), basename(path));
  if (!needsEntries || entriesOfPage(manual.page).length > 0) return manual;
  throw new UsageError(`${shownPath(path)} has no function entries to list. Is it a newLISP manual?`);
}
