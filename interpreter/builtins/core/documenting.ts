// Forms that put documentation into code. They are fallbacks: a program's own `def` or `doc` always wins.
import type { Builtins, FormDeclaration } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { List } from "../../sequences.js";
import { asSymbol } from "../../unpack.js";
import { defineLambda } from "./definitions.js";

export const documenting: Builtins = {
  def: {
    syntax: ["(def (sym-name [str-purpose] [sym-param [str-meaning] ... ]) [str-more] body)"],
    summary: "Defines a function whose name and parameters may each be followed by a string that describes it.",
    compile({ lisp, form, args: [pattern = null, ...body] }) {
      if (!(pattern instanceof List)) throw new LispError("list expected", pattern);
      const [name, ...parameters] = pattern.items.filter((item) => typeof item !== "string");
      return () => defineLambda(lisp, asSymbol(name), new List([new List([...parameters]), ...body], "lambda"), form);
    },
  },
  doc: remark("(doc sym-name str-purpose [(param sym str) ... ] [(returns str)])", "Documents a name from outside."),
  info: remark("(info str)", "Describes the function whose body it opens."),
  param: remark("(param sym str)", "Describes a parameter of the function whose body it opens."),
  returns: remark("(returns str)", "Describes the result of the function whose body it opens."),
};

/** A form that is there to be read, and evaluates nothing. */
function remark(syntax: string, summary: string): FormDeclaration {
  return { syntax: [syntax], summary, compile: () => () => null };
}
