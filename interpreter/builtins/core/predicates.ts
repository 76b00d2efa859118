// Tests for the type of a value.
import { Builtin, type Builtins, type FunctionDeclaration } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { toFloat } from "../../numbers.js";
import { isSequence, List, Vector } from "../../sequences.js";
import { contents, Context, Sym } from "../../symbols.js";
import { asString, required } from "../../unpack.js";
import { BigInteger, Float, isInteger, isNil, isNumber, isTrue, Quote, truth, type Value } from "../../values.js";

const TAKE_NOTHING_AS_NIL = new Set(["nil?", "true?", "null?", "zero?", "number?", "integer?", "empty?"]);

export const predicates: Builtins = Object.fromEntries([
  predicate("nil?", "nil", isNil),
  predicate("true?", "anything but nil and the empty list", isTrue),
  predicate("atom?", "no list or array, and not quoted", (value) => !(isSequence(value) || value instanceof Quote)),
  predicate("list?", "a list or a lambda", (value) => value instanceof List),
  predicate("array?", "an array", (value) => value instanceof Vector),
  predicate("lambda?", "a lambda", (value) => value instanceof List && value.kind === "lambda"),
  predicate("macro?", "a lambda-macro, or a symbol defined by macro", (value) =>
    value instanceof Sym ? value.expands : value instanceof List && value.kind === "lambda-macro",
  ),
  predicate("primitive?", "a built-in function", (value) => value instanceof Builtin),
  predicate("quote?", "quoted", (value) => value instanceof Quote),
  predicate("string?", "a string", (value) => typeof value === "string"),
  predicate("symbol?", "a symbol", (value) => value instanceof Sym),
  predicate("number?", "a number of any kind", isNumber),
  predicate("integer?", "an integer, big or not", (value) => isInteger(value) || value instanceof BigInteger),
  predicate("bigint?", "a big integer", (value) => value instanceof BigInteger),
  predicate("float?", "a float", (value) => value instanceof Float),
  predicate("zero?", "a number that is 0", isZero),
  predicate("null?", "nil, 0, NaN, or an empty list or string", (value) => {
    return isNil(value) || isZero(value) || (value instanceof Float && Number.isNaN(value.float)) || isEmpty(value);
  }),
  predicate("empty?", "an empty list or string", (argument) => {
    const value = contents(argument);
    if (typeof value !== "string" && !(value instanceof List)) throw new LispError("list or string expected", value);
    return isEmpty(value);
  }),
  [
    "context?",
    {
      syntax: ["(context? exp)", "(context? exp str-sym)"],
      summary: "Tests whether a value is a context, and if a name is given, whether it has a symbol of that name.",
      borrows: true,
      run: ([value, name]) =>
        truth(value instanceof Context && (name === undefined || value.symbols.has(asString(name)))),
    } satisfies FunctionDeclaration,
  ],
]);

function isZero(value: Value): boolean {
  return isNumber(value) && toFloat(value) === 0;
}

/** newLISP looks at a string as C does here, up to its first zero byte. */
function isEmpty(value: Value): boolean {
  return typeof value === "string" ? value === "" || value[0] === "\0" : value instanceof List && value.length === 0;
}

function predicate(name: string, what: string, test: (value: Value) => boolean): [string, FunctionDeclaration] {
  const isOptional = TAKE_NOTHING_AS_NIL.has(name);
  return [
    name,
    {
      syntax: [`(${name} exp)`],
      summary: `Tests whether a value is ${what}.`,
      borrows: true,
      run: (args) => truth(test(isOptional ? (args[0] ?? null) : required(args[0]))),
    },
  ];
}
