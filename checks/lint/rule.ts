// What a lint rule is given, and what it gives.
import type { Page } from "../../model/documentation.js";
import { nearestSpellings } from "../../model/spelling.js";
import type { ProjectIndex } from "./project-index.js";

export interface Fault {
  /** What is wrong, and what to do. */
  message: string;
  line: number;
  column?: number;
  /** Where it is not the page's own. */
  file?: string;
}

/** What to do about a name that is not defined. */
export function adviceOnName(name: string, candidates: Iterable<string>): string {
  const [nearest] = nearestSpellings(name, candidates, 1);
  return nearest ? `did you mean ${nearest}?` : "correct the name, or remove it";
}

/** Finds one kind of fault in one page. */
export type Rule = (page: Page, project: ProjectIndex) => Fault[];
