// A method may show its parent's documentation, which is checked where it was written.
import type { Entry } from "../model/documentation.js";

export function hasBorrowedText({ inheritedFrom, overrides, commentLine }: Entry): boolean {
  return commentLine === undefined && (inheritedFrom ?? overrides) !== undefined;
}
