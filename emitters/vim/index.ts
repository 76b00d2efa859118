// Vim help, with the tags file that `:helptags` would make.
import type { EmitOptions, Emitter } from "../emitter.js";
import { textOfSpans, type SpanLink, type TextSpan } from "../flow/blocks.js";
import { Book, type Sheet } from "../flow/book.js";
import { titleOf } from "../flow/from-entry.js";
import { runsOf } from "../flow/spans.js";
import { indented, layOut, wrapped, type Dialect, type TextFrame } from "../text/layout.js";
import { withScriptsMarked, withUrls } from "../text/pieces.js";
import { displayWidth, spaces } from "../text/width.js";
import { wrap, type Piece } from "../text/wrap.js";
import { codeLine, finish, header, jump, literal, hidesPartOf, tag } from "./markup.js";
import { tagOf, Tags } from "./tags.js";

export interface VimOptions extends EmitOptions {
  width?: number;
}

const EXTENSION = ".txt";
const DEFAULT_WIDTH = 78;

export const emitVim: Emitter<VimOptions> = function* (documentation, options) {
  const { width = DEFAULT_WIDTH } = options;
  const book = new Book(documentation, options);
  const tags = new Tags(book.sheets);
  const sheetLines = (sheet: Sheet): string[] => {
    const dialect = helpDialect({ book, sheet, tags });
    // `:helptags` refuses a folder in which only some files have a first line that is not ASCII.
    const top = `${tag(tags.ofPlace({ sheet }))}  ${/^[\x20-\x7e]*$/.test(sheet.title) ? sheet.title : ""}`;
    return finish([top.trimEnd(), "", ...layOut(sheet.blocks, { dialect, indent: 0, width }), ""]);
  };
  // Vim looks for modelines in the last five lines, so none of them may be a line of code.
  const footer = ["", "", "", ` vim:tw=${width}:ts=8:ft=help:norl:`, ""];
  yield* book.files(EXTENSION, (sheets) => [...sheets.flatMap(sheetLines), ...footer].join("\n"));
  if (!book.singleFile) yield { path: "tags", content: tagsFile(tags) };
};

function tagsFile({ all }: Tags): string {
  // Vim searches the file by halves, in the order of the bytes.
  const bytesOf = (name: string): string =>
    Array.from(new TextEncoder().encode(name), (byte) => String.fromCharCode(byte)).join("");
  return [...all]
    .map(([name, { path }]) => ({ name, path, key: bytesOf(name) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ name, path }) => `${name}\t${path}${EXTENSION}\t/*${name.replace(/[\\/]/g, "\\$&")}*\n`)
    .join("");
}

interface Context {
  book: Book;
  sheet: Sheet;
  tags: Tags;
}

function helpDialect(context: Context): Dialect {
  const { tags } = context;
  return {
    pieces: (spans) => pieces(spans, context),
    heading: ({ depth, spans, anchors }, frame) => {
      const title = wrapped([{ text: textOfSpans(withScriptsMarked(spans)) }], { ...frame, width: frame.width - 2 });
      const rule = depth <= 2 && frame.indent === 0 ? ["=".repeat(frame.width)] : [];
      return [...rule, ...tagged([], tags.definedBy(anchors), frame), ...title.map(header)];
    },
    entries: ({ entries, body }, frame) => [
      "-".repeat(frame.width),
      ...tagged(
        wrapped(titleOf(entries), frame),
        entries.flatMap((entry) => tags.ofEntry(entry)),
        frame,
      ),
      ...(body.length > 0 ? ["", ...layOut(body, indented(frame, 4))] : []),
    ],
    anchors: (anchors, frame) => tagged([], tags.definedBy(anchors), frame),
    listed: (entry, lines, frame) => tagged(lines, tags.ofEntry(entry), frame),
    syntaxLine: (pattern) => pattern,
    codeLine,
    hidesPartOf,
  };
}

/** Sets tags flush right: on the first of `lines` if there is room, else above it. */
function tagged(lines: string[], names: string[], { width }: TextFrame): string[] {
  const rows = wrap([{ text: names.map(tag).join(" ") }], width);
  const [first = "", ...rest] = lines;
  const room = width - displayWidth(first) - displayWidth(rows[0] ?? "");
  if (rows.length === 1 && room >= 2) return [first + spaces(room) + rows[0], ...rest];
  return [...rows.map((row) => spaces(width - displayWidth(row)) + row), ...lines];
}

function pieces(spans: TextSpan[], context: Context): Piece[] {
  const { book, sheet } = context;
  const outsideUrl = ({ href, implied }: SpanLink): string | undefined => {
    const target = implied ? undefined : book.follow(href, sheet);
    return typeof target === "string" ? target : undefined;
  };
  return runsOf(withScriptsMarked(withUrls(spans, outsideUrl)), ({ link }) => link).flatMap(([link, run]) => {
    const words = run.map(({ text, styles }) => ({ text, paint: styles.includes("code") ? literal : undefined }));
    return link ? linkPieces(link, words, context) : words;
  });
}

/** A link in help shows its tag. That replaces a label which is the entry's name, and follows any other. */
function linkPieces({ href, implied }: SpanLink, label: Piece[], { book, sheet, tags }: Context): Piece[] {
  const place = book.follow(href, sheet);
  if (typeof place !== "object") return label;
  const text = label.map((piece) => piece.text).join("");
  const name = tags.ofPlace(place);
  if (implied || name === tagOf(text)) return [{ text: jump(name) }];
  return [...label, { text: `\u00a0(${jump(name)})` }];
}
