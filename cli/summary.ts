// How a build ends at the terminal.
import type { Diagnostic } from "../model/diagnostics.js";
import type { Documentation, Page } from "../model/documentation.js";
import { entriesOf } from "../model/entries.js";
import type { BuildResult } from "../project/output/publishing.js";
import type { Options } from "../project/options/table.js";
import { shownPath } from "../project/paths.js";
import type { Terminal } from "./terminal.js";
import { count } from "../project/wording.js";

/** Shows the diagnostics and a line of summary, and returns the exit code. */
export function conclude(result: BuildResult, { strict }: Options, terminal: Terminal): number {
  const { documentation, diagnostics, root, destination, written } = result;
  const fails = strict && warningsIn(diagnostics) > 0;
  terminal.showDiagnostics(diagnostics, root);
  // Output that goes down a pipe needs no comment, unless the build fails.
  if (destination.kind === "stdout" && !fails) return 0;
  const place = destination.kind === "stdout" ? "standard output" : shownPath(destination.path);
  const output = destination.kind === "folder" ? `${count(written, "file")} in ${place}/` : place;
  const verdict = `${count(warningsIn(diagnostics), "warning")}${fails ? ", so --strict fails" : ""}`;
  terminal.say(`Documented ${contentsOf(documentation)} in ${terminal.elapsed()}: ${output}, ${verdict}.`);
  return fails ? 1 : 0;
}

export function contentsOf(documentation: Documentation): string {
  const ofKind = (kind: Page["kind"]): Page[] => documentation.pages.filter((page) => page.kind === kind);
  const [modules, guides, manuals] = [ofKind("module"), ofKind("guide"), ofKind("manual")];
  const withEntries = (what: string, pages: Page[]): string =>
    `${what} (${count(entriesOf({ pages }).length, "entry", "entries")})`;
  const parts = [
    modules.length > 0 && withEntries(count(modules.flatMap((page) => page.modules).length, "module"), modules),
    guides.length > 0 && count(guides.length, "guide"),
    manuals.length > 0 && withEntries("the manual", manuals),
  ];
  return parts.filter(Boolean).join(" and ") || "no module";
}

function warningsIn(diagnostics: readonly Diagnostic[]): number {
  return diagnostics.filter(({ severity }) => severity !== "note").length;
}
