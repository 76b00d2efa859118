// Help at the prompt and in programs. These are fallbacks: they act only where the symbol called is unbound.
// Every start of `nlisp` loads this file, so the work is in answers.ts, which is loaded on first use.
import type { Builtins } from "../../interpreter/builtin.js";
import { documenting } from "../../interpreter/builtins/core/documenting.js";
import type { Call } from "../../interpreter/evaluator/call.js";
import type { Code } from "../../interpreter/evaluator/code.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { isPlainList } from "../../interpreter/sequences.js";
import { Sym } from "../../interpreter/symbols.js";
import { asString } from "../../interpreter/unpack.js";
import { Quote } from "../../interpreter/values.js";
import type { Answers } from "./answers.js";

export const PROMPT_HELP: Builtins = {
  help: {
    syntax: ["(help name)", "(help str-pattern)", "(help)"],
    summary: "Prints the documentation of a name, which is not evaluated, or searches the names and their text.",
    aliases: ["describe"],
    compile: compileHelp,
  },
  info: {
    syntax: ["(info name)", ...documenting.info.syntax],
    summary: "Prints the documentation of a name, or with a string describes the function whose body it opens.",
    compile(call) {
      const help = compileHelp(call);
      return typeof call.args[0] === "string" ? () => (call.lisp.depth === 0 ? help() : null) : help;
    },
  },
  doc: {
    syntax: ["(doc name)", ...documenting.doc.syntax],
    summary: "Prints the documentation of a name, or with more arguments documents it.",
    compile: (call) => (call.args.length > 1 ? documenting.doc.compile(call) : compileHelp(call)),
  },
  apropos: {
    syntax: ["(apropos str-pattern)"],
    summary: "Gives the symbols with a value whose names match.",
    run: ([pattern], lisp) => answersFor(lisp).apropos(pattern instanceof Sym ? pattern.name : asString(pattern)),
  },
  documentation: {
    syntax: ["(documentation sym)"],
    summary: "Gives the text that describes a symbol, or nil.",
    run: ([subject = null], lisp) => answersFor(lisp).documentation(subject),
  },
  "source-form": {
    syntax: ["(source-form sym)"],
    summary: "Gives the form that last defined or assigned a global symbol, or nil.",
    run: ([subject], lisp) => answersFor(lisp).sourceForm(subject),
  },
};

function compileHelp(call: Call): Code {
  const [written, method] = call.args;
  if (written instanceof Sym && written.name === ":" && method instanceof Sym) {
    return () => answersFor(call.lisp).methods(method.name);
  }
  const evaluate = call.value(0);
  return () => {
    // A loop's variable stands for the name or pattern that it holds.
    const holdsName =
      written instanceof Sym &&
      written.bindings > 0 &&
      (written.value instanceof Sym || typeof written.value === "string");
    const isComputed = holdsName || written instanceof Quote || (written !== undefined && isPlainList(written));
    return answersFor(call.lisp).help(isComputed ? evaluate() : written);
  };
}

function answersFor(lisp: Interpreter): Answers {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a call cannot wait for `import()`
  return lisp.extension((require("./answers.js") as typeof import("./answers.js")).Answers);
}
