// Tells a string that was written for people from one that was written for a program, in any Lisp.

/** These scripts put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;
const WORD = /^[("'`¿¡«“„]{0,3}\p{L}[\p{L}\p{M}'’-]*[)"'»”.,;:!?…।؟،]{0,4}$/u;
const DIRECTIVE = /%[-+0#]?\d{0,3}(?:\.\d{1,3})?l{0,2}[sdifgxXuc](?![a-z])|~[\d,:@]{0,8}[aAsSdD%&{]/;
const FOR_A_PROGRAM = /^(?:<[a-zA-Z!?][^]*>$|(?:SELECT|INSERT|UPDATE|DELETE|CREATE|DROP|GET|POST|PUT) )/;
const PATH = /^(?:~|\.{1,2}|[A-Za-z]:)?[/\\]|^[a-z]{2,8}:\/\//;
const FILE_NAME = /[^\s.]\.[a-z][a-z\d]{1,4}$/;

/** Whether `text` reads like prose in some human language, and not like a path, a format, markup or a query. */
export function readsLikeProse(text: string): boolean {
  const opening = text.trim().slice(0, 2000);
  const words = opening.split(/\s+/);
  if (FOR_A_PROGRAM.test(opening) || PATH.test(opening)) return false;
  if (words.length < 4 && FILE_NAME.test(opening) && !/^\p{Lu}.* .* /u.test(opening)) return false;
  const endsAsSentence = /[.!?。！？।؟]$/.test(opening);
  if (DIRECTIVE.test(opening) && !(endsAsSentence && words.length >= 8)) return false;
  const unspaced = opening.match(UNSPACED)?.length ?? 0;
  if (unspaced >= 4 || (unspaced >= 2 && endsAsSentence)) return true;
  const plainWords = words.filter((word) => WORD.test(word)).length;
  if (words.length === 1) return plainWords === 1 && endsAsSentence;
  return plainWords >= 2 && plainWords >= words.length * 0.4;
}
