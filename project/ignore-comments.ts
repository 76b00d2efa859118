// Applies the `; nldoc: ignore` comments of a project's files.
import { resolve } from "node:path";
import { withoutIgnored } from "../checks/ignores.js";
import type { Diagnostic } from "../model/diagnostics.js";
import type { Page } from "../model/documentation.js";
import { readOptionalText } from "./reading.js";

/** The diagnostics that no comment accepts, in their order. */
export function notIgnored(diagnostics: readonly Diagnostic[], pages: readonly Page[], root: string): Diagnostic[] {
  const byFile = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    if (!byFile.has(diagnostic.file)) byFile.set(diagnostic.file, []);
    byFile.get(diagnostic.file)!.push(diagnostic);
  }
  const pagesByFile = new Map(pages.map((page) => [page.file, page]));
  const kept = [...byFile].flatMap(([file, found]) => {
    const page = pagesByFile.get(file);
    return withoutIgnored(found, page?.source ?? readOptionalText(resolve(root, file)) ?? "", page?.kind === "guide");
  });
  const isKept = new Set(kept);
  return diagnostics.filter((diagnostic) => isKept.has(diagnostic));
}
