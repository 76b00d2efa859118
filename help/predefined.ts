// The names that a workspace starts with, and that are neither built-in functions nor entries of the manual.
import type { Builtins } from "../interpreter/builtin.js";

export type Summaries = Record<string, Pick<Builtins[string], "syntax" | "summary" | "aliases">>;

const value = (summary: string): Summaries[string] => ({ syntax: [], summary });

export const PREDEFINED: Summaries = {
  module: { syntax: ["(module str-file)"], summary: "Loads a standard module from the folder NEWLISPDIR/modules." },
  Class: {
    syntax: ["(new Class sym-name)"],
    summary: "The context to copy for a FOOP class. It brings a constructor.",
  },
  Tree: { syntax: ["(new Tree sym-name)"], summary: "The context to copy for a dictionary." },
  MAIN: value("The root context, which holds the built-ins and the names of all other contexts."),
  nil: value("False, and the value of a symbol that has not been set."),
  true: value("The value that tests give when they hold."),
  $args: value("The arguments that the running function has no parameters for."),
  $count: value("How many matches the last find-all, replace, ref-all or set-ref-all had."),
  $idx: value("The number of the running turn of dolist, map and their like, from 0."),
  $it: value("The value that is being replaced or matched, or that if has just tested."),
  "$main-args": value("The words of the command line, as a list."),
};
