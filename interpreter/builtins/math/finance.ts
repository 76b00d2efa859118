// Loans and cash flows. Money that is paid out is negative.
import type { Builtins, FunctionDeclaration } from "../../builtin.js";
import type { Interpreter } from "../../interpreter.js";
import { asCount, asFloat, asList, optional } from "../../unpack.js";
import { Float } from "../../values.js";
import { log, pow } from "./elementary.js";
import { floatsOf, sumOf } from "./vectors.js";

const MAX_ROUNDS = 50;
const TOLERANCE = 1e-5;
const WIDENING = 1.6;

export const finance: Builtins = {
  fv: {
    syntax: ["(fv num-rate num-nper num-pmt num-pv [int-type])"],
    summary: "Gives what is left of a loan after a number of equal payments.",
    run: loan(4, asCount, (rate, periods, payment, present, timing) => {
      if (rate === 0) return -payment * periods - present;
      const growth = pow(1 + rate, periods);
      return -(payment * timing * ((growth - 1) / rate) + present * growth);
    }),
  },
  pv: {
    syntax: ["(pv num-int num-nper num-pmt [num-fv [int-type]])"],
    summary: "Gives the loan that a number of equal payments pays off.",
    run: loan(3, asCount, (rate, periods, payment, future, timing) => {
      if (rate === 0) return -payment * periods - future;
      const growth = pow(1 + rate, periods);
      return (-payment * timing * ((growth - 1) / rate) - future) / growth;
    }),
  },
  pmt: {
    syntax: ["(pmt num-interest num-periods num-principal [num-future-value [int-type]])"],
    summary: "Gives the equal payment that pays off a loan.",
    run: loan(3, asCount, (rate, periods, present, future, timing) => {
      if (rate === 0) return (-present - future) / periods;
      const growth = pow(1 + rate, periods);
      return (-present * growth - future) / (timing * ((growth - 1) / rate));
    }),
  },
  nper: {
    syntax: ["(nper num-interest num-pmt num-pv [num-fv [int-type]])"],
    summary: "Gives the number of equal payments that pays off a loan.",
    run: loan(
      3,
      asFloat,
      (rate, payment, present, future, timing) => {
        if (rate === 0) return (-present - future) / payment;
        const perpetuity = (payment * timing) / rate;
        return log((perpetuity - future) / (perpetuity + present)) / log(1 + rate);
      },
      (type) => Number(asCount(type) !== 0),
    ),
  },
  npv: {
    syntax: ["(npv num-interest list-values)"],
    summary: "Gives the present value of an amount at the end of each period.",
    run(args) {
      const rate = asFloat(args[0]);
      return new Float(sumOf(floatsOf(asList(args[1])), (amount, index) => amount / pow(1 + rate, index + 1)));
    },
  },
  irr: {
    syntax: ["(irr list-amounts [list-times [num-guess]])"],
    summary:
      "Gives the rate, to four decimals, at which a cash flow is worth nothing, or 0 if no positive one is found.",
    run(args, lisp) {
      const amounts = asList(args[0]).items.map(asFloat);
      const given = optional(args[1], asList, undefined);
      const times = amounts.map((_, index) => (given ? asCount(given.at(index)) : index + 1));
      const rate = internalRate(amounts, times, optional(args[2], asFloat, 0.5), lisp);
      return new Float(rate < 0 ? 0 : Math.floor(rate * 10000 + 0.5) / 10000);
    },
  },
};

/** `timing` is what a payment grows by within its own period: 1 if it is made at the end. */
function loan(
  required: 3 | 4,
  asSecond: typeof asFloat,
  compute: (rate: number, second: number, third: number, fourth: number, timing: number) => number,
  asType: typeof asCount = asCount,
): FunctionDeclaration["run"] {
  return (args) => {
    const [rate, second, third] = [asFloat(args[0]), asSecond(args[1]), asFloat(args[2])];
    const fourth = required === 4 ? asFloat(args[3]) : optional(args[3], asFloat, 0);
    return new Float(compute(rate, second, third, fourth, 1 + rate * optional(args[4], asType, 0)));
  };
}

function internalRate(amounts: number[], times: number[], guess: number, lisp: Interpreter): number {
  const worth = (rate: number): number => {
    lisp.spend(3 * amounts.length);
    return sumOf(amounts, (amount, index) => amount / pow(1 + rate, times[index]!));
  };
  let [near, far] = [0, guess];
  for (let round = 0; round < MAX_ROUNDS && !(worth(near) * worth(far) < 0); round++) {
    if (Math.abs(worth(near)) < Math.abs(worth(far))) near += WIDENING * (near - far);
    else far += WIDENING * (far - near);
  }
  if (worth(near) * worth(far) > 0) return 0;
  return worth(near) < 0 ? findZero(worth, near, far - near) : findZero(worth, far, near - far);
}

/** Bisects from `negative`, where the function is below zero, over a `span` that may point either way. */
function findZero(worth: (rate: number) => number, negative: number, span: number): number {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    span /= 2;
    const middle = negative + span;
    const value = worth(middle);
    if (Math.abs(value) < TOLERANCE || Math.abs(span) < TOLERANCE) return middle;
    if (value <= 0) negative = middle;
  }
  return 0;
}
