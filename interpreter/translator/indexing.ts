// Translates implicit indexing.
import { elementAt } from "../evaluator/indexing.js";
import { Vector } from "../sequences.js";
import type { Operand } from "./script.js";
import type { Translator } from "./translator.js";

export function translateIndexing(out: Translator, whole: Operand, indices: Operand[]): Operand {
  const { condition, element } = directPath(
    out,
    whole,
    indices.map((index) => out.numberOf(index)),
  );
  return out.fastOrSlow(condition, element, out.invoke(elementAt, whole, `[${indices.join(", ")}]`));
}

/** `condition` tests that each index counts from the start of a sequence, and leaves what they lead to in `element`. */
export function directPath(
  out: Translator,
  whole: Operand,
  numbers: Operand[],
): { condition: string; element: Operand } {
  const element = out.variable(whole);
  const steps = numbers.map((number) => {
    const isInside = `${number} >= 0 && ${number} < ${element}.length`;
    return `${out.isSequence(element)} && ${isInside} && (${element} = ${element}.at(${number} | 0), true)`;
  });
  return { condition: steps.join(" && "), element };
}

export function isIndexableIn(out: Translator, value: Operand): string {
  return `${out.isPlainList(value)} || ${out.isA(value, Vector)} || typeof ${value} === "string"`;
}
