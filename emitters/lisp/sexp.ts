// The index as one s-expression, in the shape that newLISP's `json-parse` gives to JSON.
import type { Emitter } from "../emitter.js";
import { indexOf } from "../index-record.js";
import { stringLiterals } from "./strings.js";

export const emitSexp: Emitter = (documentation) => {
  const { format, entries } = indexOf(documentation);
  const lines = entries.map((entry) => `\n${toSexp(entry)}`).join("");
  return [{ path: "index.sexp", content: `(("format" ${format}) ("entries" (${lines}\n)))\n` }];
};

/** Keys are strings, since a symbol would belong to whichever context reads it. */
function toSexp(value: unknown): string {
  if (typeof value === "string") {
    const literals = stringLiterals(value, "\\n");
    return literals.length === 1 ? literals[0]! : `(${literals.join(" ")})`;
  }
  if (typeof value === "number") return String(value);
  if (typeof value !== "object" || value === null) return value ? "true" : "nil";
  return `(${(Array.isArray(value) ? value : Object.entries(value)).map(toSexp).join(" ")})`;
}
