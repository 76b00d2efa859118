// How a build ends at the terminal.
import type { Diagnostic } from "../model/diagnostics.js";
import type { BuildSummary } from "../project/rebuild.js";
import type { OptionValues } from "../project/options/table.js";
import { shownPath, statusOf } from "../project/paths.js";
import type { Terminal } from "./terminal.js";
import { count } from "../project/wording.js";

const KNOWN_ENDING = /\.(x?html?|te?xt|md|markdown|s?xml|sexp|lsp|lisp|el|scm|json|epub|man|[1-9][a-z]*)$/i;

/** Shows the diagnostics and a line of summary, and returns the exit code. */
export function conclude(result: BuildSummary, { strict }: OptionValues, terminal: Terminal): number {
  const { contents, diagnostics, root, destination, written } = result;
  const fails = strict && warningsIn(diagnostics) > 0;
  terminal.showDiagnostics(diagnostics, root);
  // Output that goes down a pipe needs no comment, unless the build fails.
  if (destination.kind === "stdout" && !fails) return 0;
  const place = destination.kind === "stdout" ? "standard output" : shownPath(destination.path);
  const output = destination.kind === "folder" ? `${count(written, "file")} in ${place}/` : place;
  const verdict = `${count(warningsIn(diagnostics), "warning")}${fails ? ", so --strict fails" : ""}`;
  terminal.say(`Documented ${contents} in ${terminal.elapsed()}: ${output}, ${verdict}.`);
  if (destination.kind === "file" && !KNOWN_ENDING.test(destination.path) && statusOf(destination.path)?.isFile()) {
    terminal.say(`${place} was taken for a file, since its name has an extension. For a folder, say -o ${place}/`);
  }
  return fails ? 1 : 0;
}

function warningsIn(diagnostics: readonly Diagnostic[]): number {
  return diagnostics.filter(({ severity }) => severity !== "note").length;
}
