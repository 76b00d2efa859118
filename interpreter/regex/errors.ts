/** A pattern that does not compile or a match that cannot run. The message is the text that newLISP quotes. */
export class RegexError extends Error {
  override readonly name = "RegexError";
}

export function patternError(offset: number, reason: string): RegexError {
  return new RegexError(`offset ${offset} ${reason}`);
}

const MATCH_ERROR_CODES = { matchLimit: -8, badUtf8: -10, badUtf8Offset: -11 };

export function matchError(cause: keyof typeof MATCH_ERROR_CODES): RegexError {
  return new RegexError(`error ${MATCH_ERROR_CODES[cause]} when executing`);
}

/** How many choices a match may try from one starting position. */
export const MATCH_LIMIT = 10_000_000;
