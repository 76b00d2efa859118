// What a lint rule is given, and what it gives.
import type { Page } from "../../model/documentation.js";
import type { ProjectIndex } from "./project-index.js";

export interface Fault {
  /** What is wrong, and what to do. */
  message: string;
  line: number;
  column?: number;
  /** Where it is not the page's own. */
  file?: string;
}

/** Finds one kind of fault in one page. */
export type Rule = (page: Page, project: ProjectIndex) => Fault[];
