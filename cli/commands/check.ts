// nldoc check
import { resolve } from "node:path";
import type { Findings } from "../../checks/index.js";
import { badge } from "../../checks/reports/badge.js";
import { REPORTERS } from "../../checks/reports/index.js";
import { checkProject } from "../../project/check.js";
import { withCommandLine } from "../flags.js";
import { settingsOf } from "../../project/options/settings.js";
import { CHECK_OPTIONS, PROJECT_OPTIONS } from "../../project/options/table.js";
import { writeOutput } from "../../project/output/destination.js";
import { Terminal } from "../terminal.js";
import { pathsForReport } from "../workspace.js";

export function run(args: string[]): Promise<number> {
  return withCommandLine("check", { ...CHECK_OPTIONS, ...PROJECT_OPTIONS }, args, async ({ operands, flags }) => {
    const terminal = new Terminal();
    const settings = settingsOf({ ...flags, inputs: operands });
    const { reporter = "text" } = settings;
    const { project, findings } = await checkProject(settings, terminal.progress).finally(() => terminal.clear());
    if (reporter !== "github") terminal.showDiagnostics(findings.diagnostics, project.root);
    process.stdout.write(REPORTERS[reporter](seenFromHere(findings, project.root, reporter)));
    if (settings.badge !== undefined) {
      const options = { format: "badge", inputs: new Set(project.files), report: () => {} };
      writeOutput(
        [{ path: "badge.svg", content: badge(findings.coverage) }],
        { kind: "file", path: settings.badge },
        options,
      );
    }
    return findings.passed ? 0 : 1;
  });
}

function seenFromHere(
  { diagnostics, examples, coverage, ...rest }: Findings,
  root: string,
  reporter: string,
): Findings {
  const shown = pathsForReport(reporter);
  const moved = <Item extends { file: string }>(items: Item[]): Item[] =>
    items.map((item) => ({ ...item, file: shown(resolve(root, item.file)) }));
  return {
    ...rest,
    diagnostics: moved(diagnostics),
    examples: moved(examples),
    coverage: { ...coverage, modules: moved(coverage.modules) },
  };
}
