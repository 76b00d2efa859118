// Turns a newLISP file into a page of the doc model. static.ts does the same without loading it.
//
// A project takes four steps: `surveyOf` each file, `planLoading` for all, `extractFile` for each, and `relateFiles`.
import type { SourceFile } from "../../model/documentation.js";
import { withAliases } from "./code/aliases.js";
import { loadFile } from "./loading/load-file.js";
import { LoadSession } from "./loading/session.js";
import type { Extraction, ExtractOptions } from "./options.js";
import { firstActionLine, roleOf } from "./program/roles.js";
import { documentFile, parseFile, type ParsedFile } from "./static.js";

export { entryOfSymbol } from "./loading/live.js";
export { LoadSession } from "./loading/session.js";
export type { Extraction, ExtractOptions, LoadOptions } from "./options.js";

/** Only a `session` can supply the files that `options.plan` needs. */
export function extractFile(
  source: SourceFile | ParsedFile,
  options: ExtractOptions = {},
  session?: LoadSession,
): Extraction {
  const read = "tree" in source ? source : parseFile(source, options);
  if (options.language === "autolisp") return documentFile(read, options);
  const { load, plan: { aliases, isUsed } = {} } = options;
  const parsed = withRole({ ...read, outline: withAliases(read.outline, new Map(aliases)) }, isUsed);
  if (!load || parsed.tree.faults.length > 0 || parsed.tree.forms.length === 0) return documentFile(parsed, options);

  const { parsed: merged, diagnostics, ...seen } = loadFile(parsed, load, session ?? new LoadSession(load));
  // Calls that seemed to do a script's work may have turned out to define.
  return {
    ...documentFile(parsed.role === "script" ? withRole(merged, isUsed) : merged, options, diagnostics),
    ...seen,
  };
}

function withRole(parsed: ParsedFile, isUsed: boolean | undefined): ParsedFile {
  const role = roleOf(parsed, isUsed);
  return { ...parsed, role, worksFrom: role === undefined || isUsed ? undefined : firstActionLine(parsed) };
}
