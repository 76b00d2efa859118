// Reads Common Lisp and Scheme source, and evaluates nothing.
//
// A form that is never closed would swallow the rest of its file. So the reader then goes over it again, and this time
// takes a parenthesis in the first column for the start of a new form, as editors do.
import type { DiagnosticCode } from "../../model/diagnostic-codes.js";
import { commonLispAtom, commonLispString, schemeAtom, schemeString } from "./atoms.js";
import { print, type Datum, type ListDatum } from "./datum.js";
import { judge } from "./features.js";

const MAX_DEPTH = 500;

export interface LispComment {
  start: number;
  end: number;
}

export interface Problem {
  code: DiagnosticCode;
  message: string;
  offset: number;
}

export interface ReadForms {
  /** The top-level forms, as the items of one list. */
  forms: ListDatum;
  comments: LispComment[];
  problems: Problem[];
}

export function read(source: string, language: "common-lisp" | "scheme"): ReadForms {
  return new Reader(source, language === "scheme").readAll();
}

const SPACE = /\s*/y;
const PREFIX = /,[@.]?|['`]|#(?:['.`]|,@?|\d+=|(?:\d*a|[cps]|v?u8|\d*)(?=[("]))/iy;
const CHARACTER = /#\\[^][^\s()[\]"';`,]*/uy;
const COMMON_LISP_WORD = /[^\s()"';`,|\\]*/y;
const SCHEME_WORD = /[^\s()[\]";`,|\\]*/y;

class TooDeep extends Error {}
class Unclosed extends Error {}

class Reader {
  private at = 0;
  private isRecovering = false;
  private hasOpenComment = false;
  private readonly comments: LispComment[] = [];
  private readonly problems: Problem[] = [];

  constructor(
    private readonly source: string,
    private readonly isScheme: boolean,
  ) {}

  readAll(): ReadForms {
    const forms: ListDatum = { type: "list", items: [], inactive: [], start: 0, end: this.source.length };
    // Guile's script header is a comment that ends with `!#`.
    this.at = /^#![ /][^]{0,500}?\n!#|^(?:#![ /]|#lang ).*/.exec(this.source)?.[0].length ?? 0;
    while (this.skipSpace() < this.source.length) {
      if (this.isAtCloser()) this.complain("unbalanced", "this parenthesis closes nothing; remove it", this.at++);
      else this.readTopLevel(forms);
    }
    return { forms, comments: this.comments, problems: this.problems };
  }

  private readTopLevel(forms: ListDatum): void {
    const [start, commentCount, problemCount] = [this.at, this.comments.length, this.problems.length];
    try {
      this.readInto(forms, 0);
    } catch (error) {
      if (!(error instanceof TooDeep || error instanceof Unclosed)) throw error;
      // Many forms that are never closed look like one deep form.
      if (this.isRecovering) {
        this.complain("too-deep", `this form is left out, because it is nested more than ${MAX_DEPTH} deep`, start);
        this.at = this.indexOrEnd("\n(");
      } else {
        [this.at, this.comments.length, this.problems.length] = [start, commentCount, problemCount];
        this.isRecovering = true;
      }
    }
  }

  private readInto(list: ListDatum, depth: number): void {
    const datum = this.readDatum(depth);
    if (datum) (datum.unmet === undefined ? list.items : list.inactive).push(datum);
  }

  /** Gives nothing for a datum that is commented out. */
  private readDatum(depth: number): Datum | undefined {
    if (depth > MAX_DEPTH) throw new TooDeep();
    const start = this.at;
    const first = this.source[start]!;
    if (first === "(" || (first === "[" && this.isScheme)) return this.readList(depth);
    if (first === '"') return this.readString();
    if (this.take(/#;/y)) return void this.readOperand(depth);
    if (!this.isScheme && this.take(/#[+-]/y)) return this.readConditional(start, depth);
    const prefix = this.take(PREFIX);
    if (prefix) {
      const datum = this.readOperand(depth);
      return datum && { type: "prefixed", prefix, datum, start, end: this.at };
    }
    const token = this.take(CHARACTER) || this.readToken();
    return { ...(this.isScheme ? schemeAtom(token) : commonLispAtom(token)), start, end: this.at };
  }

  /** The datum that a prefix applies to. */
  private readOperand(depth: number, mayBeInactive: boolean = false): Datum | undefined {
    while (this.skipSpace() < this.source.length && !this.isAtCloser()) {
      const datum = this.readDatum(depth + 1);
      if (datum && (mayBeInactive || datum.unmet === undefined)) return datum;
    }
    return undefined;
  }

  private readConditional(start: number, depth: number): Datum | undefined {
    const sign = this.source[start + 1]!;
    const expression = this.readOperand(depth);
    const datum = this.readOperand(depth, true);
    if (!expression || !datum) return undefined;
    const { holds, certain } = judge(expression);
    if (holds === (sign === "+")) return { ...datum, start };
    return certain ? undefined : { ...datum, start, unmet: `#${sign}${print(expression)}` };
  }

  private readList(depth: number): ListDatum {
    const list: ListDatum = { type: "list", items: [], inactive: [], start: this.at++, end: this.at };
    for (;;) {
      this.skipSpace();
      if (this.isAtCloser()) return { ...list, end: ++this.at };
      const isAtNewForm = this.isRecovering && this.source.startsWith("\n(", this.at - 1);
      if (isAtNewForm || this.at >= this.source.length) break;
      this.readInto(list, depth + 1);
      list.end = this.at;
    }
    if (!this.isRecovering) throw new Unclosed();
    if (depth === 0)
      this.complain("unbalanced", "this form is never closed; add the missing parenthesis or quote", list.start);
    return list;
  }

  private readString(): Datum {
    const start = this.at;
    const isClosed = this.skipDelimited('"');
    if (!isClosed) this.complain("unbalanced", "this string is never closed; add the missing quote", start);
    const content = this.source.slice(start + 1, isClosed ? this.at - 1 : this.at);
    const value = this.isScheme ? schemeString(content) : commonLispString(content);
    return { type: "string", value, start, end: this.at };
  }

  private readToken(): string {
    const start = this.at;
    for (;;) {
      this.take(this.isScheme ? SCHEME_WORD : COMMON_LISP_WORD);
      if (this.source[this.at] === "\\") this.at = Math.min(this.at + 2, this.source.length);
      else if (this.source[this.at] === "|") this.skipDelimited("|");
      else return this.source.slice(start, this.at);
    }
  }

  /** Skips a string or a name in bars, and tells whether it was closed. */
  private skipDelimited(delimiter: string): boolean {
    const { source } = this;
    for (this.at++; this.at < source.length; this.at += source[this.at] === "\\" ? 2 : 1) {
      if (this.isRecovering && source.startsWith("\n(def", this.at)) return false;
      if (source[this.at] !== delimiter) continue;
      this.at++;
      return true;
    }
    if (!this.isRecovering) throw new Unclosed();
    this.at = source.length;
    return false;
  }

  /** Skips white space and comments, and gives the offset after them. */
  private skipSpace(): number {
    for (;;) {
      this.take(SPACE);
      const start = this.at;
      if (this.source.startsWith("#|", start)) this.skipBlockComment();
      else if (this.source[start] === ";" && this.take(/;[^\n]*/y)) this.comments.push({ start, end: this.at });
      else return start;
    }
  }

  private skipBlockComment(): void {
    const start = this.at;
    // After one search to the end of the file, the others stop at the next form.
    const marks = this.hasOpenComment ? /#\||\|#|\n\(/g : /#\||\|#/g;
    marks.lastIndex = start;
    let depth = 0;
    for (let mark = marks.exec(this.source); mark && mark[0] !== "\n("; mark = marks.exec(this.source)) {
      depth += mark[0] === "#|" ? 1 : -1;
      if (depth > 0) continue;
      this.at = marks.lastIndex;
      this.comments.push({ start, end: this.at });
      return;
    }
    this.complain("unbalanced", "this comment is never closed; add |#", start);
    this.hasOpenComment = true;
    this.at = this.indexOrEnd("\n(");
  }

  private isAtCloser(): boolean {
    return this.source[this.at] === ")" || (this.isScheme && this.source[this.at] === "]");
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source)?.[0] ?? "";
    this.at += found.length;
    return found;
  }

  private indexOrEnd(text: string): number {
    const index = this.source.indexOf(text, this.at);
    return index < 0 ? this.source.length : index;
  }

  private complain(code: DiagnosticCode, message: string, offset: number): void {
    this.problems.push({ code, message, offset });
  }
}
