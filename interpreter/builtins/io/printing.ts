// Printing values.
import type { Builtins, FormDeclaration } from "../../builtin.js";
import { defaultFloatFormat } from "../../float-format.js";
import { PrettyPrintOptions, prettyDisplay } from "../../pretty-printer.js";
import { List } from "../../sequences.js";
import { asCount, asString } from "../../unpack.js";
import type { Value } from "../../values.js";
import { floatFormatter } from "../strings/printf.js";

export const printing: Builtins = {
  print: {
    syntax: ["(print exp-1 [exp-2 ... ])"],
    summary: "Prints values to the current device, and gives the last.",
    compile: printer(""),
  },
  println: {
    syntax: ["(println exp-1 [exp-2 ... ])"],
    summary: "Prints values and a line end to the current device, and gives the last value.",
    compile: printer("\n"),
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
function printer(ending: string): FormDeclaration["compile"] {
  return (call) => {
    const { lisp } = call;
    const codes = call.args.map((_, index) => call.peek(index));
    return () => {
      let value: Value = null;
      for (const code of codes) lisp.print(prettyDisplay((value = code()), lisp));
      if (ending) lisp.print(ending);
      return value;
    };
  };
}
