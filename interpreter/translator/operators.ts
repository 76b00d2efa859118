// Translates arithmetic and comparisons. Each has a direct way for plain numbers, and calls the built-in for the rest.
import type { Builtin } from "../builtin.js";
import { compare } from "../compare.js";
import { runFunction } from "../evaluator/builtin-call.js";
import type { Call } from "../evaluator/call.js";
import { Float, type Value } from "../values.js";
import type { Operand } from "./script.js";
import type { Translation, Translations, Translator } from "./translator.js";

export const OPERATORS: Translations = {
  // Adding 0 turns -0 into 0. Dividing by zero gives no exact integer, and so takes the slow way to its error.
  "+": integerOperator((a, b) => `${a} + ${b}`),
  "-": integerOperator((a, b) => `${a} - ${b}`),
  "*": integerOperator((a, b) => `${a} * ${b} + 0`),
  "/": integerOperator((a, b) => `(${a} - ${a} % ${b}) / ${b} + 0`),
  "%": integerOperator((a, b) => `${a} % ${b} + 0`),
  "&": (out, call, builtin) => (call.args.some(isMask) ? masking : bitOperator("&"))(out, call, builtin),
  "|": bitOperator("|"),
  "^": bitOperator("^"),
  "<<": shift((integer, factor) => `${integer} * ${factor}`),
  ">>": shift((integer, factor) => `Math.floor(${integer} / ${factor})`),
  add: floatOperator("+"),
  sub: floatOperator("-"),
  mul: floatOperator("*"),
  div: floatOperator("/"),
  min: extremum("<"),
  max: extremum(">"),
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

/** The built-in's own way, for operands that the direct one does not take. */
export function slowly(out: Translator, call: Call, builtin: Builtin, operands: Operand[]): string {
  return out.invoke(runFunction, out.constant(builtin), `[${operands.join(", ")}]`, out.lisp, out.constant(call));
}

function operator(write: (out: Translator, operands: Operand[], slow: string) => Operand): Translation {
  return (out, call, builtin) => {
    if (call.args.length < 2) return undefined;
    const operands = out.values(call.args);
    return out.atom(write(out, operands, slowly(out, call, builtin, operands)));
  };
}

function integerOperator(combine: (a: Operand, b: Operand) => string): Translation {
  return operator((out, operands, slow) => {
    const result = out.variable();
    const integers = operands.map((operand) => out.integerOf(operand));
    const steps = integers.slice(1).map((next, index) => isExact(result, combine(index ? result : integers[0]!, next)));
    return out.fastOrSlow(steps.join(" && "), result, slow);
  });
}

/** By a count that is written out. */
function shift(combine: (integer: Operand, factor: Operand) => string): Translation {
  return (out, call, builtin) => {
    const count = call.args[1];
    if (call.args.length !== 2 || typeof count !== "number") return undefined;
    return integerOperator((integer) => combine(integer, out.constant(2 ** (count & 63))))(out, call, builtin);
  };
}

function bitOperator(symbol: string): Translation {
  return operator((out, operands, slow) => {
    const fit32Bits = operands.map((value) => `${out.isSmall(value)} && (${value} | 0) === ${value}`);
    return out.fastOrSlow(fit32Bits.join(" && "), operands.join(` ${symbol} `), slow);
  });
}

function isMask(value: Value): boolean {
  return typeof value === "number" && value >>> 0 === value;
}

/** With a mask of 32 bits, the other operands may have any size. */
const masking = operator((out, operands, slow) =>
  out.fastOrSlow(operands.map((value) => out.isSmall(value)).join(" && "), `(${operands.join(" & ")}) >>> 0`, slow),
);

/** Stores `formula` in `variable`, and tests that no operand was missing from it. */
export function isNumeric(variable: Operand, formula: string): string {
  return `(${variable} = ${formula}) === ${variable}`;
}

function floatOperator(symbol: string): Translation {
  return operator((out, operands, slow) => {
    const formula = operands.map((operand) => out.numberOf(operand)).join(` ${symbol} `);
    const result = out.variable();
    return out.boxed(out.fastOrSlow(isNumeric(result, formula), result, `${slow}.float`));
  });
}

function extremum(symbol: string): Translation {
  return operator((out, operands, slow) => {
    const numbers = operands.map((operand) => out.numberOf(operand));
    const result = out.variable(numbers[0]);
    for (const number of numbers.slice(1)) out.line(`if (${number} ${symbol} ${result}) ${result} = ${number};`);
    const areNumbers = numbers.map((number) => `${number} === ${number}`).join(" && ");
    return out.boxed(out.fastOrSlow(areNumbers, result, `${slow}.float`), out.constant(sharedFloat));
  });
}

const SHARED_FLOATS = new Array<Float | undefined>(2 ** 14);

/** `min` and `max` make floats of integers, and programs fill large tables with them. The small ones are made once. */
function sharedFloat(number: number): Float {
  const index = number & (SHARED_FLOATS.length - 1);
  return Object.is(index, number) ? (SHARED_FLOATS[index] ??= new Float(index)) : new Float(number);
}

function comparison(symbol: string): Translation {
  const chain = (out: Translator, left: Operand, [next, ...others]: readonly Value[]): Operand => {
    const right = out.value(next);
    const holds = comparing(out, symbol, left, right);
    if (others.length === 0) return out.atom(out.variable(`${holds} ? true : null`));
    return out.either(
      holds,
      () => chain(out, right, others),
      () => out.literal(null),
    );
  };
  return (out, { args }) => (args.length < 2 ? undefined : chain(out, out.value(args[0]), args.slice(1)));
}

function comparing(out: Translator, symbol: string, a: Operand, b: Operand): string {
  const isEquality = symbol.endsWith("==");
  const general = isEquality
    ? `${out.areEqual(a, b)} ${symbol} true`
    : `${out.invoke(compare, a, b, out.lisp)} ${symbol} 0`;
  if (isEquality && (out.isKnownSymbol(a) || out.isKnownSymbol(b))) return general;
  const [x, y] = [out.numberOf(a), out.numberOf(b)];
  return `(${x} === ${x} && ${y} === ${y} ? ${x} ${symbol} ${y} : ${general})`;
}
