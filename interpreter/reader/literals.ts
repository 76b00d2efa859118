// What string and integer tokens stand for.

const ESCAPE = /\\(?:(\d{3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|([^]))/g;
const NAMED_ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

/** The content of a string token. `character` spells a `\u` escape: as UTF-8 bytes, or as it is. */
export function stringContent(token: string, character: (code: number) => string = String.fromCharCode): string {
  if (token[0] === "[") return token.slice("[text]".length, -"[/text]".length);
  const content = token.slice(1, -1);
  if (token[0] === "{" || !content.includes("\\")) return content;
  return content.replace(ESCAPE, (_, decimal?: string, hex?: string, unicode?: string, other: string = "") => {
    if (decimal !== undefined) return String.fromCharCode(Number(decimal) & 255);
    if (hex !== undefined) return String.fromCharCode(parseInt(hex, 16));
    if (unicode !== undefined) return character(parseInt(unicode, 16));
    return NAMED_ESCAPES[other] ?? other;
  });
}

const INT64_MAX = 2n ** 63n - 1n;
const INT64_MIN = -(2n ** 63n);
const UINT64_MAX = 2n ** 64n - 1n;

/** The value of an integer token, and whether it is a big integer rather than a 64-bit one. */
export function integerContent(token: string): { value: bigint; big: boolean } {
  if (/^0[xXbB]/.test(token)) {
    const bits = token.length > 2 ? BigInt(token) : 0n;
    return { value: BigInt.asIntN(64, bits > UINT64_MAX ? UINT64_MAX : bits), big: false };
  }
  const digits = token.replace(/^[+-]|L$/g, "");
  const octal = digits.length > 1 && digits[0] === "0";
  const value = (token[0] === "-" ? -1n : 1n) * BigInt(octal ? `0o${digits}` : digits);
  if (octal) return { value: value > INT64_MAX ? INT64_MAX : value < INT64_MIN ? INT64_MIN : value, big: false };
  return { value, big: token.endsWith("L") || value > INT64_MAX || value < INT64_MIN };
}
