// Printing values.
import type { Builtins, FormDeclaration } from "../../builtin.js";
import { defaultFloatFormat } from "../../float-format.js";
import type { Interpreter } from "../../interpreter.js";
import { PrettyPrintOptions, prettyDisplay } from "../../pretty-printer.js";
import { List } from "../../sequences.js";
import { asCount, asString } from "../../unpack.js";
import type { Value } from "../../values.js";
import { floatFormatter } from "../strings/printf.js";

export const printing: Builtins = {
  print: {
    syntax: ["(print exp-1 [exp-2 ... ])"],
    summary: "Prints values to the current device, and gives the last.",
    ...printer(""),
  },
  println: {
    syntax: ["(println exp-1 [exp-2 ... ])"],
    summary: "Prints values and a line end to the current device, and gives the last value.",
    ...printer("\n"),
  },
  "pretty-print": {
    syntax: ["(pretty-print [int-length [str-tab [str-fp-format]]])"],
    summary: "Sets or gives the line length, the indentation and the format of floats that printing uses.",
    run([width, indent, floats], lisp) {
      const layout = lisp.extension(PrettyPrintOptions);
      if (width !== undefined) layout.width = asCount(width);
      if (indent !== undefined) layout.indent = asString(indent);
      if (floats !== undefined) {
        layout.floatFormat = asString(floats);
        lisp.formatFloat = floatFormatter(lisp, layout.floatFormat) ?? defaultFloatFormat;
      }
      return new List([layout.width, layout.indent, layout.floatFormat]);
    },
  },
};

/** A form, because each value is printed before the next is evaluated. */
function printer(ending: string): Pick<FormDeclaration, "compile" | "onValues"> {
  return {
    compile(call) {
      const { lisp } = call;
      const codes = call.args.map((_, index) => call.peek(index));
      return () => {
        let value: Value = null;
        for (const code of codes) print((value = code()), lisp);
        if (ending) lisp.print(ending);
        return value;
      };
    },
    onValues(args, lisp) {
      for (const value of args) print(value, lisp);
      if (ending) lisp.print(ending);
      return args.at(-1) ?? null;
    },
  };
}

function print(value: Value, lisp: Interpreter): void {
  lisp.print(prettyDisplay(value, lisp));
}
