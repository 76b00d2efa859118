// Holds an entry's call patterns against its definition and its parameters.
import type { Entry, Page } from "../../model/documentation.js";
import { entriesOfPage, type PlacedEntry } from "../../model/entries.js";
import { nearestSpellings } from "../../model/spelling.js";
import { hasBorrowedText } from "../borrowed-text.js";
import type { DefinedParameter } from "../parameters.js";
import { callsOf, isMethodCall, stemOf } from "./patterns.js";
import type { ProjectIndex } from "./project-index.js";
import type { Fault } from "./rule.js";

export function surplusArguments(page: Page, project: ProjectIndex): Fault[] {
  return entryGroupsOf(page)
    .flat()
    .flatMap((entry) => lintArguments(entry, project.linesOf(page)));
}

export function unknownParameters(page: Page): Fault[] {
  return entryGroupsOf(page).flatMap(lintParameters);
}

export function swappedParameters(page: Page, project: ProjectIndex): Fault[] {
  return entryGroupsOf(page)
    .flat()
    .flatMap((entry) => {
      const { name, syntax, definition } = entry;
      const stems = (definition?.parameters ?? []).map(stemOf);
      const positionOf = (argument: string): number => {
        const stem = stemOf(argument);
        return stems.indexOf(stem) === stems.lastIndexOf(stem) ? stems.indexOf(stem) : -1;
      };
      // A function with several patterns tells them apart by itself, whatever its parameters are called.
      const known =
        syntax.length === 1
          ? (callsOf(entry, project.linesOf(page))[0] ?? []).filter((each) => positionOf(each) >= 0)
          : [];
      const at = known.findIndex((each, index) => index > 0 && positionOf(each) < positionOf(known[index - 1]!));
      if (at < 0) return [];
      const order = definition!.parameters!.join(" ");
      return [
        faultOf(
          entry,
          `${syntax[0]} has ${known[at - 1]} before ${known[at]}, but ${name} takes (${order}): correct one of them`,
        ),
      ];
    });
}

export function missingParameters(page: Page, project: ProjectIndex): Fault[] {
  const entries = entriesOfPage(page);
  const omitsObjects = entries.some(({ entry }) => entry.syntax.some((pattern) => /^\(:[^\s)]+\s*\)/.test(pattern)));
  return entries.flatMap((placed) => {
    const { entry } = placed;
    const { name, syntax, context, definition } = entry;
    const calls = callsOf(entry, project.linesOf(page));
    const isOpen = calls.includes(undefined) || syntax.some((pattern) => /\.\.|…|\*[\s)\]>]/.test(pattern));
    if (isOpen || syntax.length === 0 || hasBorrowedText(entry)) return [];
    // Some authors leave a method's object out of its pattern, and before newLISP 10.2 it was the first parameter.
    const isObject = (word: string = ""): boolean =>
      /^(obj|object|self|this|instance)$/i.test(stemOf(word)) || stemOf(word) === context?.toLowerCase();
    const objects =
      !omitsObjects && isMethodCall(syntax[0]!) && isObject(calls[0]![0]) && usesSelf(placed, project) ? 1 : 0;
    const given = Math.max(...calls.map((call) => call!.length)) - objects;
    if (given >= (definition?.parameters?.length ?? 0)) return [];
    const parameters = project.parameters.parametersOf(placed) ?? [];
    const isNeeded = ({ use, default: fallback }: DefinedParameter): boolean =>
      use === "needed" && fallback === undefined;
    if (!parameters.slice(given).some(isNeeded)) return [];
    const shown = new Set(calls.flatMap((call) => call!.map(stemOf)));
    const unshown = parameters.filter((each) => !shown.has(stemOf(each.name)));
    const missing = unshown.length === parameters.length - given ? unshown : parameters.slice(given);
    return [
      faultOf(
        entry,
        `${syntax[0]} lacks ${(missing.find(isNeeded) ?? missing[0]!).name}, which the body of ${name} needs: add it`,
      ),
    ];
  });
}

function usesSelf({ entry: { source, definition }, page }: PlacedEntry, project: ProjectIndex): boolean {
  return project
    .linesOf(page)
    .slice(source.line - 1, definition?.endLine)
    .some((line) => /\(self\b/.test(line));
}

function faultOf({ source, commentLine }: Entry, message: string): Fault {
  return { message, file: source.file, line: commentLine ?? source.line };
}

/** The entries of a group share their parameters, so one of their patterns is enough for each. */
function entryGroupsOf({ language, modules }: Page): Entry[][] {
  if (language !== "newlisp") return [];
  return modules.flatMap(({ body }) =>
    body.flatMap((block) => (block.type === "entries" && !hasBorrowedText(block.entries[0]!) ? [block.entries] : [])),
  );
}

function lintArguments(entry: Entry, lines: string[]): Fault[] {
  const { name, syntax, definition } = entry;
  const taken = definition?.parameters?.length;
  if (taken === undefined || definition?.variadic) return [];
  return callsOf(entry, lines)
    .map((call, at) => ({ pattern: syntax[at]!, given: argumentCount(syntax[at]!, call) }))
    .filter(({ given }) => given > taken)
    .map(({ pattern, given }) => {
      const message = `${pattern} shows ${given} argument${given === 1 ? "" : "s"}, but ${name} takes ${taken === 0 ? "none" : `only ${taken}`}: correct one of them`;
      return faultOf(entry, message);
    });
}

/** How many arguments the longest call of a pattern has. It errs on the low side: a method's object arrives as `self`. */
function argumentCount(pattern: string, call: string[] = []): number {
  return call.length - (isMethodCall(pattern) ? 1 : 0);
}

function lintParameters(entries: Entry[]): Fault[] {
  const [{ name, params, source, commentLine }] = entries as [Entry];
  const words = new Set(entries.flatMap(({ syntax }) => syntax.flatMap(wordsOf)));
  // `fill` may describe `bool-fill` or the other way round, and `id` may describe `id-1` and `id-2`.
  const unnumbered = [...words].flatMap((word) => [word, withoutNumber(word)]);
  const variants = new Set(unnumbered.flatMap((word) => [word, word.replace(/^[a-z]+-/, "")]));
  const isShown = (word: string): boolean =>
    variants.has(word) || variants.has(withoutNumber(word)) || (word.includes("-") && words.has(stemOf(word)));
  // Where a pattern leaves the arguments open, any name may describe them.
  const isOpen = entries.some(
    ({ syntax }) => syntax.length === 0 || syntax.some((pattern) => /^\(\S+ (.* )?\.\.\.\)$/.test(pattern)),
  );
  return params
    .filter((param) => !wordsOf(param.name).some(isShown))
    .flatMap((param) => {
      const [nearest] = nearestSpellings(param.name, words, 1);
      if (isOpen && !nearest) return [];
      const advice = nearest ? `did you mean ${nearest}?` : "add it there, or remove it";
      const message = `the parameter ${param.name} is in no call pattern of ${name}: ${advice}`;
      return [{ message, file: source.file, line: param.line ?? commentLine ?? source.line }];
    });
}

function withoutNumber(word: string): string {
  return word.replace(/(?<=.)(-?\d+|-[nN])$/, "");
}

function wordsOf(text: string): string[] {
  return text.split(/[\s()[\]|,'"<>]+|\.{3}/).filter((word) => word !== "");
}
