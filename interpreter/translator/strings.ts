// Translates the built-ins that put strings together and test their starts.
import type { Value } from "../values.js";
import { slowly } from "./operators.js";
import type { Operand } from "./script.js";
import type { Translation, Translations } from "./translator.js";

export const STRINGS: Translations = {
  string: joining(
    (piece) => `(typeof ${piece} === "number" || (typeof ${piece} === "string" && !${piece}.includes("\\0")))`,
  ),
  append: joining((piece) => `typeof ${piece} === "string"`),
  "starts-with"(out, call, builtin) {
    const [whole, key] = call.args;
    if (call.args.length !== 2 || !isPlainText(key)) return undefined;
    const [text, start] = [out.variable(out.value(whole)), out.literal(key)];
    const slow = slowly(out, call, builtin, [text, start]);
    return out.atom(
      out.fastOrSlow(`typeof ${text} === "string"`, `(${text}.startsWith(${start}) ? true : null)`, slow),
    );
  },
};

/** A string that C would see whole. */
function isPlainText(value: Value | undefined): value is string {
  return typeof value === "string" && !value.includes("\0");
}

/** `fits` tests that JavaScript's `+` adds a piece as the built-in does. */
function joining(fits: (piece: Operand) => string): Translation {
  return (out, call, builtin) => {
    if (call.args.length === 0) return undefined;
    const pieces = call.args.map((arg) => out.variable(out.keptArgument(arg)));
    const tests = pieces.filter((_, index) => !isPlainText(call.args[index])).map(fits);
    return out.fastOrSlow(
      tests.join(" && ") || "true",
      `"" + ${pieces.join(" + ")}`,
      slowly(out, call, builtin, pieces),
    );
  };
}
