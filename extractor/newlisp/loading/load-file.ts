// Loads a file, and adds what that defines to what reading found.
import { encodeUtf8 } from "../../../interpreter/bytes.js";
import { isAbsolutePath } from "../../../interpreter/search-path.js";
import { Context } from "../../../interpreter/symbols.js";
import { contextOf, MAIN, termOf } from "../code/forms.js";
import type { Complaint, LoadOptions } from "../options.js";
import type { ParsedFile } from "../static.js";
import { diagnoseIncidents } from "./incidents.js";
import { mergeLoaded } from "./merging.js";
import type { LoadSession } from "./session.js";

interface Loaded {
  /** With the loaded definitions among its own. */
  parsed: ParsedFile;
  diagnostics: Complaint[];
  filesRead: string[];
  loads: string[];
}

export function loadFile(parsed: ParsedFile, { setup }: LoadOptions, session: LoadSession): Loaded {
  const { loaded, loader, causes, filesRead } = session.load(parsed);
  const environment = new Set(["NEWLISPDIR", ...Object.keys(setup?.env ?? {})].map((name) => name.toUpperCase()));
  const { outline, diagnostics } = mergeLoaded(parsed, loaded, environment);
  const ranToItsEnd = loaded.isComplete && loaded.incidents.every(({ outcome }) => outcome.kind === "value");
  return {
    parsed: { ...parsed, outline, loaded: { ranToItsEnd, defines: (name) => hasValue(loader.lisp.main, name) } },
    diagnostics: [...diagnoseIncidents(loaded.incidents, causes, parsed), ...diagnostics],
    filesRead,
    loads: [...loaded.loads].filter((file) => !isAbsolutePath(file)),
  };
}

function hasValue(main: Context, name: string): boolean {
  const context = main.find(encodeUtf8(contextOf(name) ?? MAIN))?.value;
  return context instanceof Context && (context.find(encodeUtf8(termOf(name)))?.value ?? null) !== null;
}
