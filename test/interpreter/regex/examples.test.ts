import { describe, expect, test } from "vitest";
import { parseOptionLetters, RegexOption } from "../../../interpreter/regex/index.js";
import { testWith } from "../../support/programs.js";
import { backtrackerOutcome, bytes, newlispOutcomes, outcome } from "./outcomes.js";

const r = String.raw;
const { extra, notBol, notEol, notEmpty, noAutoCapture } = RegexOption;

/** Pattern, subject, outcome, and perhaps options and a start. */
const AS_NEWLISP = {
  options: [
    ["b+", "aBb", "1+2", "i"],
    ["^b$", "a\nb\nc", "2+1", "m"],
    ["^b", "a\rb", "nil", "m"],
    ["a.b", "a\nb", "0+3", "s"],
    ["a.b", "a\rb", "0+3"],
    ["a b + # why\n c[ ]", "abbc ", "0+5", "x"],
    ["b", "ab", "nil", "A"],
    ["b", "ab", "1+1", "A", 1],
    ["a$", "a\n", "0+1"],
    ["a$", "a\n", "nil", "D"],
    ["(a+)(a+?)", "aaaa", "0+4 0+1 1+3", "U"],
    ["^a", "a", "nil", notBol],
    ["a$", "a", "nil", notEol],
    ["a*", "ba", "1+1", notEmpty],
    ["(a)(?P<n>b)", "ab", "0+2 1+1", noAutoCapture],
    ["a(?i)b", "Ab aB", "3+2"],
    ["(a(?i)b|c)d", "CD Cd", "3+2 3+1"],
    ["(?-i:a)b", "AB aB", "3+2", "i"],
    ["(?sx) a . b", "a\nb", "0+3"],
  ],
  "anchors and starts": [
    [r`\Aa`, "aa", "nil", "", 1],
    [r`\Ga`, "aab", "1+1", "", 1],
    [r`\Gb`, "aab", "nil", "", 1],
    [r`a\Z`, "a\n", "0+1"],
    [r`a\z`, "a\n", "nil"],
    ["(?<=b)a", "ba", "1+1", "", 1],
    ["a", "ba", "nil", "", 5],
    [".*c", "ab\nbc", "3+2"],
    [".*c", "abc", "1+2", "", 1],
  ],
  "classes and escapes": [
    ["[[:alpha:][:digit:]]+", "-a1-", "1+2"],
    ["[[:^lower:]]", "aB1", "2+1", "i"],
    [r`\s`, "\v\u00a0", "nil"],
    ["[[:space:]]", "\v", "0+1"],
    ["[]a-]+", "x]-a", "1+3"],
    [r`[a-\d]+`, "b-a1", "1+3"],
    [r`\Qa.b\E+`, "axb a.bb", "4+4"],
    [r`\101\x42\cc\e[\b]`, "AB\x03\x1b\b", "0+5"],
    [r`a\x00b`, "a\0b", "0+3"],
    ["a\0b", "ac", "0+1"],
    ["a{,2}", "a{,2}", "0+5"],
    [r`\K\h\R`, "KhR", "0+3"],
    ["a(?#why)+(?C1)", "aa", "0+2"],
  ],
  groups: [
    ["(a)|(b)(c)?", "b", "0+1 - 0+1"],
    ["(?:(a)|b)*", "ab", "0+2 0+1"],
    ["(a*)*", "b", "0+0 0+0"],
    ["(a|)+", "aa", "0+2 2+0"],
    ["(a){0}(b)", "b", "0+1 - 0+1"],
    ["a++a", "aaa", "nil"],
    ["(?>a|ab)c", "abc", "nil"],
    ["(?>(a))b|(a)c", "ac", "0+2 0+1 0+1"],
    [r`(a)?\1b`, "b", "nil"],
    [r`(a)\1`, "aA", "0+2 0+1", "i"],
    ["(?P<q>['`]).*?(?P=q)", "'a`b'", "0+5 0+1"],
    ["(?<=a|bc)d", "cd bcd", "5+1"],
    ["(<)?a(?(1)>|!)", "<a!", "1+2"],
    [r`(?(?=\d)\d+|[a-z])`, "-12", "1+2"],
  ],
  recursion: [
    [r`\((?:[^()]|(?R))*\)`, "((a(b)c)", "1+7"],
    [r`^((.)(?1)\2|.?)$`, "abcba", "0+5 0+5 0+1"],
    ["^(a|ab)(?1)c", "aabc", "0+4 0+1"],
    ["(?P<n>a)(?P>n)", "aaa", "0+2 0+1"],
    ["(a)(?1)*", "aaa", "0+3 0+1"],
    ["(a(b)?)-(?1)", "a-ab", "0+4 0+1 -"],
    ["<(?(R)b|a(?R))>", "<a<b>>", "0+6"],
  ],
  "UTF-8": [
    ["é+", "éé", "0+2"],
    ["é+", "éé", "0+2", "u"],
    ["^.$", "😀", "0+1", "u"],
    ["é", "É", "nil", "ui"],
    [r`\w`, "é", "nil", "u"],
    [r`[\x{100}-\x{20ac}]+`, "ÿĀ߿ࠀ€₭", "1+4", "u"],
    ["(?<=€.)a", "€éa", "2+1", "u"],
    [r`\B`, "aéb", "nil", "u"],
    [".", "é", "error -11 when executing", "u", 1],
  ],
  "the match limit": [
    ["a*a*a*b", "a".repeat(450) + "c b", "error -8 when executing"],
    ["(a+)+b", "a".repeat(12) + "c ab", "14+2 14+1"],
    ["(a+)+b", "a".repeat(50), "nil"],
  ],
  errors: [
    ["(a", "", "offset 2 missing )"],
    ["a)", "", "offset 1 unmatched parentheses"],
    ["a**", "", "offset 2 nothing to repeat"],
    ["*[a", "", "offset 3 missing terminating ] for character class"],
    ["[b-a]", "", "offset 3 range out of order in character class"],
    ["[[:x:]]", "", "offset 3 unknown POSIX class name"],
    ["[:alpha:]", "", "offset 0 POSIX named classes are supported only within a class"],
    ["a{2,1}", "", "offset 5 numbers out of order in {} quantifier"],
    ["a{65536}", "", "offset 7 number too big in {} quantifier"],
    ["a\\", "", r`offset 2 \ at end of pattern`],
    [r`\p{L}`, "", r`offset 1 support for \P, \p, and \X has not been compiled`],
    [r`\y`, "", "offset 1 unrecognized character follows \\", extra],
    [r`(a)\2`, "", "offset 5 reference to non-existent subpattern"],
    ["(?1)(a)", "", "offset 3 reference to non-existent subpattern"],
    ["(?<n>a)", "", "offset 3 unrecognized character after (?<"],
    ["(?<=a+)", "", "offset 6 lookbehind assertion is not fixed length"],
    ["(?R)", "", "offset 3 recursive call could loop indefinitely"],
    ["(?(1)a|b|c)", "", "offset 10 conditional group contains more than two branches"],
    ["(".repeat(201), "", "offset 200 parentheses nested too deeply"],
    ["(ab){7000}", "", "offset 0 regular expression too large"],
    ["a", "", "offset 0 unknown option bit(s) set", 0x20000],
  ],
};

/** Valid patterns that PCRE 5.0 refuses or gets wrong. They mean what PCRE's manual says. */
const UNLIKE_NEWLISP = [
  ["(?<=[^a])b", "ab cb", "4+1"],
  ["(.(x)*?)+", "aaa", "0+3 2+1"],
  [r`\w*?a`, "éa", "1+1", "u"],
  ["(?i:a){2}", "aA", "0+2"],
  ["(?(?=a)a)b", "b", "0+1"],
  [r`\W+?`, "é", "0+1", "u"],
  [r`\Ea`, "ba", "1+1"],
];

function exampleOf([pattern, subject, expected, options = 0, start = 0]) {
  const number = typeof options === "string" ? parseOptionLetters(options) : options;
  return { pattern: bytes(pattern), subject: bytes(subject), expected, options: number, start };
}

describe.each(Object.entries({ ...AS_NEWLISP, "faults of PCRE 5.0": UNLIKE_NEWLISP }))("%s", (_, rows) => {
  test.each(rows.map(exampleOf))("$pattern on $subject", (example) => {
    expect(outcome(example)).toBe(example.expected);
    expect(backtrackerOutcome(example)).toBe(example.expected);
  });
});

testWith("newlisp")("real newLISP gives the same outcomes", () => {
  const examples = Object.values(AS_NEWLISP).flat().map(exampleOf);
  const real = newlispOutcomes(examples);
  expect(examples.map((example, i) => ({ ...example, expected: real[i] }))).toEqual(examples);
});
