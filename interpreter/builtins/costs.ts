// What a budget charges for each built-in, in ticks. bench/jobs/budget.js measures whether that is enough.
//
// This covers work that is in line with the arguments and the result. A built-in that can do more pays for it itself.
import { isSequence } from "../sequences.js";
import { contents } from "../symbols.js";
import { BigInteger, type Value } from "../values.js";

export interface Cost {
  call: number;
  /** For each element and each byte of its arguments and of its result. */
  element: number;
  byte: number;
}

/** Enough for the engine to join a string that was built piece by piece. */
const JOIN = 1 / 64;
/** Beyond 53 bits, arithmetic is that of big integers. */
const WIDE_INTEGER = 8;
const USUAL: Cost = { call: 60, element: 4, byte: 1 / 2 };

const COSTS: [call: number, element: number, byte: number, names: string][] = [
  // Tests, control and arithmetic.
  [1, 0, 0, "if if-not when unless cond case and or not begin quote"],
  [1, 0, 0, "nil? true? atom? list? array? lambda? macro? primitive? quote? string? symbol?"],
  [1, 0, 0, "number? integer? bigint? float?"],
  [2, 0, 0, "< > = <= >= != length args set setf + - * / % add sub mul div zero? list"],
  [6, 0, 0, "++ -- inc dec pop let letn local catch eval self abs min max mod even? odd? sqrt floor ceil swap"],
  [16, 0, 0, ": push & | ^ ~ << >> sin cos tan exp log pow"],
  [32, 0, 0, "dotimes for dolist dostring doargs dotree while until do-while do-until"],
  // These look at a part, and pay as they search.
  [4, 0, JOIN, "first last rest nth empty? null? context? char"],
  [12, 0, JOIN, "assoc lookup find member starts-with ends-with"],
  // These copy.
  [16, 1 / 2, 1 / 8, "cons append slice dup chop copy reverse rotate string join int float $"],
  [16, 2, 1 / 8, "extend"],
  [24, 2, 2, "trim select explode"],
  [40, 2, 0, "map filter clean index exists for-all apply sequence array flat"],
  // These hash, convert or compute for each element or byte.
  [100, 16, 1 / 2, "unique union intersect difference count stats corr ssq npv irr bayes-train transpose multiply"],
  [120, 4, 3, "upper-case lower-case title-case unicode utf8 base64-dec encrypt pack unpack parse"],
  [150, 2, 1 / 4, "define define-macro macro letex series ref ref-all set-ref set-ref-all find-all replace match"],
  [600, 16, 3, "unify json-parse xml-parse det invert fft ifft t-test kmeans-train kmeans-query uuid seed sys-error"],
  [600, 4, 3, "date date-list date-parse date-value now gammai betai prob-t prob-f prob-chi2 trace"],
  [2500, 4, 3, "erf prob-z crit-z crit-chi2 crit-t crit-f"],
  // These ask the operating system several times, or are refused.
  [4000, 40, 1 / 4, "read-file get-url"],
  [4000, 40, 2, "load directory directory? file? file-info real-path open change-dir"],
  [1200, 4, 1, "fork spawn process send import address cpymem net-eval put-url post-url delete-url"],
];

export function costOf(name: string, isForeign: boolean): Cost {
  const row = isForeign ? undefined : COSTS.find(([, , , names]) => ` ${names} `.includes(` ${name} `));
  return row ? { call: row[0], element: row[1], byte: row[2] } : USUAL;
}

/** `target` is the index of an argument that is changed in its place, and is not gone through. */
export function costOfData(cost: Cost, args: readonly Value[], target: number = -1): number {
  let ticks = 0;
  for (let index = 0; index < args.length; index++) {
    const value = args[index]!;
    if (typeof value !== "number" && (index !== target || value instanceof BigInteger))
      ticks += costOfValue(cost, value);
  }
  return ticks;
}

export function costOfValue({ element, byte }: Cost, argument: Value): number {
  const value = contents(argument);
  if (typeof value === "string") return Math.floor(byte * value.length);
  if (typeof value === "bigint") return WIDE_INTEGER;
  if (isSequence(value)) return Math.ceil(element * value.length);
  return value instanceof BigInteger ? costOfBig(value) : 0;
}

/** Multiplying, dividing and printing take more than linear time. */
export function costOfBig({ words }: BigInteger): number {
  return 8 + Math.ceil(words * Math.sqrt(words));
}
