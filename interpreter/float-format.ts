// Floats in decimal, digit for digit as C's printf writes them. Each function takes a finite float without its sign.

/** `%.16g` with the sign: how newLISP prints a float unless told otherwise. */
export function defaultFloatFormat(float: number): string {
  if (Number.isInteger(float) && float !== 0 && Math.abs(float) < 1e15) return String(float);
  const sign = hasMinusSign(float) ? "-" : "";
  if (!Number.isFinite(float)) return sign + (Number.isNaN(float) ? "nan" : "inf");
  return sign + generalNotation(Math.abs(float), 16);
}

/** Also true of -0, and of every NaN: JavaScript hides a NaN's sign, and the usual ones have it set on x86. */
export function hasMinusSign(float: number): boolean {
  return !(float > 0) && !Object.is(float, 0);
}

/** `%.Nf` */
export function fixedNotation(float: number, decimals: number): string {
  if (float < 1e21 && decimals <= 100 && !mayBeTie(float, decimals)) return float.toFixed(decimals);
  const digits = String(roundedDigits(float, decimals)).padStart(decimals + 1, "0");
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

/** `%.Ne` */
export function exponentNotation(float: number, decimals: number): string {
  const { digits, exponent } = significantDigits(float, decimals + 1);
  return withExponent(decimals === 0 ? digits : `${digits[0]}.${digits.slice(1)}`, exponent);
}

/** `%.Ng`, or with `keepZeros`, `%#.Ng` */
export function generalNotation(float: number, precision: number, keepZeros: boolean = false): string {
  const count = Math.max(precision, 1);
  const { digits, exponent } = significantDigits(float, count);
  const pointAfter = (text: string, whole: number): string => {
    const pointed = `${text.slice(0, whole)}.${text.slice(whole)}`;
    if (keepZeros) return pointed;
    let end = pointed.length;
    while (pointed[end - 1] === "0") end--;
    return pointed.slice(0, end === whole + 1 ? whole : end);
  };
  if (exponent < -4 || exponent >= count) return withExponent(pointAfter(digits, 1), exponent);
  return exponent < 0 ? pointAfter("0".repeat(-exponent) + digits, 1) : pointAfter(digits, exponent + 1);
}

function withExponent(mantissa: string, exponent: number): string {
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

function significantDigits(float: number, count: number): { digits: string; exponent: number } {
  const text = float.toExponential(Math.min(count - 1, 100));
  const mark = text.lastIndexOf("e");
  const exponent = Number(text.slice(mark + 1));
  const decimals = count - 1 - exponent;
  if (count <= 101 && !mayBeTie(float, decimals)) return { digits: text[0] + text.slice(2, mark), exponent };
  return { digits: String(roundedDigits(float, decimals)).padEnd(count, "0"), exponent };
}

/** JavaScript rounds an exact half up, and C to even. Only a float with just one more binary place can be one. */
function mayBeTie(float: number, decimals: number): boolean {
  return (float * 2 ** (decimals + 1)) % 2 === 1;
}

/** `float` times 10 to the `decimals`, exactly, rounded half to even. */
function roundedDigits(float: number, decimals: number): bigint {
  let denominator = 1n;
  for (; !Number.isInteger(float); float *= 2) denominator *= 2n;
  const scale = 10n ** BigInt(Math.abs(decimals));
  const numerator = decimals >= 0 ? BigInt(float) * scale : BigInt(float);
  if (decimals < 0) denominator *= scale;
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}
