// Call patterns, which are all that an index or the manual knows of a function's parameters.
import type { ComparedSignature, SignatureParameter } from "./signatures.js";

type Mode = "required" | "optional" | "keywords" | "rest" | "ignored";

/** The markers of Common Lisp, Scheme and AutoLISP, and the comma before newLISP's local variables. */
const MARKERS = new Map<string, Mode>([
  ["&optional", "optional"],
  ["#:optional", "optional"],
  ["#!optional", "optional"],
  ["&key", "keywords"],
  ["#:key", "keywords"],
  ["#!key", "keywords"],
  ["&rest", "rest"],
  ["&body", "rest"],
  ["#:rest", "rest"],
  ["#!rest", "rest"],
  ["&allow-other-keys", "rest"],
  [".", "rest"],
  ["&aux", "ignored"],
  ["/", "ignored"],
  [",", "ignored"],
]);

/** Those of `patterns` that `others` lack. */
export function patternsNotIn(patterns: readonly string[], others: readonly string[]): string[] {
  const known = new Set(others.map(withoutLayout));
  return patterns.filter((pattern) => !known.has(withoutLayout(pattern)));
}

/** Spaces beside a bracket, a bar or an ellipsis change no call. */
function withoutLayout(pattern: string): string {
  return pattern.replaceAll("…", "...").replace(/ ?([()[\]|]|\.\.\.) ?/g, "$1");
}

/** Undefined for a pattern that is no call, such as a variable's. */
export function signatureOfPattern(pattern: string): ComparedSignature | undefined {
  const [operator, ...words] = wordsOf(pattern);
  if (operator === undefined) return undefined;
  const signature: ComparedSignature = { parameters: [], keywords: [], variadic: false };
  let mode: Mode = "required";
  let brackets = 0;
  // A method's object arrives as `self`.
  for (const word of words.slice(operator.startsWith(":") ? 1 : 0)) {
    if (word === "[" || word === "]") brackets += word === "[" ? 1 : -1;
    else if (MARKERS.has(word)) mode = MARKERS.get(word)!;
    else if (mode === "keywords") signature.keywords.push(parameterOf(word, true));
    else if (word !== "..." && mode !== "rest" && mode !== "ignored") {
      signature.parameters.push(mode === "optional" ? parameterOf(word, true) : { name: word, optional: brackets > 0 });
    }
    signature.variadic ||= word === "..." || mode === "rest";
  }
  return signature;
}

/** After a marker, `(size 10)` is a name and its default. */
function parameterOf(word: string, optional: boolean): SignatureParameter {
  const [name = word, fallback] = wordsOf(word);
  return { name, optional, default: fallback };
}

/** The items of a call. A nested list is one word, as are alternatives with bars between them. */
function wordsOf(pattern: string): string[] {
  const text = pattern.replaceAll("…", "...").replace(/ ?\| ?/g, "|");
  const words: string[] = [];
  let [depth, start] = [0, 0];
  if (!text.startsWith("(")) return words;
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|'?\(|[)[\]]|\.{3}|(?:(?!\.{3})[^\s()[\]])+/g)) {
    if (token.endsWith("(") && ++depth === 2) start = index;
    else if (token === ")" && --depth === 1) words.push(text.slice(start, index + 1));
    else if (depth === 0) break;
    else if (depth === 1 && index > 0) words.push(token);
  }
  return words;
}
