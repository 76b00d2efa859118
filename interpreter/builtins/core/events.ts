// Handlers that a program installs, and what it can learn about its errors.
import { Builtin, type Builtins } from "../../builtin.js";
import { ERROR_TEXTS } from "../../error-texts.js";
import { LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { Sym } from "../../symbols.js";
import { asCount, type Argument } from "../../unpack.js";
import { isNil, type Value } from "../../values.js";

export const events: Builtins = {
  "error-event": {
    syntax: ["(error-event sym-event-handler|func-event-handler)", "(error-event nil)"],
    summary: "Sets the function that is called, in place of the message, when an error reaches the top level.",
    run: ([handler], lisp) => lisp.extension(Handlers).install("$error-event", handler),
  },
  "reader-event": {
    syntax: ["(reader-event [sym-event-handler|func-event-handler])", "(reader-event nil)"],
    summary: "Sets the function that may change each expression between reading and evaluation.",
    run([handler], lisp) {
      const symbol = lisp.extension(Handlers).install("$reader-event", handler);
      lisp.afterRead = (expression) => (symbol ? lisp.apply(symbol.value, [expression]) : expression);
      return symbol;
    },
  },
  "last-error": {
    syntax: ["(last-error)", "(last-error int-error)"],
    summary: "Gives the number and message of the last error, or the text that belongs to a number.",
    run([wanted], { lastError }) {
      if (wanted === undefined) return lastError ? new List([lastError.number, lastError.message]) : null;
      const number = asCount(wanted);
      return number === 0 ? null : new List([number, ERROR_TEXTS[number - 1] ?? "Unknown error"]);
    },
  },
};

/** The handlers of `error-event` and its kin, by the symbol that holds an anonymous one, such as `$error-event`. */
export class Handlers {
  readonly installed = new Map<string, Sym>();

  constructor(private readonly lisp: Interpreter) {}

  get(event: string): Sym | undefined {
    return this.installed.get(event);
  }

  /** Takes a symbol, a function or nil, and gives the symbol of the handler. With no argument it only asks. */
  install(event: string, handler: Argument): Sym | null {
    if (isNil(handler)) this.installed.delete(event);
    else if (handler instanceof Sym) this.installed.set(event, handler);
    else if (handler !== undefined) this.installed.set(event, this.holderOf(event, handler));
    return this.get(event) ?? null;
  }

  private holderOf(event: string, handler: Value): Sym {
    const isFunction = handler instanceof Builtin || (handler instanceof List && handler.kind !== "list");
    if (!isFunction) throw new LispError("invalid parameter", handler);
    return this.lisp.systemSymbol(event, handler);
  }
}
