// Printing values.
import type { Builtins, FormDeclaration } from "../../builtin.js";
import { display } from "../../printer.js";
import type { Value } from "../../values.js";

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
};

/** A form, because each value is printed before the next is evaluated. */
function printer(ending: string): FormDeclaration["compile"] {
  return (call) => {
    const { lisp } = call;
    const codes = call.args.map((_, index) => call.peek(index));
    return () => {
      let value: Value = null;
      for (const code of codes) lisp.print(display((value = code()), lisp));
      if (ending) lisp.print(ending);
      return value;
    };
  };
}
