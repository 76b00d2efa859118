import { expect, test } from "vitest";
import { longestSafeSubject } from "../../../interpreter/regex/analysis.js";
import { parseOptionLetters, Regex, RegexCache, RegexOption } from "../../../interpreter/regex/index.js";
import { NativeMatcher } from "../../../interpreter/regex/native.js";
import { parsePattern } from "../../../interpreter/regex/parse.js";

function stepsOfAllMatches(regex, subject) {
  let total = 0;
  const spend = (steps) => (total += steps);
  for (let match = regex.match(subject, 0, spend); match;) match = regex.match(subject, match.end, spend);
  return total;
}

test("option letters add up, and an unknown one gives nothing", () => {
  expect(["", "is", "mxADUu", "iq", "p"].map(parseOptionLetters)).toEqual([0, 5, 2618, undefined, undefined]);
});

test("a match has its texts and byte offsets", () => {
  const regex = new Regex("(x)?(.)b(y)?", RegexOption.utf8);
  const match = regex.match("a\xc3\xa9b");
  expect(regex.groupCount).toBe(3);
  expect([match.start, match.end, ...match.groups]).toEqual([1, 4, "\xc3\xa9b", undefined, "\xc3\xa9"]);
  expect(match.groupStarts()).toEqual([1, -1, 1]);
});

test("UTF-8 mode refuses other bytes", () => {
  expect(() => new Regex("a\xe2a\x82", RegexOption.utf8)).toThrow("offset 2 invalid UTF-8 string");
  expect(() => new Regex("a", RegexOption.utf8).match("a\xc0\x82")).toThrow("error -10 when executing");
});

test("a pattern that is too large is refused", () => {
  expect(() => new Regex("()".repeat(11_000), 0)).toThrow("offset 0 regular expression too large");
  expect(() => new Regex("a".repeat(1_000_000), 0)).toThrow("offset 0 regular expression too large");
});

test("the cache tells options apart and forgets old patterns", () => {
  const cache = new RegexCache();
  const first = cache.compile("a", 0);
  expect(cache.compile("a", 1)).not.toBe(first);
  expect(cache.compile("a", 0)).toBe(first);
  for (let i = 0; i < 300; i++) cache.compile(`b${i}`, 0);
  expect(cache.compile("a", 0)).not.toBe(first);
});

test("long subjects and deep recursion do not overflow the stack", () => {
  expect(new Regex("(?:(a)|b)*", 0).match("ab".repeat(200_000)).end).toBe(400_000);
  expect(new Regex("<(?R)?>", 0).match("<".repeat(50_000) + ">".repeat(50_000)).end).toBe(100_000);
});

test("spend stops a runaway match after the same steps each time", () => {
  const regex = new Regex("(a+)+$", 0);
  const stepsUntilStopped = () => {
    let total = 0;
    const spend = (steps) => {
      if ((total += steps) > 50_000) throw new Error("out of steps");
    };
    expect(() => regex.match("a".repeat(40) + "b", 0, spend)).toThrow("out of steps");
    return total;
  };
  // The first match also pays for compiling.
  stepsUntilStopped();
  expect(stepsUntilStopped()).toBe(stepsUntilStopped());
  expect(regex.match("aa").end).toBe(2);
});

test.each([0, RegexOption.utf8])("finding every match takes steps in line with the subject (options %i)", (options) => {
  const steps = (count) => stepsOfAllMatches(new Regex("<([^<]*?)>", options), "a <\xc3\xa9> b\n".repeat(count));
  expect((steps(4000) - steps(0)) / (steps(1000) - steps(0))).toBeCloseTo(4, 1);
});

test.each(["<([^<]*?)>", "'(\\w+)'", "(\\w+\\s)*;", "^\\s*(;+) (.*)$"])("%s runs natively on long text", (text) => {
  const pattern = parsePattern(text, 0);
  expect(NativeMatcher.of(pattern)).toBeDefined();
  expect(longestSafeSubject(pattern)).toBeGreaterThan(3000);
});

test.each(["(a+)+$", "(a|a)*$", "(\\w+\\s?)*$", ".*a.*b.*c.*d", "a?".repeat(30) + "a"])("%s does not", (text) => {
  expect(longestSafeSubject(parsePattern(text, 0))).toBeLessThan(100);
});
