// Indents a new line by the list that it is in.
import { Range, TextEdit } from "vscode-languageserver";
import type { Cursor } from "../cursor.js";
import type { Document } from "../document.js";

/** The body of a call is indented by two, and the items of any other list stand below its first. */
export function indentation({ lists: [list], string, position: { line } }: Cursor, source: Document): TextEdit[] {
  const text = source.lines[line];
  if (text === undefined || string) return [];
  const old = /^[ \t]*/.exec(text)![0];
  const { line: openingLine = 0, character = 0 } = list ? source.rangeOf(list).start : {};
  // Tabs stay, so that the columns agree however wide an editor shows them.
  const lead = source.lines[openingLine]!.slice(0, character).replace(/[^\t]/g, " ");
  const isCall = list?.items[0]?.type === "symbol" && source.text[list.start - 1] !== "'";
  const indent = list ? lead + " ".repeat(isCall ? 2 : 1) : "";
  return indent === old ? [] : [TextEdit.replace(Range.create(line, 0, line, old.length), indent)];
}
