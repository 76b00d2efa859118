// The second tier: code that has run often is translated into the text of a JavaScript function.
//
// Closures share their machine code, so the engine cannot specialize them; a function of its own it can. Only common
// built-ins are translated, by the tables in this folder. Anything else stays a closure that the function calls. So the
// closures define the language, and this folder is only ever a faster way to the same result. The tests hold it to
// that by running every script with everything translated.
import { Builtin } from "../builtin.js";
import { LispError } from "../errors.js";
import { Call, keepArgument } from "../evaluator/call.js";
import { Compiler } from "../evaluator/compiler.js";
import type { Interpreter } from "../interpreter.js";
import { isPlainList, type List } from "../sequences.js";
import { Context, DynamicSymbol, Sym } from "../symbols.js";
import { isNumber, Quote, type Value } from "../values.js";
import { ASSIGNMENTS } from "./assignments.js";
import { translateBuiltinCall } from "./calls.js";
import { CONTROL } from "./control.js";
import { METHODS, translateDynamicCall } from "./dynamic-calls.js";
import { LISTS } from "./lists.js";
import { LOOPS } from "./loops.js";
import { OPERATORS } from "./operators.js";
import type { Operand } from "./script.js";
import { SHORTCUTS } from "./shortcuts.js";
import { STRINGS } from "./strings.js";
import { TypedScript } from "./typed-script.js";

/** Writes a call and gives its result. For a shape that it does not handle it writes nothing and gives undefined. */
export type Translation = (out: Translator, call: Call, builtin: Builtin) => Operand | undefined;

export type Translations = Record<string, Translation>;

const TRANSLATIONS = new Map(
  [CONTROL, LOOPS, METHODS, ASSIGNMENTS, OPERATORS, SHORTCUTS, LISTS, STRINGS].flatMap((table) =>
    Object.entries(table),
  ),
);

/** The engine does not optimize a very long function. */
const MAX_CALLS = 150;
/** Each clause or variable nests the text one level deeper, and a wider form is mostly data. */
const MAX_WIDTH = 100;

export class Translator extends TypedScript {
  /** Compiles what is not translated. */
  readonly compiler: Compiler;
  /** The label and result of the `catch` that this function is inside. */
  catcher: { label: string; result: Operand } | undefined = undefined;
  /** What `lisp.running` should be. It is stored only before something can see it. */
  private running: { builtin: Builtin | undefined } | undefined = undefined;
  private calls = 0;

  constructor(lisp: Interpreter) {
    super(lisp);
    this.compiler = new Compiler(lisp, { insideTranslation: true });
  }

  /** Like compiled code, it gives a value that may still belong to a place. */
  value(expression: Value = null): Operand {
    if (expression instanceof Sym && expression.literal !== undefined) return this.literal(expression.literal);
    if (expression instanceof Sym) return this.variable(`${this.constant(expression)}.value`);
    if (expression instanceof DynamicSymbol) return this.effect(`${this.constant(expression)}.resolve().value`);
    if (isPlainList(expression)) return this.call(expression);
    return this.literal(expression instanceof Quote ? expression.quoted : expression);
  }

  kept(expression: Value | undefined): Operand {
    return this.keep(this.value(expression));
  }

  keptArgument(expression: Value | undefined): Operand {
    const value = this.kept(expression);
    if (!this.isKnownAtom(value)) this.line(`if (${this.isA(value, Context)}) ${this.invoke(keepArgument, value)};`);
    return value;
  }

  values(expressions: readonly Value[]): Operand[] {
    return expressions.map((expression) => this.value(expression));
  }

  body(expressions: readonly Value[]): Operand {
    if (expressions.length > MAX_WIDTH) return this.closure(new Compiler(this.compiler.lisp).compileBody(expressions));
    return this.values(expressions).at(-1) ?? "null";
  }

  /** Evaluates an expression that may raise an error or run other code. */
  effect(expression: string): Operand {
    this.storeRunning();
    return this.variable(expression);
  }

  closure(code: () => unknown): Operand {
    return this.effect(this.invoke(code));
  }

  /** Evaluates a call as the first tier does. */
  untranslated(form: List): Operand {
    return this.closure(this.compiler.compileCall(form));
  }

  /** Writes `head { … }`. */
  block(head: string, write: () => void): void {
    if (!/^(else|catch|finally)/.test(head)) this.storeRunning();
    this.line(`${head} {`);
    write();
    this.storeRunning();
    this.line("}");
  }

  /** Gives the value of one of two branches. */
  either(condition: string, consequent: () => Operand, alternative: () => Operand): Operand {
    const result = this.variable();
    const values: Operand[] = [];
    const assign = (value: Operand): void => {
      values.push(value);
      this.line(`${result} = ${value};`);
    };
    this.block(`if (${condition})`, () => assign(consequent()));
    this.block("else", () => assign(alternative()));
    return values.every((value) => this.isKnownAtom(value)) ? this.atom(result) : result;
  }

  /** Gives the value of `body`, and runs the statements `cleanUp` however it ends. */
  protect(body: () => Operand, cleanUp: string): Operand {
    const result = this.variable();
    this.block("try", () => this.line(`${result} = ${body()};`));
    this.line(`finally { ${cleanUp} }`);
    return result;
  }

  /** `slow` is the way that may raise an error. */
  fastOrSlow(condition: string, fast: string, slow: string): Operand {
    const store = this.running ? `${this.lisp}.running = ${this.constant(this.running.builtin)}, ` : "";
    return this.variable(`${condition} ? ${fast} : (${store}${slow})`);
  }

  /** Writes the work of a built-in, which errors name until it or any other built-in returns. */
  asBuiltin<Result>(builtin: Builtin, write: () => Result): Result {
    this.running = { builtin };
    const result = write();
    this.running = { builtin: undefined };
    return result;
  }

  storeRunning(): void {
    if (this.running) this.line(`${this.lisp}.running = ${this.constant(this.running.builtin)};`);
    this.running = undefined;
  }

  private call(form: List): Operand {
    if (isWide(form) || isWide(form.at(1))) return this.closure(new Compiler(this.compiler.lisp).compile(form));
    const head = form.at(0);
    if (head === undefined || isNumber(head) || ++this.calls > MAX_CALLS) return this.untranslated(form);
    const call = new Call(this.compiler, form);
    if (!(head instanceof Sym && head.value instanceof Builtin)) return translateDynamicCall(this, call);
    const builtin = head.value;
    if (head.pristine) return this.builtinCall(builtin, call);
    return this.either(
      `${this.constant(head)}.value === ${this.constant(builtin)}`,
      () => this.builtinCall(builtin, call),
      () => this.untranslated(form),
    );
  }

  private builtinCall(builtin: Builtin, written: Call): Operand {
    const call = "compile" in builtin.declaration ? written : written.within(builtin);
    const translation = builtin.foreign ? undefined : TRANSLATIONS.get(builtin.name);
    return this.asBuiltin(builtin, () => {
      try {
        return translation?.(this, call, builtin) ?? translateBuiltinCall(this, call, builtin);
      } catch (error) {
        // The call is malformed, which a translation finds before it writes. The closure raises the error in due time.
        if (error instanceof LispError) return this.untranslated(call.form);
        throw error;
      }
    });
  }
}

function isWide(value: Value | undefined): boolean {
  return isPlainList(value) && value.length > MAX_WIDTH;
}
