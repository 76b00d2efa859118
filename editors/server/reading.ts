// What reading one file tells, without evaluating it or looking at another.
import type { Markup } from "../../extractor/markup/markup.js";
import { documentFile, type ParsedFile } from "../../extractor/newlisp/static.js";
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Page } from "../../model/documentation.js";
import { loadsIn } from "./loads.js";
import type { Occurrences } from "./references/occurrences.js";

export interface FileModel {
  /** Absent for a file that holds only an `@index`. */
  page?: Page;
  diagnostics: Diagnostic[];
}

export interface FileReading extends FileModel {
  /** The files that it names in `load` and `module`. */
  loads: string[];
  /** Only text that parses can be loaded. */
  parses: boolean;
  /** A worker finds them in advance. The main thread does so only when they are asked for. */
  occurrences?: Occurrences[];
}

export function readStatically(parsed: ParsedFile, markup?: Markup): FileReading {
  const { forms, faults } = parsed.tree;
  const { page, diagnostics } = documentFile(parsed, { markup });
  return { page, diagnostics, loads: loadsIn(forms), parses: faults.length === 0 };
}
