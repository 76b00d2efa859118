// How the running text of comments and docstrings is marked up.
import type { DiagnosticCode } from "../../model/diagnostic-codes.js";
import type { Prose } from "../../model/documentation.js";
import { element, prose, text } from "../../model/prose.js";
import { readPassage } from "./newlispdoc/passage.js";

/** What surrounds a passage. A markup may ignore it. */
export interface PassageContext {
  /** The parameters of the entry that the passage describes. */
  parameters?: ReadonlySet<string>;
  warn?: (code: DiagnosticCode, message: string, line: number) => void;
}

/**
 * Turns a passage, which starts at `line` of its file, into prose. The extractor puts the result into the model as it
 * is, and neither copies nor reads it, so a markup may return an empty root and fill it in later.
 */
export type Markup = (passage: string, line: number, context?: PassageContext) => Prose;

/** Nothing is markup: blank lines part paragraphs. */
export const plain: Markup = (passage) =>
  prose(
    passage
      .split(/\n[ \t]*\n/)
      .filter((paragraph) => paragraph.trim() !== "")
      .map((paragraph) => element("p", [text(paragraph.trim())])),
  );

/** Parameters in angle brackets, code in single quotes, `@link`, and a little HTML. */
export const newlispdoc: Markup = readPassage;
