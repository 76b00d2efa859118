// Asking about symbols, and deleting them.
import type { Builtins } from "../../builtin.js";
import { argumentError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { Tokenizer } from "../../reader/tokenizer.js";
import { List } from "../../sequences.js";
import { Context, DynamicSymbol, Sym } from "../../symbols.js";
import { asContext, asString, asSymbol, optional, type Argument } from "../../unpack.js";
import { isTrue, truth } from "../../values.js";
import { mapSymbols } from "./templates.js";

export const symbolTable: Builtins = {
  symbols: {
    syntax: ["(symbols [context])"],
    summary: "Lists the symbols of a context, sorted by name.",
    run: ([context], lisp) => new List(optional(context, asContext, lisp.context).sorted()),
  },
  term: {
    syntax: ["(term symbol)"],
    summary: "Gives the name of a symbol, without its context.",
    run([argument]) {
      const named = argument instanceof Context || argument instanceof Sym ? argument : undefined;
      if (!named) throw argumentError("symbol or context expected", argument);
      return named.name;
    },
  },
  prefix: {
    syntax: ["(prefix sym)"],
    summary: "Gives the context of a symbol.",
    run: ([argument]) => asSymbol(argument).context,
  },
  "global?": {
    syntax: ["(global? sym)"],
    summary: "Tests whether a symbol is visible in every context.",
    run: ([argument]) => truth(symbolOf(argument)?.global === true),
  },
  "protected?": {
    syntax: ["(protected? sym)"],
    summary: "Tests whether a symbol is protected from being set.",
    run: ([argument]) => truth(symbolOf(argument)?.protected === true),
  },
  "legal?": {
    syntax: ["(legal? str)"],
    summary: "Tests whether a string would be read as one symbol.",
    run([argument]) {
      const name = asString(argument);
      const token = new Tokenizer(name).next();
      const isWhole = token?.start === 0 && token.end === name.length && !token.unclosed;
      return truth(isWhole && (token.kind === "symbol" || token.kind === "colon"));
    },
  },
  default: {
    syntax: ["(default context)"],
    summary: "Gives the value of a context's default functor.",
    compile(call) {
      const context = call.unpack(0, asContext);
      return () => call.give(context().functor);
    },
  },
  delete: {
    syntax: ["(delete symbol [bool])", "(delete sym-context [bool])"],
    summary: "Deletes a symbol or a context's symbols, and makes references nil. With true, only if there are none.",
    run([argument, careful], lisp) {
      const symbol = asSymbol(argument);
      const context = symbol.value instanceof Context && symbol.value.name === symbol.name ? symbol.value : undefined;
      if (context ? context.isMain || context === lisp.context : symbol.protected) return null;
      const isDeleted = (other: Sym): boolean => (context ? other.context === context : other === symbol);
      if (isTrue(careful) && isReferenced(isDeleted, lisp)) return null;
      if (careful === undefined) forgetReferences(isDeleted, context, lisp);
      for (const deleted of context?.sorted() ?? [symbol]) {
        deleted.value = null;
        deleted.context.remove(deleted);
      }
      symbol.noteChange();
      if (context) Object.assign(symbol, { value: null, protected: false, global: false });
      return true;
    },
  },
};

function symbolOf(argument: Argument): Sym | undefined {
  return argument instanceof Sym || argument instanceof DynamicSymbol ? asSymbol(argument) : undefined;
}

function isReferenced(isDeleted: (symbol: Sym) => boolean, lisp: Interpreter): boolean {
  const mentions = ({ value }: Sym): boolean =>
    mapSymbols(value, lisp, (symbol) => (isDeleted(symbol) ? null : symbol)) !== value;
  return lisp.allSymbols().some((holder) => !isDeleted(holder) && mentions(holder));
}

function forgetReferences(isDeleted: (symbol: Sym) => boolean, context: Context | undefined, lisp: Interpreter): void {
  for (const holder of lisp.allSymbols()) {
    holder.noteChange();
    if (holder.value === context) holder.value = null;
    else holder.value = mapSymbols(holder.value, lisp, (symbol) => (isDeleted(symbol) ? null : symbol));
  }
}
