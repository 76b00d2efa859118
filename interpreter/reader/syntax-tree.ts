// Reads source as it is written, with positions and comments, and without an interpreter. It gets past faults, so
// that tools can work on a file that is half typed.
import { stringContent } from "./literals.js";
import { Tokenizer, type Token } from "./tokenizer.js";

/** How deep lists and quotes may nest in source. */
export const MAX_NESTING = 2000;

/** Offsets into the text; `end` is just past the last character. */
export interface Span {
  start: number;
  end: number;
}

export type SyntaxNode = ListNode | QuoteNode | AtomNode;

export interface ListNode extends Span {
  type: "list";
  items: SyntaxNode[];
}

export interface QuoteNode extends Span {
  type: "quote";
  /** Absent when nothing follows the quote. */
  quoted?: SyntaxNode;
}

export interface AtomNode extends Span {
  type: "symbol" | "string" | "number";
  /** A string's content; otherwise the spelling. `Ctx:name` is one symbol, and `:method` is `:` and `method`. */
  value: string;
}

export interface Comment extends Span {
  /** With its leading `;` or `#`. */
  text: string;
  /** How many lists are open around it. */
  depth: number;
}

export interface SyntaxFault {
  kind: "unclosed-list" | "unclosed-string" | "unclosed-symbol" | "stray-parenthesis" | "too-deep";
  message: string;
  offset: number;
}

export interface SyntaxTree {
  forms: SyntaxNode[];
  comments: Comment[];
  /** Empty if the text parses. */
  faults: SyntaxFault[];
}

const FAULTS: Record<SyntaxFault["kind"], string> = {
  "unclosed-list": "this form is never closed: a closing parenthesis is missing",
  "unclosed-string": "this string is never closed",
  "unclosed-symbol": "this [symbol] is never closed",
  "stray-parenthesis": "this closing parenthesis has no opening one",
  "too-deep": `lists nest more than ${MAX_NESTING} deep here`,
};

export function parseSyntax(text: string): SyntaxTree {
  const tree = new TreeBuilder(text, false).build();
  const leftOpen = tree.faults.some(({ kind }) => kind === "unclosed-list");
  // A parenthesis in the first column then most likely starts a new form, which tells which one was left open.
  return leftOpen ? new TreeBuilder(text, true).build() : tree;
}

class TreeBuilder {
  private readonly tree: SyntaxTree = { forms: [], comments: [], faults: [] };
  private readonly open: (ListNode | QuoteNode)[] = [];
  /** The last of `open`. */
  private innermost: ListNode | QuoteNode | undefined = undefined;
  private readonly tokens: Tokenizer;
  private lists = 0;
  private lastEnd = 0;
  /** The comments since the last token that was no comment. */
  private trailing: Comment[] = [];
  /** Openers that are known to have no closer in the rest of the text, so that it is not searched again. */
  private readonly unclosable = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly restartAtMargin: boolean,
  ) {
    this.tokens = new Tokenizer(text);
  }

  build(): SyntaxTree {
    for (let token = this.tokens.next(); token; token = this.tokens.next()) {
      if (this.open.length > MAX_NESTING) {
        this.fault("too-deep", this.open.at(-1)!.start);
        this.tree.forms.pop();
        return this.tree;
      }
      this.accept(token);
    }
    this.abandonOpenForm();
    return this.tree;
  }

  private accept(token: Token): void {
    const { kind, start, end } = token;
    if (kind === "comment") {
      const comment = { start, end, text: this.text.slice(start, end), depth: this.lists };
      this.tree.comments.push(comment);
      this.trailing.push(comment);
      return;
    }
    if (token.unclosed) this.skipUnclosed(token);
    else if (kind === "open") this.openList(token);
    else if (kind === "close") this.closeList(token);
    else if (kind === "quote") this.begin({ type: "quote", start, end });
    else this.atom(token);
    this.lastEnd = this.tokens.offset;
    if (this.trailing.length > 0) this.trailing = [];
  }

  private openList({ start, end }: Token): void {
    if (this.restartAtMargin && this.text[start - 1] === "\n") this.abandonOpenForm();
    this.begin({ type: "list", items: [], start, end });
    this.lists++;
  }

  private closeList({ start, end }: Token): void {
    this.closeQuotes(this.lastEnd);
    const list = this.end();
    if (!list) {
      // After a restart, the parentheses of the abandoned form are no new fault.
      if (!this.restartAtMargin) this.fault("stray-parenthesis", start);
      return;
    }
    list.end = end;
    this.lists--;
    this.closeQuotes(end);
  }

  private atom({ kind, start, end }: Token): void {
    if (kind === "symbol" && this.text[end] === ":") end = this.endOfQualified(end);
    const spelling = this.text.slice(start, end);
    if (kind === "string") this.add({ type: "string", value: stringContent(spelling), start, end });
    else this.add({ type: kind === "integer" || kind === "float" ? "number" : "symbol", value: spelling, start, end });
    this.closeQuotes(end);
  }

  private endOfQualified(colon: number): number {
    const name = new Tokenizer(this.text, colon + 1).next();
    if (name?.kind !== "symbol" || name.unclosed || name.start !== colon + 1) return colon;
    return (this.tokens.offset = name.end);
  }

  /** Gives up the rest of the line. A second time for the same opener, gives up the rest of the text. */
  private skipUnclosed({ kind, start }: Token): void {
    const opener = kind + this.text[start];
    if (this.unclosable.has(opener)) return;
    this.unclosable.add(opener);
    this.fault(kind === "string" ? "unclosed-string" : "unclosed-symbol", start);
    const lineEnd = this.text.indexOf("\n", start);
    if (lineEnd >= 0) this.tokens.offset = lineEnd;
  }

  private begin(node: ListNode | QuoteNode): void {
    this.add(node);
    this.open.push((this.innermost = node));
  }

  private end(): ListNode | QuoteNode | undefined {
    const node = this.open.pop();
    this.innermost = this.open.at(-1);
    return node;
  }

  private add(node: SyntaxNode): void {
    const parent = this.innermost;
    if (!parent) this.tree.forms.push(node);
    else if (parent.type === "list") parent.items.push(node);
    else parent.quoted = node;
  }

  private closeQuotes(end: number): void {
    while (this.innermost?.type === "quote") this.end()!.end = end;
  }

  private abandonOpenForm(): void {
    const outermost = this.open.find(({ type }) => type === "list");
    if (outermost) this.fault("unclosed-list", outermost.start);
    for (const node of this.open) node.end = this.lastEnd;
    for (const comment of this.trailing) comment.depth = 0;
    this.open.length = this.lists = 0;
    this.innermost = undefined;
  }

  private fault(kind: SyntaxFault["kind"], offset: number): void {
    this.tree.faults.push({ kind, message: FAULTS[kind], offset });
  }
}

/** Turns offsets into lines and columns, both counted from 1. */
export class LineMap {
  private readonly starts: number[] = [0];

  constructor(text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  lineAt(offset: number): number {
    let low = 0;
    let high = this.starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  startOf(line: number): number {
    return this.starts[line - 1]!;
  }

  positionAt(offset: number): { line: number; column: number } {
    const line = this.lineAt(offset);
    return { line, column: offset - this.startOf(line) + 1 };
  }
}
