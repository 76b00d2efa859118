// Parses a large Markdown text a few blocks at a time. Given all of it, the parser takes quadratic time: at the end of
// each list or quote it copies all that it has read. This reaches into micromark, whose version is therefore pinned.
import type { Nodes, Root, RootContent } from "mdast";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified, type Data } from "unified";
import { chargeBlocks, chargeTables, checkLineCount, paragraphMeter, type Work } from "./markdown-limits.js";
import { checkDepth } from "./sanitize.js";

type Extension = NonNullable<Data["micromarkExtensions"]>[number];
type Construct = Extract<NonNullable<Extension["document"]>[string], { tokenize: unknown }>;
type Parser = ThisParameterType<Construct["tokenize"]>["parser"];

/** Characters that are parsed at once, unless one block is longer. */
const WINDOW = 2000;
/** Up to this many characters, one piece is quicker, since pieces overlap and some are parsed again. */
const MAX_WHOLE_SIZE = 32_000;

/** Whole blocks of the text. Their positions count from `offset` and `line`. */
interface Piece {
  offset: number;
  line: number;
  end: number;
  blocks: RootContent[];
  /** How many labels had been defined when it was parsed. */
  labels: number;
}

export function parseMarkdown(
  source: string,
  window: number = source.length > MAX_WHOLE_SIZE ? WINDOW : source.length,
): Root {
  checkLineCount(source);
  const reader = new PieceReader(source, window);
  const pieces: Piece[] = [];
  for (let start = { offset: 0, line: 1 }; start.offset < source.length;) {
    const { piece, nextLine } = reader.read(start.offset, start.line);
    pieces.push(piece);
    start = { offset: piece.end, line: nextLine };
  }
  return { type: "root", children: pieces.flatMap((piece) => reader.finish(piece)) };
}

class PieceReader {
  private readonly links = new Set<string>();
  private readonly footnotes = new Set<string>();
  private work: Work = { inline: 0, items: 0, cells: 0 };
  private readonly processor = unified()
    .use(remarkParse)
    .use(remarkGfm)
    .data("micromarkExtensions", [atStart((parser) => this.prepare(parser))]);

  constructor(
    private readonly source: string,
    private readonly window: number,
  ) {}

  /** The last block in a window may go on beyond it, so it is left for the next piece. */
  read(offset: number, line: number): { piece: Piece; nextLine: number } {
    const before = this.work;
    for (let size = this.window; ; size *= 2) {
      const end = this.source.indexOf("\n", offset + size) + 1 || this.source.length;
      const text = this.source.slice(offset, end);
      this.work = { ...before };
      chargeBlocks(this.work, text);
      const tree = this.processor.parse(text);
      checkDepth(tree);
      const blocks = tree.children;
      const count = end === this.source.length ? blocks.length : finishedCount(blocks);
      if (count === 0 && end < this.source.length) continue;
      const next = blocks.splice(count)[0]?.position!.start;
      chargeTables(this.work, tree);
      const pieceEnd = next ? offset + text.lastIndexOf("\n", next.offset! - 1) + 1 : end;
      const piece = { offset, line, end: pieceEnd, blocks, labels: this.labelCount() };
      return { piece, nextLine: line + (next?.line ?? 1) - 1 };
    }
  }

  /** A piece is parsed again if it may refer to a label that was defined after it. */
  finish({ offset, line, end, blocks, labels }: Piece): RootContent[] {
    const text = this.source.slice(offset, end);
    this.work = { inline: 0, items: 0, cells: 0 };
    if (labels < this.labelCount() && text.includes("[")) blocks = this.processor.parse(text).children;
    if (offset > 0) for (const block of blocks) move(block, offset, line - 1);
    return blocks;
  }

  private labelCount(): number {
    return this.links.size + this.footnotes.size;
  }

  private prepare(parser: Parser): void {
    // A footnote that opens the piece has been read already.
    for (const label of parser.gfmFootnotes ?? []) this.footnotes.add(label);
    Object.assign(parser, { defined: listOf(this.links), gfmFootnotes: listOf(this.footnotes) });
    const createTokenizer = parser.text;
    parser.text = (start) => {
      const tokenizer = createTokenizer(start);
      const { write } = tokenizer;
      const charge = paragraphMeter(this.work);
      tokenizer.write = (parts) => {
        parts.forEach(charge);
        return write(parts);
      };
      return tokenizer;
    };
  }
}

/** Text that follows a definition may be the start of its title, and an underlined heading counts it as its own start. */
function finishedCount(blocks: RootContent[]): number {
  const canStartPiece = ({ type }: RootContent, index: number): boolean =>
    blocks[index - 1]?.type !== "definition" || (type !== "paragraph" && type !== "heading");
  return Math.max(0, blocks.map(canStartPiece).lastIndexOf(true));
}

/** An extension that matches nothing, and only hands over each parser before it reads any text. */
function atStart(prepare: (parser: Parser) => void): Extension {
  let prepared: Parser | undefined;
  const construct: Construct = {
    tokenize(_effects, _accept, refuse) {
      if (this.parser !== prepared) prepare((prepared = this.parser));
      return refuse;
    },
  };
  return { document: { null: construct } };
}

/** The parser keeps its labels in a list, which it only adds to and searches. */
function listOf(labels: Set<string>): object {
  return { includes: (label: string) => labels.has(label), push: (label: string) => labels.add(label) };
}

function move(node: Nodes, characters: number, lines: number): void {
  for (const point of node.position ? [node.position.start, node.position.end] : []) {
    point.offset! += characters;
    point.line += lines;
  }
  if ("children" in node) for (const child of node.children) move(child, characters, lines);
}
