// Reads running text in newlispdoc's dialect straight into prose. Text never passes through an HTML parser, and only
// the tags of html-tags.ts become elements, so the result needs no sanitizing.
import type { Prose } from "../../../model/documentation.js";
import { codeBlock, element, prose, text } from "../../../model/prose.js";
import { indentOf, splitLines, type Line } from "../lines.js";
import type { PassageContext } from "../markup.js";
import { breakBetween, needsMore, widthOf } from "../sentences.js";
import { BULLET, codeAt } from "./code-blocks.js";
import { InlineReader } from "./inline.js";
import { TreeBuilder } from "./tree-builder.js";

/** One line in which nothing can be markup. Most parameters and results are described so. */
const ONLY_WORDS = /^[A-Za-z](?: ?[^\s<'`&@:]){0,200}$/;

/** Chinese and Japanese put no space where a line is wrapped. */
const UNSPACED = /^[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff60]{2}$/;

export function readPassage(passage: string, line: number, context: PassageContext = {}): Prose {
  if (ONLY_WORDS.test(passage)) return prose([element("p", [text(passage)])]);
  return new PassageReader(passage, line, context).read();
}

class PassageReader {
  private readonly tree = new TreeBuilder();
  private readonly inline: InlineReader;
  private readonly lines: Line[];
  /** Of the longest line. */
  private width: number | undefined = undefined;
  /** The lists that bullets have opened, the innermost last. */
  private readonly lists: { tag: string; indent: number }[] = [];

  constructor(passage: string, firstLine: number, context: PassageContext) {
    this.inline = new InlineReader(passage, this.tree, context);
    this.lines = splitLines(passage, firstLine);
  }

  read(): Prose {
    const { lines } = this;
    let index = 0;
    let offset = 0;
    const advance = (): void => void (offset += lines[index++]!.text.length + 1);
    while (index < lines.length) {
      const { text, line } = lines[index]!;
      if (text === "") {
        this.tree.endParagraph();
        advance();
        continue;
      }
      const bulletWidth = this.followLists(index);
      const code = this.tree.atTop ? codeAt(lines, index) : undefined;
      if (code) {
        if (code.block) this.tree.add(codeBlock(code.block));
        while (index < Math.min(code.next, lines.length)) advance();
        continue;
      }
      if (this.tree.atTop) this.keepBreakBefore(index);
      const end = this.inline.readLine(offset + bulletWidth, line);
      if (text[text.length - 1]! < "\u3000" || !UNSPACED.test(text.slice(-1) + (lines[index + 1]?.text[0] ?? "")))
        this.tree.space();
      while (offset <= end && index < lines.length) advance();
    }
    return this.tree.finish();
  }

  private keepBreakBefore(index: number): void {
    const { lines, tree } = this;
    if (index === 0 || lines[index - 1]!.text === "" || !tree.isOpen("p")) return;
    const gap = breakBetween(
      lines[index - 1]!.text,
      lines[index]!.text,
      lines[index + 1]?.text,
      (this.width ??= widthOf(lines)),
    );
    if (gap === "paragraph") tree.endParagraph();
    else if (gap) tree.lineBreak();
  }

  /** Opens and closes lists as the line's bullet or indentation asks, and gives the bullet's width. */
  private followLists(index: number): number {
    const { text } = this.lines[index]!;
    const bullet = BULLET.exec(text);
    if (this.lists.length === 0 && !(bullet && this.opensList(index, bullet[1]))) return 0;
    const indent = indentOf(text);
    if (!bullet) {
      this.closeLists(
        (list) => list.indent >= indent && (this.lines[index - 1]!.text === "" || !/^\s*[a-z]/.test(text)),
      );
      return 0;
    }
    const tag = bullet[1] === undefined ? "ul" : "ol";
    this.closeLists((list) => list.indent > indent || (list.indent === indent && list.tag !== tag));
    if ((this.lists.at(-1)?.indent ?? -1) < indent) {
      this.lists.push({ tag, indent });
      this.tree.open(tag, Number(bullet[1]) > 1 ? { start: Number(bullet[1]) } : {});
    }
    this.tree.open("li");
    return bullet[0].length;
  }

  /** A dash or a number may also just happen to start a line in the middle of a sentence. */
  private opensList(index: number, number: string | undefined): boolean {
    if (!this.tree.atTop || (this.lines.length === 1 && number !== undefined)) return false;
    const before = this.lines[index - 1]?.text ?? "";
    if (before === "" || /[:>]$/.test(before) || /^\s*[•&]/.test(this.lines[index]!.text)) return true;
    return number === undefined
      ? before.endsWith(".") ||
          (/^\s*\S \p{Lu}/u.test(this.lines[index]!.text) && !needsMore(before)) ||
          BULLET.test(this.lines[index + 1]?.text ?? "")
      : number === "1";
  }

  private closeLists(ends: (list: { tag: string; indent: number }) => boolean): void {
    while (this.lists.length > 0 && ends(this.lists.at(-1)!)) this.tree.close(this.lists.pop()!.tag);
  }
}
