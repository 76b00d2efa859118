// The call patterns and the summary of every name that interpreter/manual-anchors.ts knows.
import type { Declaration } from "../../interpreter/builtin.js";
import { BUILTINS } from "../../interpreter/builtins/index.js";

type Summary = Pick<Declaration, "syntax" | "summary">;

/** The reader and the prelude make these, so they have no declaration. */
const UNDECLARED: Record<string, Summary> = {
  fn: { syntax: ["(fn (list-parameters) exp-body)"], summary: "Makes a function without a name." },
  lambda: { syntax: ["(lambda (list-parameters) exp-body)"], summary: "Makes a function without a name." },
  "lambda-macro": {
    syntax: ["(lambda-macro (list-parameters) exp-body)"],
    summary: "Makes a function without a name that gets its arguments unevaluated.",
  },
  module: { syntax: ["(module str-file)"], summary: "Loads one of newLISP's standard modules." },
  ostype: { syntax: [], summary: "The name of the operating system." },
};

export const BUILTIN_SUMMARIES: ReadonlyMap<string, Summary> = new Map([
  ...Object.entries(BUILTINS).flatMap(([name, declared]) =>
    [name, ...(declared.aliases ?? [])].map((spelling) => [spelling, declared] as const),
  ),
  ...Object.entries(UNDECLARED),
]);
