// Common Lisp, Scheme and AutoLISP, read into the same model as newLISP.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Language, Page, Project, SourceFile } from "../../model/documentation.js";
import type { LoadedMarkup } from "../markup/index.js";

export { LISP_EXTENSIONS } from "./language.js";

export interface LispOptions {
  /** The project's folder. */
  root: string;
  /** The language of `.lsp` and `.lisp` files. Without it, their text tells. */
  dialect?: Language;
  /** For docstrings and comments. `readLisps` calls its `finish`. */
  markup?: LoadedMarkup;
  /** Load the project's systems in SBCL, which runs their code. */
  trust?: boolean;
}

export interface Lisps {
  /** In the order of the system definition, where there is one. Each has its `source`. */
  pages: Page[];
  /** What the main system says of itself. */
  project: Partial<Pick<Project, "title" | "description">> & Pick<Project, "facts"> & { homePage?: string };
  diagnostics: Diagnostic[];
  /** The absolute paths of the other files that were read or looked for, such as one with the version. */
  filesRead?: string[];
}

export async function readLisps(files: SourceFile[], options: LispOptions): Promise<Lisps> {
  if (files.length === 0) return { pages: [], project: { facts: [] }, diagnostics: [] };
  return (await import("./project.js")).readProject(files, options);
}
