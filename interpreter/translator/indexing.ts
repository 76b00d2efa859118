// Translates implicit indexing.
import { elementAt } from "../evaluator/indexing.js";
import { isSequence, List, Vector } from "../sequences.js";
import type { Value } from "../values.js";
import type { Operand } from "./script.js";
import type { Translator } from "./translator.js";

/** The direct way is for indices that count from the start of a sequence. */
export function translateIndexing(out: Translator, whole: Operand, indices: Operand[], slow?: string): Operand {
  const numbers = indices.map((index) => out.numberOf(index));
  const element = out.variable(whole);
  const steps = numbers.map((number) => {
    const isInside = `${number} >= 0 && ${number} < ${element}.length`;
    return `${out.isSequence(element)} && ${isInside} && (${element} = ${element}.at(${number} | 0), true)`;
  });
  return out.fastOrSlow(steps.join(" && "), element, slow ?? out.invoke(elementAt, whole, `[${indices.join(", ")}]`));
}

export function isIndexable(value: Value): boolean {
  return value instanceof List ? value.kind === "list" : typeof value === "string" || isSequence(value);
}

export function isIndexableIn(out: Translator, value: Operand): string {
  return `${out.isPlainList(value)} || ${out.isA(value, Vector)} || typeof ${value} === "string"`;
}
