// Values to strings and back.
import type { Builtins } from "../../builtin.js";
import { beforeZero } from "../../bytes.js";
import { display } from "../../printer.js";

export const conversions: Builtins = {
  string: {
    syntax: ["(string exp-1 [exp-2 ... ])"],
    summary: "Joins its arguments, each as print would show it, into one string.",
    run: (args, lisp) => args.map((value) => beforeZero(display(value, lisp))).join(""),
  },
};
