// Lists in which each element follows from the one before.
import type { Builtins } from "../../builtin.js";
import { preserving } from "../../evaluator/bindings.js";
import type { Interpreter } from "../../interpreter.js";
import { wrap64 } from "../../numbers.js";
import { List } from "../../sequences.js";
import { asCount, asFloat, asInteger, asNumber } from "../../unpack.js";
import { Float, isNumber, type Integer, type Value } from "../../values.js";
import { rangeOf } from "../core/loops.js";
import { generate } from "./constructors.js";
import { asCallee, byValue } from "./shared.js";

export const progressions: Builtins = {
  sequence: {
    syntax: ["(sequence num-start num-end [num-step])"],
    summary: "Lists the numbers from one to another: integers, or with a step, floats.",
    run: ([from, to, step], lisp) =>
      new List(
        step === undefined
          ? integersBetween(asInteger(from), asInteger(to), lisp)
          : floatsBetween(asFloat(from), asFloat(to), asFloat(step), lisp),
      ),
  },
  series: {
    syntax: ["(series num-start num-factor num-count)", "(series exp-start func num-count)"],
    summary: "Lists values of which each is the one before times a factor, or a function of the one before.",
    run([start = null, rule, length], lisp) {
      const count = asCount(length);
      if (count <= 0) return new List([]);
      lisp.reserve(count);
      if (isNumber(rule)) return new List(geometricSeries(start, asFloat(rule), count));
      return new List(preserving(lisp.indexSymbol, () => iterate(start, asCallee(rule, lisp), count, lisp)));
    },
  },
};

function integersBetween(first: Integer, last: Integer, lisp: Interpreter): Value[] {
  const count = Math.abs(Number(BigInt(last) - BigInt(first))) + 1;
  const stride = last < first ? -1 : 1;
  lisp.reserve(count);
  if (typeof first === "number" && typeof last === "number") return generate(count, (index) => first + index * stride);
  return generate(count, (index) => wrap64(BigInt(first) + BigInt(index * stride)));
}

function floatsBetween(first: number, last: number, step: number, lisp: Interpreter): Value[] {
  const { count, stride } = rangeOf(first, last, step);
  lisp.reserve(count);
  return generate(Math.max(count, 1), (index) => new Float(first + index * stride));
}

/** The first element stays the kind of number that it is. */
function geometricSeries(start: Value, factor: number, count: number): Value[] {
  let term = byValue(start, asFloat);
  return generate(count, (index) => (index === 0 ? asNumber(start) : new Float((term *= factor))));
}

function iterate(start: Value, next: Value, count: number, lisp: Interpreter): Value[] {
  let term = start;
  return generate(count, (index) => {
    if (index === 0) return term;
    lisp.indexSymbol.value = index - 1;
    return (term = lisp.apply(next, [term]));
  });
}
