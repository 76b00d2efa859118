// What goes into the extractor, and what comes out.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Collection, Language, LoadSetup, Page } from "../../model/documentation.js";
import type { Markup } from "../markup/markup.js";
import type { Subclass } from "./code/outline.js";

export interface StaticOptions {
  /** Replaces the newlispdoc dialect in running text. */
  markup?: Markup;
  /** `autolisp` has `defun`, block comments, and locals after a slash. */
  language?: Extract<Language, "newlisp" | "autolisp">;
}

export interface ExtractOptions extends StaticOptions {
  /** Without this, nothing is evaluated. */
  load?: LoadOptions;
  plan?: FilePlan;
}

/** What the rest of the project means for one file. */
export interface FilePlan {
  /** The files that are loaded before it, in order, each after its own. */
  needs?: string[];
  /** The aliases of contexts that it uses and others define. */
  aliases?: [alias: string, context: string][];
  /** It looks like a script or a test, but other files build on it. */
  isUsed?: true;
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
  setup?: LoadSetup;
}

export interface Extraction {
  /** Absent for a file that holds only an `@index`. */
  page?: Page;
  collections: Collection[];
  /** A markup that fills its prose in later adds to this list when it does. */
  diagnostics: Complaint[];
  /** The absolute paths that loading read, listed or looked for in vain, beyond what the first of its `needs` did. */
  filesRead: string[];
  /** The files that it was seen to load or include itself. */
  loads?: string[];
  subclasses?: Subclass[];
}

/** A diagnostic, with what lets the project as a whole excuse it. */
export interface Complaint extends Diagnostic {
  /** The file, library or name that is missing. Only the first complaint about each is a warning. */
  lacks?: string;
  /** Names without a value that may be the cause. If another file sets one, the fault is not this file's. */
  unset?: string[];
  /** Nothing is missing from the documentation because of it. */
  isHarmless?: true;
}
