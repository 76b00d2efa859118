// Translates arithmetic and comparisons. Each has a direct way for plain numbers, and calls the built-in for the rest.
import type { Builtin } from "../builtin.js";
import { runFunction } from "../evaluator/builtin-call.js";
import type { Call } from "../evaluator/call.js";
import { Float } from "../values.js";
import type { Operand } from "./script.js";
import type { Translation, Translations, Translator } from "./translator.js";

export const OPERATORS: Translations = {
  // Adding 0 turns -0 into 0. Dividing by zero gives no exact integer, and so takes the slow way to its error.
  "+": integerOperator((a, b) => `${a} + ${b}`),
  "-": integerOperator((a, b) => `${a} - ${b}`),
  "*": integerOperator((a, b) => `${a} * ${b} + 0`),
  "/": integerOperator((a, b) => `(${a} - ${a} % ${b}) / ${b} + 0`),
  "%": integerOperator((a, b) => `${a} % ${b} + 0`),
  "&": bitOperator("&"),
  "|": bitOperator("|"),
  "^": bitOperator("^"),
  add: floatOperator("+"),
  sub: floatOperator("-"),
  mul: floatOperator("*"),
  div: floatOperator("/"),
  "<": comparison("<"),
  ">": comparison(">"),
  "<=": comparison("<="),
  ">=": comparison(">="),
  "=": comparison("==="),
  "!=": comparison("!=="),
};

/** Stores `expression` in `variable`, and tests that it is an exact integer. */
export function isExact(variable: Operand, expression: string): string {
  return `(${variable} = ${expression}) <= ${Number.MAX_SAFE_INTEGER} && ${variable} >= ${Number.MIN_SAFE_INTEGER}`;
}

export function isFloatOrSmall(out: Translator, value: Operand): string {
  return `(typeof ${value} === "number" || ${value} instanceof ${out.constant(Float)})`;
}

export function floatOf(value: Operand): string {
  return `(typeof ${value} === "number" ? ${value} : (${value}).float)`;
}

function isSmall(value: Operand): string {
  return `typeof ${value} === "number"`;
}

/** `direct` gives the conditions under which the direct way holds, and its result. */
function operator(
  direct: (out: Translator, operands: Operand[]) => [conditions: string[], result: string],
): Translation {
  return (out, call, builtin) => {
    if (call.args.length < 2) return undefined;
    const operands = call.args.map((arg) => out.value(arg));
    const [conditions, result] = direct(out, operands);
    return out.fastOrSlow(conditions.join(" && "), result, slowly(out, call, builtin, operands));
  };
}

function slowly(out: Translator, call: Call, builtin: Builtin, operands: Operand[]): string {
  return out.invoke(runFunction, out.constant(builtin), `[${operands.join(", ")}]`, out.lisp, out.constant(call));
}

function integerOperator(combine: (a: Operand, b: Operand) => string): Translation {
  return operator((out, operands) => {
    const result = out.variable(operands[0]);
    return [
      [...operands.map(isSmall), ...operands.slice(1).map((next) => isExact(result, combine(result, next)))],
      result,
    ];
  });
}

function bitOperator(symbol: string): Translation {
  const fits32Bits = (value: Operand): string => `${isSmall(value)} && (${value} | 0) === ${value}`;
  return operator((_out, operands) => [operands.map(fits32Bits), operands.join(` ${symbol} `)]);
}

function floatOperator(symbol: string): Translation {
  return operator((out, operands) => [
    operands.map((operand) => isFloatOrSmall(out, operand)),
    `new ${out.constant(Float)}(${operands.map(floatOf).join(` ${symbol} `)})`,
  ]);
}

function comparison(symbol: string): Translation {
  return operator((out, operands) => {
    const holds = operands.slice(1).map((next, index) => `${floatOf(operands[index]!)} ${symbol} ${floatOf(next)}`);
    return [operands.map((operand) => isFloatOrSmall(out, operand)), `(${holds.join(" && ")} ? true : null)`];
  });
}
