// What stands at a position of a text, which may be half typed.
import type { Position } from "vscode-languageserver";
import { MAIN } from "../../extractor/newlisp/code/forms.js";
import { contextAt } from "../../extractor/newlisp/code/outline.js";
import { isMethod, type Reference } from "../../extractor/newlisp/references/reference.js";
import type { ParsedFile } from "../../extractor/newlisp/static.js";
import type { Comment, ListNode, Span, SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import type { Document } from "./document.js";

/** A name as far as it is written: `area`, `Geo:area`, `Geo:` or `:area`. */
export interface TypedName extends Span {
  text: string;
}

const NAME_CHARACTER = /[^\x00-\x20"'(),]/;

export class Cursor {
  readonly offset: number;
  /** The lists around it, the innermost first. */
  readonly lists: ListNode[] = [];
  /** The string that it is in. */
  readonly string: SyntaxNode | undefined;
  private readonly file: ParsedFile;

  constructor(
    private readonly document: Document,
    readonly position: Position,
  ) {
    const file = (this.file = document.parsed);
    const offset = (this.offset = offsetOf(file.text, position));
    let node = file.tree.forms.findLast(({ start }) => start < offset);
    while (node && (offset < node.end || this.isUnclosed(node))) {
      if (node.type === "string") this.string = node;
      if (node.type === "list") this.lists.unshift(node);
      node = childrenOf(node).findLast(({ start }) => start < offset);
    }
  }

  /** Undefined in MAIN. */
  get context(): string | undefined {
    const context = this.reference?.context ?? contextAt(this.file.outline, this.position.line + 1);
    return context === MAIN ? undefined : context;
  }

  /** The symbol of the code that it is at. */
  get reference(): Reference | undefined {
    return this.among(this.document.references);
  }

  /** The name in a comment or a docstring that it is at. */
  get mention(): Reference | undefined {
    return this.string || this.comment ? this.among(this.document.mentions) : undefined;
  }

  get comment(): Comment | undefined {
    const comment = this.file.tree.comments.findLast(({ start }) => start < this.offset);
    return comment && this.offset <= comment.end ? comment : undefined;
  }

  /** The parameters and variables that the forms around it bind, the innermost first. */
  get locals(): Reference[] {
    const around = new Set<Span | undefined>(this.lists);
    return this.document.references.filter(({ extent }) => around.has(extent)).reverse();
  }

  /** The name around it, which may be empty. Strings and comments have none. */
  get word(): TypedName | undefined {
    if (this.string || this.isInProse()) return undefined;
    const { text } = this.file;
    let [start, end] = [this.offset, this.offset];
    while (start > 0 && NAME_CHARACTER.test(text[start - 1]!)) start--;
    while (end < text.length && NAME_CHARACTER.test(text[end]!)) end++;
    return { start, end, text: text.slice(start, end) };
  }

  /** A list's items, with the parts of `:area` and of a half-typed `Geo:` as one symbol. */
  itemsOf({ items }: ListNode): SyntaxNode[] {
    const joined: SyntaxNode[] = [];
    for (const item of items) {
      const last = joined.at(-1);
      const touches = last?.type === "symbol" && item.type === "symbol" && last.end === item.start;
      if (touches && (last.value === ":" || item.value === ":")) {
        joined[joined.length - 1] = { ...last, end: item.end, value: last.value + item.value };
      } else joined.push(item);
    }
    return joined;
  }

  /** Whether `node` is finished, and the cursor has moved on from its end. */
  isPast(node: SyntaxNode): boolean {
    return node.end < this.offset && !this.isUnclosed(node);
  }

  private among(references: readonly Reference[]): Reference | undefined {
    const { offset } = this;
    return references.findLast(({ start, end, name }) => start - Number(isMethod(name)) <= offset && offset <= end);
  }

  private isUnclosed(node: SyntaxNode): boolean {
    if (node.type === "quote") return node.quoted !== undefined && this.isUnclosed(node.quoted);
    return node.type === "list" && (this.file.text[node.end - 1] !== ")" || node.items.at(-1)?.end === node.end);
  }

  /** In a comment, or in a string that is not closed yet. */
  private isInProse(): boolean {
    const { tree, lines } = this.file;
    if (this.comment) return true;
    return tree.faults.some(
      ({ kind, offset }) =>
        kind === "unclosed-string" && offset < this.offset && lines.lineAt(offset) === this.position.line + 1,
    );
  }
}

function childrenOf(node: SyntaxNode): SyntaxNode[] {
  if (node.type === "quote") return node.quoted ? [node.quoted] : [];
  return node.type === "list" ? node.items : [];
}

/** The protocol counts UTF-16 units, as strings do. A position beyond a line or the text means its end. */
function offsetOf(text: string, { line, character }: Position): number {
  let start = 0;
  for (let passed = 0; passed < line; passed++) {
    start = text.indexOf("\n", start) + 1;
    if (start === 0) return text.length;
  }
  const end = text.indexOf("\n", start);
  return Math.min(start + character, end < 0 ? text.length : end);
}
