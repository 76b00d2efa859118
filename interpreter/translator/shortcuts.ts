// Translates small built-ins of one argument. Each has a direct way for the usual types, and calls the built-in for the rest.
import { List } from "../sequences.js";
import { Float, Quote } from "../values.js";
import { slowly } from "./operators.js";
import type { Operand } from "./script.js";
import type { Translation, Translations, Translator } from "./translator.js";

export const SHORTCUTS: Translations = {
  length: giving("atom", (out, x) => [`${out.isSequence(x)} || typeof ${x} === "string"`, `${x}.length`]),
  first: giving("any", (out, x) => [hasElements(out, x), `${x}.at(0)`]),
  last: giving("any", (out, x) => [hasElements(out, x), `${x}.at(${x}.length - 1)`]),
  rest: giving("any", (out, x) => [out.isA(x, List), `${x}.drop(1)`]),
  sqrt: giving("atom", (out, x) => {
    const number = out.numberOf(x);
    return [`${number} >= 0`, `new ${out.constant(Float)}(Math.sqrt(${number}))`];
  }),
  "even?": giving("atom", (out, x) => [out.isSmall(x), truthOf(`${x} % 2 === 0`)]),
  "odd?": giving("atom", (out, x) => [out.isSmall(x), truthOf(`${x} % 2 !== 0`)]),
  "empty?": giving("atom", (out, x) => [out.isA(x, List), truthOf(`${x}.length === 0`)]),
  "list?": giving("atom", (out, x) => ["true", truthOf(out.isA(x, List))]),
  "null?": giving("atom", (out, x) => [out.isA(x, List), truthOf(`${x}.length === 0`)]),
  "atom?": giving("atom", (out, x) => ["true", truthOf(`!${out.isSequence(x)} && !${out.isA(x, Quote)}`)]),
  "string?": giving("atom", (_, x) => ["true", truthOf(`typeof ${x} === "string"`)]),
  "nil?": giving("atom", (out, x) => ["true", truthOf(out.areEqual("null", x))]),
  "zero?": giving("atom", (out, x) => {
    const number = out.numberOf(x);
    return [`${number} === ${number}`, truthOf(`${number} === 0`)];
  }),
  int: giving("atom", (out, x) => {
    const integer = out.integerOf(x);
    return [`${integer} === ${integer}`, integer];
  }),
  abs: giving("atom", (out, x) => {
    const ofFloat = `(${x}.float < 0 ? new ${out.constant(Float)}(-${x}.float) : ${x})`;
    return [`${out.isSmall(x)} || ${out.isA(x, Float)}`, `(${out.isSmall(x)} ? Math.abs(${x}) : ${ofFloat})`];
  }),
};

/** The built-in must borrow its argument, or take only numbers. */
function giving(
  kind: "atom" | "any",
  direct: (out: Translator, operand: Operand) => [condition: string, result: string],
): Translation {
  return (out, call, builtin) => {
    if (call.args.length !== 1) return undefined;
    const operand = out.value(call.args[0]);
    const result = out.fastOrSlow(...direct(out, operand), slowly(out, call, builtin, [operand]));
    return kind === "atom" ? out.atom(result) : result;
  };
}

function hasElements(out: Translator, value: Operand): string {
  return `${out.isSequence(value)} && ${value}.length > 0`;
}

function truthOf(condition: string): string {
  return `(${condition} ? true : null)`;
}
