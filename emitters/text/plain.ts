// The dialect of plain text, which a terminal may colour.
import { textOfSpans, type FlowBlock, type SpanLink, type TextSpan } from "../flow/blocks.js";
import { titleOf } from "../flow/from-entry.js";
import { indented, layOut, roomIn, wrapped, type Dialect, type TextFrame } from "./layout.js";
import { withScriptsMarked, withUrls } from "./pieces.js";
import { displayWidth, spaces } from "./width.js";
import type { Piece } from "./wrap.js";

export const DEFAULT_WIDTH = 80;

export type PaintRole =
  "title" | "heading" | "syntax" | "example" | "code" | "parameter" | "emphasis" | "strong" | "link";

/** Colours text that lies within one line. Only colour codes, `ESC [ … m`, may be added. */
export type Paint = (text: string, role: PaintRole) => string;

export interface PlainOptions {
  /** The target to show after a link. */
  urlOf?: (link: SpanLink) => string | undefined;
  paint?: Paint;
}

const UNDERLINES = ["=", "=", "-", "."];

export function plainDialect({ urlOf, paint }: PlainOptions): Dialect {
  const shown = (spans: TextSpan[]): TextSpan[] => withScriptsMarked(urlOf ? withUrls(spans, urlOf) : spans);
  const painted = (text: string, role: PaintRole | undefined): Piece =>
    paint && role ? { text, paint: (part) => paint(part, role) } : { text };
  return {
    pieces: (spans) => (paint ? shown(spans).map((span) => painted(span.text, roleOf(span))) : shown(spans)),
    heading: ({ depth, spans }, frame) =>
      underlined(wrapped([painted(textOfSpans(shown(spans)), "heading")], frame), depth, frame),
    entries,
    syntaxLine: (pattern) => `syntax: ${pattern}`,
    codeLine: (line) => (paint && line !== "" ? paint(line, "example") : line),
  };
}

function roleOf({ styles, link }: TextSpan): PaintRole | undefined {
  if (link) return "link";
  if (styles.includes("var")) return "parameter";
  if (styles.includes("code")) return "code";
  if (styles.includes("strong")) return "strong";
  return styles.includes("em") ? "emphasis" : undefined;
}

function underlined(lines: string[], depth: number, frame: TextFrame): string[] {
  const length = lines.reduce((most, line) => Math.max(most, displayWidth(line) - frame.indent), 0);
  const sign = frame.indent > 0 ? "-" : (UNDERLINES[depth - 1] ?? ".");
  const rule = spaces(frame.indent) + sign.repeat(Math.min(length, roomIn(frame)));
  if (frame.indent > 0 || depth > 2) return [...lines, rule];
  return depth === 1 ? ["", rule, ...lines, rule] : ["", ...lines, rule];
}

/** Emacs's newlisp-mode looks for eight spaces and `syntax: (NAME`, and expects the name three lines above. */
function entries(block: FlowBlock<"entries">, frame: TextFrame): string[] {
  const title = wrapped(titleOf(block.entries), indented(frame, 4));
  const body = layOut(block.body, indented(frame, 8));
  const gap = block.body[0]?.type === "syntax" ? ["", ""] : [""];
  return body.length === 0 ? ["", ...title] : ["", ...title, ...gap, ...body];
}
