// Conversions between newLISP's three kinds of number.
import { LispError } from "./errors.js";
import { BigInteger, Float, type Integer } from "./values.js";

export const INT64_MAX = 2n ** 63n - 1n;
export const INT64_MIN = -(2n ** 63n);

export type LispNumber = Integer | Float | BigInteger;

/** Converting through these bytes is several times faster than `Number` and `BigInt` are. */
const WHOLE = new BigInt64Array([1n]);
const HALVES = new Int32Array(WHOLE.buffer);
const [LOW, HIGH] = [HALVES.indexOf(1), HALVES.indexOf(0)];

/** The low 64 bits, as a number where that is exact. */
export function wrap64(value: bigint): Integer {
  WHOLE[0] = value;
  const rounded = HALVES[HIGH]! * 2 ** 32 + (HALVES[LOW]! >>> 0);
  return Number.isSafeInteger(rounded) ? rounded : WHOLE[0];
}

export function widen(integer: Integer): bigint {
  if (typeof integer === "bigint") return integer;
  HALVES[HIGH] = Math.floor(integer / 2 ** 32);
  HALVES[LOW] = integer;
  return WHOLE[0]!;
}

/** Drops the fraction and stops at the ends of the 64-bit range. NaN gives 0. */
export function truncate(float: number): Integer {
  // Adding 0 turns -0 into 0.
  if (Math.abs(float) <= Number.MAX_SAFE_INTEGER) return Math.trunc(float) + 0;
  if (Number.isNaN(float)) return 0;
  return float >= 2 ** 63 ? INT64_MAX : float <= -(2 ** 63) ? INT64_MIN : BigInt(float);
}

export function toInteger(number: LispNumber): Integer {
  if (typeof number !== "object") return number;
  if (number instanceof Float) return truncate(number.float);
  if (number.big > INT64_MAX || number.big < INT64_MIN) throw new LispError("number out of range");
  return wrap64(number.big);
}

export function toFloat(number: LispNumber): number {
  if (typeof number === "number") return number;
  return number instanceof Float ? number.float : Number(number instanceof BigInteger ? number.big : number);
}

export function toBig(number: LispNumber): bigint {
  if (number instanceof BigInteger) return number.big;
  if (!(number instanceof Float)) return widen(number);
  if (!Number.isFinite(number.float)) throw new LispError("not a number or infinite");
  return BigInt(Math.trunc(number.float));
}
