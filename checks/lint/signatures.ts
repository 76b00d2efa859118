// Holds an entry's call patterns against its definition and its parameters.
import type { Entry, Page, Parameter } from "../../model/documentation.js";
import { nearestSpellings } from "../../model/spelling.js";
import type { Fault } from "./rule.js";

export function surplusArguments(page: Page): Fault[] {
  return entryGroupsOf(page).flat().flatMap(lintArguments);
}

export function unknownParameters(page: Page): Fault[] {
  return entryGroupsOf(page).flatMap(lintParameters);
}

/** The entries of a group share their parameters, so one of their patterns is enough for each. */
function entryGroupsOf({ language, modules }: Page): Entry[][] {
  if (language !== "newlisp") return [];
  return modules.flatMap(({ body }) => body.flatMap((block) => (block.type === "entries" ? [block.entries] : [])));
}

function lintArguments({ name, syntax, params, definition, source, commentLine }: Entry): Fault[] {
  const taken = definition?.parameters?.length;
  if (taken === undefined || definition?.variadic) return [];
  return syntax
    .map((pattern) => ({ pattern, given: argumentCount(pattern, params) }))
    .filter(({ given }) => given > taken)
    .map(({ pattern, given }) => {
      const message = `${pattern} shows ${given} argument${given === 1 ? "" : "s"}, but ${name} takes ${taken === 0 ? "none" : `only ${taken}`}: correct one of them`;
      return { message, file: source.file, line: commentLine ?? source.line };
    });
}

/** How many arguments the longest call of a pattern has. It errs on the low side. */
function argumentCount(pattern: string, params: Parameter[]): number {
  const phrases = params.map(({ name }) => name).filter((name) => /^[^,]+ [^,]+$/.test(name));
  // A name in brackets may hold spaces.
  const call = pattern.replace(/^\([^\s[]*\[[^\]]*\]/, "(name");
  const joined = phrases.reduce((text, phrase) => text.replaceAll(phrase, "phrase"), call);
  const tokens = joined.replace(/\s*\|\s*/g, "|").match(/"[^"]*"|\{[^}]*\}|[()]|[^\s()[\]]+/g) ?? [];
  if (tokens[0] !== "(") return 0;
  let [depth, count] = [0, 0];
  let isAlternative = false;
  for (const token of tokens) {
    if (token === ")" && --depth === 0) break;
    if (depth === 1 && !isAlternative && !/^(\)|'|\|.*|\.{2,}|…|,)$/.test(token)) count++;
    if (token === "(") depth++;
    isAlternative = token.endsWith("|");
  }
  // The head is no argument, and a method's object arrives as `self`.
  return count - (/^\(\s*:/.test(pattern) ? 2 : 1);
}

function lintParameters(entries: Entry[]): Fault[] {
  const [{ name, params, source, commentLine }] = entries as [Entry];
  const words = new Set(entries.flatMap(({ syntax }) => syntax.flatMap(wordsOf)));
  // `fill` may describe `bool-fill`.
  const untyped = new Set([...words].map((word) => word.replace(/^[a-z]+-/, "")));
  // Where a pattern leaves the arguments open, any name may describe them.
  const isOpen = entries.some(
    ({ syntax }) => syntax.length === 0 || syntax.some((pattern) => /^\(\S+ (.* )?\.\.\.\)$/.test(pattern)),
  );
  return params
    .filter((param) => !wordsOf(param.name).some((word) => words.has(word) || untyped.has(word)))
    .flatMap((param) => {
      const [nearest] = nearestSpellings(param.name, words, 1);
      if (isOpen && !nearest) return [];
      const advice = nearest ? `did you mean ${nearest}?` : "add it there, or remove it";
      const message = `the parameter ${param.name} is in no call pattern of ${name}: ${advice}`;
      return [{ message, file: source.file, line: param.line ?? commentLine ?? source.line }];
    });
}

function wordsOf(text: string): string[] {
  return text.split(/[\s()[\]|,'"<>]+|\.{3}/).filter((word) => word !== "");
}
