// What the rules about code know of it. project/code-index.ts makes this from the extractor's references.
import type { Entry } from "../../model/documentation.js";

export interface CodeIndex {
  /** By `Page.file`. */
  files: ReadonlyMap<string, FileCode>;
  /** The names without their contexts that any file defines, sets, quotes or writes as a string. */
  madeNames: ReadonlySet<string>;
}

export interface FileCode {
  /** Every use of a name that is no local variable. */
  uses: Use[];
  /** The names without their contexts that the file binds, which the functions that it calls can see. */
  locals: ReadonlySet<string>;
  /** The global names that it sets or defines. */
  assigned: ReadonlySet<string>;
  /** Whether it takes code from outside the project. */
  hasOutsideCode: boolean;
}

export interface Use {
  /** As it is spelt. */
  written: string;
  /** As a caller in MAIN writes it. */
  name: string;
  line: number;
  column: number;
  /** Also where it is handed to `map` or its kin. */
  isCall: boolean;
  /** Whether the code asks if it has a value. */
  isTested: boolean;
  isBuiltin: boolean;
  /** False in an argument of a macro or of an unknown name, which may be no code at all. */
  isCode: boolean;
  /** Whether the code around it is ready for its absence, as with `catch` or a test of newLISP's version. */
  isGuarded: boolean;
  /** What it means, if the project defines that. */
  target?: Entry;
  /** The function or macro that holds it. */
  owner?: Entry;
}
