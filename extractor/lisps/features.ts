// Decides `#+` and `#-` without a Lisp.
import { headOf, itemsOf, nameOf, type Datum } from "./datum.js";

/** Where a form has variants, the one for a common implementation is shown. */
const ASSUMED = new Set("ansi-cl asdf asdf3 common-lisp ieee-floating-point sb-thread sb-unicode sbcl unix".split(" "));

/** By custom, these are features of no Lisp, and comment a form out. */
const NEVER = /^(nil|ignore|ignored|never|no|none|old|todo|broken|disabled|comment|example|test)$/;

export interface Verdict {
  holds: boolean;
  /** Whether it is the same in every implementation, as for `#+(or)`. */
  certain: boolean;
}

export function judge(expression: Datum): Verdict {
  const name = nameOf(expression);
  if (name !== undefined) return { holds: ASSUMED.has(name), certain: NEVER.test(name) };
  const operands = itemsOf(expression).slice(1).map(judge);
  const operator = headOf(expression);
  if (operator === "not" && operands[0]) return { ...operands[0], holds: !operands[0].holds };
  if (operator !== "and" && operator !== "or") return { holds: false, certain: expression.type === "list" };
  // One true operand decides an `or`, and one false operand an `and`.
  const decisive = operator === "or";
  const deciding = operands.filter(({ holds }) => holds === decisive);
  if (deciding.length > 0) return { holds: decisive, certain: deciding.some(({ certain }) => certain) };
  return { holds: !decisive, certain: operands.every(({ certain }) => certain) };
}
