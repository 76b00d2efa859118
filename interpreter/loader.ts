// Loads a library for its documentation: in a fresh interpreter, one top-level form at a time, within a budget,
// recording what each form defines. A form that fails ends only itself, in the files that it loads too.
import { Budget, DEFAULT_LIMITS, type Gauges, type Limits } from "./budget.js";
import { decodeUtf8, encodeUtf8, toByteArray } from "./bytes.js";
import { BudgetExceeded, Exit, LispError } from "./errors.js";
import type { Host } from "./hosts/host.js";
import type { CapturingTerminal } from "./hosts/sandbox-system.js";
import { Interpreter, type Observer } from "./interpreter.js";
import { ListSpans } from "./reader/list-spans.js";
import { Reader } from "./reader/reader.js";
import { LineMap, type Span } from "./reader/syntax-tree.js";
import { keep, type List } from "./sequences.js";
import type { Context, Sym } from "./symbols.js";
import type { Value } from "./values.js";

/** A host that keeps what is printed. A sandbox also tells what it did not do. */
interface LoadingHost extends Host {
  readonly terminal: CapturingTerminal;
  takeRefusals?(): string[];
}

export interface LoaderOptions {
  host: LoadingHost;
  gauges?: Gauges;
  /** Runs `body`, and stops it with BudgetExceeded when the time is up. A browser has no such means. */
  withDeadline?: <Result>(milliseconds: number, body: () => Result) => Result;
  limits?: Partial<Limits>;
  /** Decodes the files that the library loads. Without it they are taken as they are. */
  decode?: (bytes: Uint8Array) => string;
}

export interface Lines {
  line: number;
  endLine: number;
}

/** The last value that the file's own code gave a symbol. Its lines are those of `cause`. */
export interface Definition extends Lines {
  symbol: Sym;
  value: Value;
  /** The `define`, `set`, `import`, `new`… that did it, which a macro may have built. */
  form: List;
  /** The file's form that is credited: the outermost call of a user's function or macro, else `form` or what holds it. */
  cause: List;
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
  /** The file that holds the form, as `load` was given it, if the form at `line` only loaded it. */
  within?: { path: string; line: number };
}

interface OpenFile {
  path: string;
  source: string;
  reader: Reader;
  lines: LineMap;
}

export class Loader implements Observer {
  readonly lisp: Interpreter;
  readonly terminal: CapturingTerminal;
  /** In the order in which the symbols were first defined. */
  readonly definitions = new Map<Sym, Definition>();
  readonly incidents: Incident[] = [];
  readonly budget: Budget;

  private readonly limits: Limits;
  /** The file being documented, then those that are being loaded. */
  private readonly open: OpenFile[] = [];
  private readonly spans = new ListSpans();
  private topLevelForm: Value = null;

  constructor(private readonly options: LoaderOptions) {
    this.terminal = options.host.terminal;
    this.lisp = new Interpreter({ host: options.host, metered: true, observer: this });
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.budget = new Budget(this.lisp, this.limits, options.gauges);
  }

  /** Loads the decoded text of the file being documented. The interpreter ends up in MAIN. */
  loadText(text: string): void {
    const noteSpan = (list: List, start: number, end: number): void => this.spans.add(list, start, end);
    const outcome = this.watched(() =>
      this.attempt(() => this.loadForms("", encodeUtf8(text), this.lisp.main, noteSpan)),
    );
    if (outcome.kind !== "value") this.record(outcome);
    this.open.length = 0;
  }

  /** Runs more code in the same workspace, such as an example, with the budget of one form. */
  run(body: () => Value): Outcome {
    return this.watched(() => this.attempt(body));
  }

  defined(symbol: Sym, form: List, copied?: Sym): void {
    if (this.open.length !== 1) return;
    const call = this.lisp.outermostCall();
    const cause = [call, form].find((list) => list && this.spans.of(list)) ?? (this.topLevelForm as List);
    const { line, endLine } = this.linesOf(this.spans.of(cause));
    this.definitions.set(symbol, {
      symbol,
      value: keep(symbol.value),
      form,
      cause,
      indirect: call !== undefined,
      copied,
      line,
      endLine,
    });
  }

  load(path: string, bytes: string, context: Context): Value {
    const source = this.options.decode ? encodeUtf8(this.options.decode(toByteArray(bytes))) : bytes;
    // Files that load each other would never end.
    if (this.open.some((file) => file.source === source)) return null;
    const depth = this.open.length;
    try {
      return this.loadForms(decodeUtf8(path), source, context);
    } finally {
      this.open.length = depth;
    }
  }

  private loadForms(
    path: string,
    source: string,
    context: Context,
    noteSpan?: ConstructorParameters<typeof Reader>[3],
  ): Value {
    const { lisp } = this;
    const reader = new Reader(lisp, source, 0, noteSpan);
    this.open.push({ path, source, reader, lines: new LineMap(source) });
    return lisp.inContext(context, () => {
      let result: Value = null;
      for (let more = true; more && !this.budget.exhausted;) {
        const outcome = this.attempt(() => {
          if (noteSpan) this.spans.clear();
          const form = reader.readOrSkip();
          more = form !== undefined;
          if (form === undefined) return result;
          if (noteSpan) this.topLevelForm = form;
          return lisp.evaluate(lisp.afterRead(form));
        });
        if (outcome.kind === "value") result = outcome.value;
        if (outcome.kind !== "value" || outcome.refusals.length > 0) this.record(outcome);
      }
      return result;
    });
  }

  private attempt(body: () => Value): Outcome {
    this.budget.startForm();
    const refusals = (): string[] => this.options.host.takeRefusals?.() ?? [];
    try {
      return { kind: "value", value: body(), refusals: refusals() };
    } catch (thrown) {
      const error = this.lisp.explain(thrown);
      this.lisp.running = undefined;
      if (error instanceof Exit) return { kind: "exit", status: error.status, refusals: refusals() };
      if (error instanceof BudgetExceeded) return { kind: "budget", resource: error.resource, refusals: refusals() };
      if (error instanceof LispError)
        return { kind: "error", error, message: decodeUtf8(error.message), refusals: refusals() };
      throw error;
    }
  }

  private watched(body: () => Outcome): Outcome {
    const { withDeadline } = this.options;
    try {
      return withDeadline ? withDeadline(this.limits.seconds * 1000, body) : body();
    } catch (error) {
      if (!(error instanceof BudgetExceeded)) throw error;
      [this.lisp.context, this.lisp.depth] = [this.lisp.main, 0];
      return { kind: "budget", resource: error.resource, refusals: [] };
    }
  }

  private record(outcome: Outcome): void {
    const inner = this.open.length > 1 ? this.open.at(-1) : undefined;
    if (this.open.length === 0) return;
    const within = inner && { path: inner.path, line: inner.lines.lineAt(inner.reader.start) };
    this.incidents.push({ outcome, within, ...this.linesOf(undefined) });
  }

  /** The lines of a span in the file being documented, or else those of its current top-level form. */
  private linesOf(span: Span | undefined): Lines {
    const { reader, lines } = this.open[0]!;
    const { start, end } = span ?? { start: reader.start, end: reader.offset };
    return { line: lines.lineAt(start), endLine: lines.lineAt(Math.max(start, end - 1)) };
  }
}
