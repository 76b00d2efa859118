// A lambda, compiled, and what happens when it is called.
import { LispError } from "../errors.js";
import type { Interpreter } from "../interpreter.js";
import { TICKS, type Meter } from "../meter.js";
import { isPlainList, keep, List } from "../sequences.js";
import { Sym, type Context } from "../symbols.js";
import type { Value } from "../values.js";
import type { Code } from "./code.js";

/** `rest` is for `(args)`. An argument that is left out gets its default. */
export type DirectCall = (
  context: Context,
  form: List | undefined,
  rest: List,
  ...args: (Value | undefined)[]
) => Value;

/** A lambda with more parameters is not translated. */
const MAX_DIRECT_ARITY = 100;

export class Procedure {
  /** The translation, once there is one. It takes no array, which makes a call cheaper. */
  direct: DirectCall | undefined = undefined;
  /** How many arguments `direct` takes: -1 until then. */
  directArity = -1;
  readonly epoch: number;
  /** Whether the body changes constants in itself. */
  readonly selfModifying: boolean;
  private readonly parameters: Sym[] = [];
  private readonly defaults: (Code | undefined)[] = [];
  private readonly body: Code;
  private callsUntilTranslation: number;

  constructor(
    private readonly lambda: List,
    private readonly lisp: Interpreter,
  ) {
    const compiler = lisp.newCompiler();
    lisp.charge(TICKS.compiling);
    const parameterList = lambda.at(0);
    if (!(parameterList instanceof List)) throw new LispError("invalid lambda expression", lambda);
    for (const parameter of parameterList.items) {
      lisp.charge(TICKS.compiling >> 3);
      const [symbol, fallback] = parameter instanceof List ? parameter.items : [parameter];
      if (!(symbol instanceof Sym)) break;
      this.parameters.push(symbol);
      this.defaults.push(fallback === undefined ? undefined : compiler.compile(fallback));
    }
    this.body = compiler.compileBody(lambda.items.slice(1));
    this.selfModifying = compiler.selfModifying;
    this.epoch = lisp.epoch;
    this.callsUntilTranslation =
      compiler.traceable || this.parameters.length > MAX_DIRECT_ARITY ? Infinity : lisp.translateAfter;
  }

  /** Takes `args` over. `form` is for error messages. */
  call(args: Value[], context: Context, form: List | undefined): Value {
    if (!this.direct) {
      if (this.callsUntilTranslation-- > 0) return this.interpret(args, context, form);
      this.direct = this.lisp.secondTier.procedure(
        this.lisp,
        this.parameters,
        this.defaults,
        this.lambda.items.slice(1),
      );
      this.directArity = this.parameters.length;
    }
    const { direct, directArity } = this;
    const rest = args.length > directArity ? new List(args, "list", directArity) : this.lisp.noArgs;
    if (directArity === 0) return direct(context, form, rest);
    if (directArity === 1) return direct(context, form, rest, args[0]);
    if (directArity === 2) return direct(context, form, rest, args[0], args[1]);
    return direct(context, form, rest, ...args.slice(0, directArity));
  }

  /** Uses `args` to hold the values that the parameters hide. */
  private interpret(args: Value[], context: Context, form: List | undefined): Value {
    const { lisp, parameters } = this;
    const { argsSymbol, context: outerContext, depth } = lisp;
    const outerArgs = argsSymbol.value;
    const given = args.length;
    let bound = 0;
    try {
      lisp.charge(TICKS.userCall + parameters.length * TICKS.binding);
      lisp.enter(form);
      argsSymbol.value = given > parameters.length ? new List(args.slice(parameters.length)) : lisp.noArgs;
      for (; bound < parameters.length; bound++) {
        const symbol = parameters[bound]!;
        const value = bound < given ? args[bound]! : keep(this.defaults[bound]?.() ?? null);
        symbol.requireUnprotected();
        args[bound] = symbol.value;
        symbol.value = value;
        symbol.bindings++;
      }
      lisp.context = context;
      return this.body();
    } catch (error) {
      throw lisp.explain(error);
    } finally {
      while (bound-- > 0) {
        const symbol = parameters[bound]!;
        symbol.value = args[bound]!;
        symbol.bindings--;
      }
      argsSymbol.value = outerArgs;
      lisp.context = outerContext;
      lisp.depth = depth;
    }
  }
}

/** The compiled form of a lambda. `holder` is the symbol through which it is called, if there is one. */
export function procedureOf(lambda: List, lisp: Interpreter, holder?: Sym): Procedure {
  const procedure = lambda.compiled as Procedure | undefined;
  const isReady = procedure !== undefined && procedure.epoch === lisp.epoch && !procedure.selfModifying;
  return isReady ? procedure : prepare(lambda, lisp, holder);
}

function prepare(lambda: List, lisp: Interpreter, holder: Sym | undefined): Procedure {
  let procedure = lambda.compiled as Procedure | undefined;
  if (procedure?.epoch !== lisp.epoch) procedure = lambda.compiled = new Procedure(lambda, lisp);
  if (!procedure.selfModifying || holder?.value !== lambda || lambda.owner === holder) return procedure;
  // It is about to change itself, which the other holders of the same lambda must not see.
  holder.noteChange();
  const own = (holder.value = copyCode(lambda, lisp));
  own.owner = holder;
  return (own.compiled = new Procedure(own, lisp));
}

export function copyCode(code: List, meter: Meter): List {
  meter.spend(TICKS.compiling + code.length);
  return code.like(code.items.map((item) => (isPlainList(item) ? copyCode(item, meter) : item)));
}
