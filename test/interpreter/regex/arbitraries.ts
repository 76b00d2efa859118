import fc from "fast-check";
import { RegexOption } from "../../../interpreter/regex/index.js";
import { bytes } from "./outcomes.js";

const words = (text) => fc.constantFrom(...bytes(text).split(" "));
const joined = (part, maxLength, separator = "", minLength = 0) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));

const character = words(
  String.raw`a a a b b c A é € . . \n \w \s \d [ab] [^a] [a-c] [^é] [à-ÿ] [é-😀] [\W] [^\W] [[:upper:]] [[:^lower:]] \xe9 \Q.\E`,
);
const assertion = words(String.raw`^ $ \b \B \A \Z \z \G (?<=a) (?<!b|é.) (?<=[^ab]\w{2})`);
const quantifier = fc.oneof(fc.constant(""), words("* + ? * + ? *? +? ?? *+ ++ ?+ {2} {0,2} {1,2}? {2,} {0}"));
const opening = words("( ( ( ( (?: (?: (?>");

const conditional = fc
  .tuple(words("(1) (2) (?=a) (?!a) (?<!b)"), character, character)
  .map(([condition, yes, no]) => `(?${condition}${yes}|${no})`);

function branches(depth) {
  const quantified = (atom) => fc.tuple(atom, quantifier).map((parts) => parts.join(""));
  const items = [
    { weight: 8, arbitrary: quantified(character) },
    { weight: 2, arbitrary: assertion },
  ];
  if (depth > 0) {
    const inner = branches(depth - 1);
    const group = (start) => fc.tuple(start, inner).map(([text, body]) => `${text}${body})`);
    items.push(
      { weight: 6, arbitrary: quantified(group(opening)) },
      { weight: 1, arbitrary: group(words("(?= (?!")) },
      { weight: 1, arbitrary: conditional },
      { weight: 1, arbitrary: quantified(words(String.raw`\1 \1 \2`)) },
    );
  }
  return joined(joined(fc.oneof(...items), 3), 2, "|", 1);
}

const { caseless, multiline, dotAll, extended, anchored, dollarEndOnly, extra } = RegexOption;
const { notBol, notEol, ungreedy, notEmpty, utf8, noAutoCapture } = RegexOption;
const someOf = (options) => fc.subarray(options, { maxLength: 2 }).map((set) => set.reduce((a, b) => a | b, 0));
const subject = joined(fc.constantFrom(..."aaaabbbcAB1 .\n\réÉ€😀"), 8).map(bytes);

/**
 * Patterns that are mostly valid, with subjects that they often match. They keep clear of what PCRE 5.0 gets wrong:
 * options set inside a repeated group, `\W` and `\S` repeated on UTF-8, a conditional with one branch, and `[^a]` in a
 * look-behind.
 */
export const wellFormed = fc
  .record({
    pattern: branches(2),
    subject,
    options: someOf([caseless, multiline, dotAll, anchored, dollarEndOnly, notBol, notEol, ungreedy, notEmpty]),
    mode: fc.constantFrom(0, utf8),
    start: fc.constantFrom(0, 0, 0, 1, 2),
  })
  .map(({ mode, options, start, ...rest }) => ({
    ...rest,
    options: options | mode,
    start: Math.min(start, rest.subject.length),
  }));

/** PCRE 5.0 also ends a loop early after some quantified groups inside it, and a lazy `\w` takes wide characters. */
export const wellFormedForNewlisp = wellFormed.filter(
  ({ pattern, options }) => !/\)[*+?{].*\)[*+{]/.test(pattern) && !(options & utf8 && /\\[wsd][*+?{]/.test(pattern)),
);

const fragment = words(
  String.raw`a b c 1 8 - , : = < > ! # ( ( ) ) ) [ [ ] ] [^ { } {2} {2,1} {1,} * + ? | ^ $ . \ \d \b \1 \12 \x \x{ \c \Q \Q(\E \Z \y \L \p \C ` +
    "(? (?: (?i (?# (?= (?<= (?< (?( (?(1) (?P (?P<n> (?P=n) (?C (?1) [:alpha:] [:x:] [.a.] \n",
);

/** Pieces of syntax in any order, which are mostly errors. */
export const jumbled = fc.record({
  pattern: joined(fragment, 6),
  subject,
  options: someOf([caseless, extended, extra, utf8, noAutoCapture]),
});
