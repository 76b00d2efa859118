// One newLISP workspace: its symbols, the state of its evaluation, and its way to the world.
import { Builtin, type Builtins } from "./builtin.js";
import { BUILTINS, FALLBACKS } from "./builtins/index.js";
import { LispError } from "./errors.js";
import { apply } from "./evaluator/apply.js";
import type { Code } from "./evaluator/code.js";
import { Compiler } from "./evaluator/compiler.js";
import { asLispError, errorMessage } from "./evaluator/error-message.js";
import { evaluateExpression } from "./evaluator/expression.js";
import { defaultFloatFormat } from "./float-format.js";
import type { Host } from "./hosts/host.js";
import { TICKS, type Meter } from "./meter.js";
import type { Place } from "./places.js";
import { installBuiltins, installPrelude, listOf } from "./prelude.js";
import { Reader } from "./reader/reader.js";
import { keep, List, MAX_ALLOCATION } from "./sequences.js";
import { Context, Sym } from "./symbols.js";
import { TRANSLATOR } from "./translator/index.js";
import type { Value } from "./values.js";

export interface InterpreterOptions {
  host: Host;
  /** How deep calls may nest: newLISP's `-s`. */
  maxDepth?: number;
  /** Whether all work is paid for, which a budget needs. Otherwise only loops and calls are, for the checkpoints' sake. */
  metered?: boolean;
  observer?: Observer;
  /** How often code runs before it is translated to JavaScript. Metered code never is. */
  translateAfter?: number;
}

/** Watches a program being loaded. */
export interface Observer {
  /** `form` gave a symbol its global value. `copied` is the symbol that `new` or `def-new` took it from. */
  defined(symbol: Sym, form: List, copied?: Sym): void;
  /** Evaluates the bytes of a file in place of `load`. */
  load(path: string, source: string, context: Context): Value;
  /** The path that `load` reads when it is given `path`. */
  pathToLoad?(path: string): string;
  /** Evaluates a string in place of `eval-string`, or gives undefined to leave it to that. */
  include?(source: string, context: Context): Value | undefined;
}

export type Tracer = (form: List, code: Code) => Value;

export const DEFAULT_MAX_DEPTH = 2048;
/** The depth from which `maxDepth` is checked, and so the least that it can be. */
const DEEP = 160;
const CHECKPOINT_INTERVAL = 10_000;
const STANDARD = listOf(BUILTINS);

export class Interpreter implements Meter {
  readonly host: Host;
  maxDepth: number;
  readonly metered: boolean;
  readonly translateAfter: number;
  readonly observer: Observer | undefined;

  // These come first, as making a symbol is paid for.
  private interval = CHECKPOINT_INTERVAL;
  private fuel = CHECKPOINT_INTERVAL;

  readonly main = new Context("MAIN", this);
  /** Where symbols are created. */
  context = this.main;
  readonly argsSymbol = this.systemSymbol("$args");
  readonly itSymbol = this.systemSymbol("$it");
  readonly indexSymbol = this.systemSymbol("$idx");
  readonly countSymbol = this.systemSymbol("$count");
  readonly noArgs = new List([]);
  readonly secondTier = TRANSLATOR;
  readonly declarations = BUILTINS;
  /** Built-ins that act only where the symbol called is unbound, so that a program's own names always win. */
  readonly fallbacks = new Map<string, Builtin>();

  /** The built-in that an error names. As in newLISP, it is forgotten as soon as any built-in returns. */
  running: Builtin | undefined = undefined;
  /** The object of the method that is running. */
  self: Place | undefined = undefined;
  /** How many calls are active. Whoever calls `enter` restores it. */
  depth = 0;
  /** How many `catch` forms are active. */
  catchers = 0;
  /** Compiled code of an earlier epoch relies on a built-in that has been replaced. */
  epoch = 0;
  /** Run between ticks, every so often, with the ticks since the last time: for budgets, timers and signals. */
  readonly checkpoints = new Set<(ticks: number) => void>();

  /** Where `print` writes. `device` replaces it. */
  print: (bytes: string) => void;
  formatFloat: (float: number) => string = defaultFloatFormat;
  /** Sees each top-level expression between reading and evaluation. `reader-event` replaces it. */
  afterRead: (expression: Value) => Value = (expression) => expression;
  /** While there is one, it evaluates each call, by running `code`. Set it with `setTracer`. */
  tracer: Tracer | undefined = undefined;
  /** Runs once, when calls first nest so deep that JavaScript's stack may soon run out. */
  beforeGoingDeep: (() => void) | undefined = undefined;
  lastError: LispError | undefined = undefined;
  /** What `extension` has made, by its class. */
  readonly extensions = new Map<unknown, object>();
  /** Once there is a snapshot: the constants in code that were changed since, with their former values. */
  changedLiterals: Map<Place, Value> | undefined = undefined;

  /** Only `goDeeper` lengthens it, which keeps the usual call short. */
  private readonly calls = new Array<List | undefined>(DEEP).fill(undefined);
  private latestExtension: object | undefined = undefined;

  constructor({
    host,
    maxDepth = DEFAULT_MAX_DEPTH,
    metered = false,
    observer,
    translateAfter = 100,
  }: InterpreterOptions) {
    this.host = host;
    this.maxDepth = maxDepth;
    this.metered = metered;
    this.translateAfter = metered ? Infinity : translateAfter;
    this.print = (bytes) => host.terminal.write(bytes);
    installBuiltins(this, STANDARD);
    installPrelude(this);
    this.addFallbacks(FALLBACKS);
    this.observer = observer;
  }

  addFallbacks(builtins: Builtins): void {
    for (const [name, declaration] of Object.entries(builtins)) {
      const builtin = new Builtin(name, declaration);
      for (const spelling of [name, ...(declaration.aliases ?? [])]) this.fallbacks.set(spelling, builtin);
    }
  }

  /** The state of a group of built-ins, such as the open files. It is made on first use. */
  extension<State extends object>(Kind: new (lisp: Interpreter) => State): State {
    // A loop mostly asks for the same one again.
    if (this.latestExtension?.constructor === Kind) return this.latestExtension as State;
    let state = this.extensions.get(Kind) as State | undefined;
    if (!state) this.extensions.set(Kind, (state = new Kind(this)));
    return (this.latestExtension = state);
  }

  /** For a lambda, whose module the compiler imports. */
  newCompiler(): Compiler {
    return new Compiler(this);
  }

  /** The result is safe to store. */
  evaluate(expression: Value): Value {
    return keep(evaluateExpression(expression, this));
  }

  /** Reads and evaluates one expression after another, starting in `context`, and gives the last value. */
  evaluateSource(source: string, context: Context = this.context, offset: number = 0): Value {
    return this.inContext(context, () => {
      const reader = new Reader(this, source, offset);
      let result: Value = null;
      for (let expression = reader.readAndPay(); expression !== undefined; expression = reader.readAndPay()) {
        result = this.evaluate(this.afterRead(expression));
      }
      return result;
    });
  }

  /** Calls a function, or anything else that can head a call. Takes `args` over. The result is safe to store. */
  apply(callee: Value, args: Value[]): Value {
    return apply(this, callee, args);
  }

  /** Runs `body` one level deeper and in `context`. */
  inContext<Result>(context: Context, body: () => Result): Result {
    const { context: outer, depth } = this;
    try {
      this.enter(undefined);
      this.context = context;
      return body();
    } catch (error) {
      throw this.explain(error);
    } finally {
      this.context = outer;
      this.depth = depth;
    }
  }

  /** Starts a call. `form` is absent for one that no source shows. */
  enter(form: List | undefined): void {
    if (this.depth >= DEEP) this.goDeeper(form);
    this.calls[this.depth++] = form;
    this.spend(1);
  }

  private goDeeper(form: List | undefined): void {
    if (this.depth >= this.maxDepth) throw new LispError("call or result stack overflow", form?.at(0));
    if (this.depth === this.calls.length) this.calls.push(undefined);
    const prepare = this.beforeGoingDeep;
    this.beforeGoingDeep = undefined;
    prepare?.();
  }

  /** The active calls of named user functions, the innermost first. */
  activeCalls(): List[] {
    const isNamed = (form: List | undefined): form is List => form?.at(0) instanceof Sym;
    return this.calls.slice(0, this.depth).filter(isNamed).reverse();
  }

  outermostCall(fromDepth: number = 0): List | undefined {
    for (let level = fromDepth; level < this.depth; level++) if (this.calls[level]) return this.calls[level];
    return undefined;
  }

  /** Completes a newLISP error's message while the state still shows where it happened. Anything else passes. */
  explain(thrown: unknown): unknown {
    this.charge(TICKS.unwinding);
    const error = asLispError(thrown);
    if (!error || error.explained) return thrown;
    error.message = errorMessage(error, this);
    this.charge(TICKS.error + this.depth + (error.message.length >> 3));
    error.explained = true;
    error.blamesArgument = false;
    this.running = undefined;
    return (this.lastError = error);
  }

  /** Pays for work. Every loop that a program can make long, beyond the size of its arguments, calls this. */
  spend(ticks: number): void {
    if ((this.fuel -= ticks) < 0) this.runCheckpoints();
  }

  charge(ticks: number): void {
    this.fuel -= ticks;
  }

  /** Call this before making `size` elements or bytes out of little input. */
  reserve(size: number): void {
    if (!(size <= MAX_ALLOCATION)) throw new LispError("not enough memory");
    if (size > 0) this.spend(size);
  }

  /** Makes the checkpoints run at least once in so many ticks. */
  checkAtLeastEvery(ticks: number): void {
    this.fuel = this.interval = Math.min(this.interval, ticks);
  }

  /** The ticks that no checkpoint has been told of, and now never will be. */
  takeTicks(): number {
    const ticks = this.interval - this.fuel;
    this.fuel = this.interval;
    return ticks;
  }

  private runCheckpoints(): void {
    const ticks = this.takeTicks();
    for (const checkpoint of this.checkpoints) checkpoint(ticks);
  }

  /** Notes that `form` has just set a symbol. Every built-in that defines or assigns calls this. */
  noteAssignment(symbol: Sym, form: List, copied?: Sym): void {
    symbol.noteChange();
    if (symbol.bindings > 0) return;
    symbol.origin = form;
    if (!this.observer) return;
    this.charge(TICKS.observedAssignment + (this.depth >> 2));
    this.observer.defined(symbol, form, copied);
  }

  /** Call this before a symbol that may hold its original built-in gets another value. */
  willReplace(symbol: Sym): void {
    symbol.noteChange();
    if (symbol.pristine) this.epoch++;
    symbol.pristine = false;
  }

  setTracer(tracer: Tracer | undefined): void {
    this.tracer = tracer;
    this.epoch++;
  }

  allSymbols(): Sym[] {
    const contexts = new Set(
      [...this.main.symbols.values()].map(({ value }) => value).filter((value) => value instanceof Context),
    );
    const symbols = [...contexts].flatMap((context) => [...context.symbols.values()]);
    this.spend(symbols.length * TICKS.listedSymbol * 3);
    return symbols;
  }

  /** The symbol that `name` means in source: the current context's, else a global one, else a new one. */
  symbolNamed(name: string): Sym {
    const own = this.context.find(name);
    if (own) return own;
    const global = this.main.find(name);
    if (global?.global) return global;
    if (!name.startsWith("$")) return this.context.intern(name);
    return Object.assign(this.main.intern(name), { global: true });
  }

  /** The context of that name, which is created if need be. */
  contextNamed(name: string): Context {
    const symbol = this.main.intern(name);
    if (symbol.value instanceof Context && symbol.value.name === name) return symbol.value;
    if (symbol.bindings > 0) throw new LispError("not allowed on local symbol", symbol);
    this.charge(TICKS.newContext);
    const context = new Context(name, this);
    context.changed = this.main.changed;
    symbol.set(context);
    symbol.protected = symbol.global = true;
    return context;
  }

  /** A global symbol that programs can read but not set. */
  systemSymbol(name: string, value: Value = null): Sym {
    const symbol = this.main.intern(name);
    symbol.value = value;
    symbol.protected = symbol.global = true;
    return symbol;
  }
}
