// What loading a file showed, and how that is gathered while the file is open.
import type { BudgetExceeded, LispError } from "./errors.js";
import type { Interpreter } from "./interpreter.js";
import { ListSpans } from "./reader/list-spans.js";
import { Reader } from "./reader/reader.js";
import { LineMap, type Span } from "./reader/syntax-tree.js";
import { keep, type List } from "./sequences.js";
import type { Sym } from "./symbols.js";
import type { Value } from "./values.js";

export interface LoadedFile {
  /** From the project's root, or absolute. */
  file: string;
  /** Its decoded text, as UTF-8 bytes. */
  source: string;
  /** What its own text defines, in the order in which the symbols were first defined. */
  definitions: Map<Sym, LoadedDefinition>;
  incidents: Incident[];
  /** The files that it loaded or included itself. */
  loads: Set<string>;
  /** That of its last form. */
  value: Value;
  /** Whether every form had its turn. */
  isComplete: boolean;
}

export interface Lines {
  line: number;
  endLine: number;
}

/** The last value that the file's own code gave a symbol. Its lines are those of `cause`. */
export interface LoadedDefinition extends Lines {
  symbol: Sym;
  value: Value;
  /** The `define`, `set`, `import`, `new`… that did it, which a macro may have built. */
  form: List;
  /** The file's form that is credited: the outermost call of a user's function or macro, else `form` or what holds it. */
  cause: List;
  topLevelForm: Value;
  /** Whether a user's function or macro was running. */
  indirect: boolean;
  /** The symbol that `new` or `def-new` copied. */
  copied?: Sym;
}

/** How an evaluation ended. */
export type Outcome = (
  | { kind: "value"; value: Value }
  /** `message` is decoded, and has the "called from" lines. */
  | { kind: "error"; error: LispError; message: string }
  | { kind: "exit"; status: number }
  | { kind: "budget"; resource: BudgetExceeded["resource"] }
) & {
  /** What the sandbox did not do meanwhile, which may well be why it failed. */
  refusals: string[];
};

/** A top-level form that gave no value, or was refused something. */
export interface Incident extends Lines {
  outcome: Outcome;
  /** The file that holds the form, if the form at `line` only loaded it. */
  within?: { file: string; line: number };
  /** The loader did in the end what the form was meant to do. */
  isMadeUpFor?: true;
}

/** What a defining form is followed by, in any text. */
const DEFINED_NAME = /\((?:def[^\s()]{0,30}|macro|set[qf]?|constant)\s{1,80}[(']?(?:[^\s():]{1,80}:)?([^\s():]+)/g;
const MAX_TEXTS = 8;
const MAX_SEARCHED = 2 ** 20;

export class OpenFile {
  readonly loaded: LoadedFile;
  /** The top-level form that is being evaluated. It is undefined while one is read, and if that fails. */
  form: Value | undefined = undefined;
  /** What that form has assigned, and what it was refused before it began to load another file. */
  readonly assigned = new Set<Sym>();
  readonly refusals = new Set<string>();
  /** The last file that it wanted to read, in vain. */
  missed: string | undefined = undefined;

  private readonly spans = new ListSpans();
  private readonly reader: Reader;
  private readonly lines: LineMap;
  /** Calls below this depth are those of the files that load this one. */
  private readonly depth: number;
  private textsRead: string[] = [];
  private readonly definedInTexts = new Set<string>();

  constructor(
    private readonly lisp: Interpreter,
    file: string,
    source: string,
  ) {
    const nothing = { definitions: new Map(), incidents: [], loads: new Set<string>(), value: null, isComplete: false };
    this.loaded = { file, source, ...nothing };
    this.reader = new Reader(lisp, source, 0, (list, start, end) => this.spans.add(list, start, end));
    this.lines = new LineMap(source);
    this.depth = lisp.depth;
  }

  /** The next top-level form, or undefined at the end. */
  next(): Value | undefined {
    this.form = this.missed = undefined;
    this.textsRead = [];
    this.spans.clear();
    for (const names of [this.assigned, this.refusals, this.definedInTexts]) if (names.size > 0) names.clear();
    return (this.form = this.reader.readOrSkip());
  }

  /** Notes that the current form read a file. What it then defines from that text is not this file's. */
  noteText(text: string): void {
    if (this.textsRead.length < MAX_TEXTS) this.textsRead.push(text);
  }

  noteMiss(path: string): void {
    this.missed = path;
  }

  /** The text was loaded as a file of its own, which is credited with what it defines. */
  forgetText(text: string): void {
    if (this.textsRead.at(-1) === text) this.textsRead.pop();
  }

  define(symbol: Sym, form: List, copied: Sym | undefined): void {
    this.assigned.add(symbol);
    if (this.comesFromText(symbol) && !this.spans.of(form)) return;
    const call = this.lisp.outermostCall(this.depth);
    const topLevelForm = this.form ?? null;
    const cause = call && this.spans.of(call) ? call : this.spans.of(form) ? form : (topLevelForm as List);
    const { line, endLine } = this.linesOf(this.spans.of(cause));
    const [value, indirect] = [keep(symbol.value), call !== undefined];
    this.loaded.definitions.set(symbol, { symbol, value, form, cause, topLevelForm, indirect, copied, line, endLine });
  }

  /** The lines of a span, or else those of the current top-level form. */
  linesOf(span?: Span): Lines {
    const { start, end } = span ?? { start: this.reader.start, end: this.reader.offset };
    return { line: this.lines.lineAt(start), endLine: this.lines.lineAt(Math.max(start, end - 1)) };
  }

  private comesFromText({ name }: Sym): boolean {
    for (let text = this.textsRead.pop(); text !== undefined; text = this.textsRead.pop()) {
      for (const [, defined] of text.slice(0, MAX_SEARCHED).matchAll(DEFINED_NAME)) this.definedInTexts.add(defined!);
      this.lisp.spend(Math.min(text.length, MAX_SEARCHED) >> 6);
    }
    return this.definedInTexts.has(name);
  }
}
