// What goes into the extractor, and what comes out.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Collection, Language, Page } from "../../model/documentation.js";
import type { Markup } from "../markup/markup.js";

export interface StaticOptions {
  /** Replaces the newlispdoc dialect in running text. */
  markup?: Markup;
  /** `autolisp` has `defun`, block comments, and locals after a slash. */
  language?: Extract<Language, "newlisp" | "autolisp">;
}

export interface ExtractOptions extends StaticOptions {
  /** Without this, nothing is evaluated. */
  load?: LoadOptions;
}

export interface LoadOptions {
  /** The absolute path of the folder from which `SourceFile.file` counts. */
  root: string;
  /** The absolute paths of other folders that a library may read. */
  readable?: string[];
  /** Budgets, in evaluation steps. */
  stepsPerForm?: number;
  stepsPerFile?: number;
  /** Loads with the real host, so that the library can do all that the user can. */
  trust?: boolean;
}

export interface Extraction {
  /** Absent for a file that holds only an `@index`. */
  page?: Page;
  collections: Collection[];
  /** A markup that fills its prose in later adds to this list when it does. */
  diagnostics: Diagnostic[];
  /** The absolute paths of the other files that loading read. */
  filesRead: string[];
}
