// Finds uses of names that are deprecated, and calls of names that do not exist.
import { BUILTIN_ANCHORS } from "../../interpreter/manual-anchors.js";
import { parseSyntax } from "../../interpreter/reader/syntax-tree.js";
import type { Entry, Page } from "../../model/documentation.js";
import { termOf } from "../../model/names.js";
import { readCodeBlock } from "../../model/prose.js";
import { stepsOf } from "../examples/steps.js";
import { calledIn } from "../examples/syntax.js";
import type { FileCode, Use } from "./code-index.js";
import type { ProjectIndex } from "./project-index.js";
import { adviceOnName, type Fault } from "./rule.js";

/** Built-ins that newLISP 10.7.5 still has, each with what replaces it. */
const DEPRECATED = new Map([
  ["if-not", "unless, or if with not"],
  ["integer", "int"],
  ["parse-date", "date-parse"],
  ["read-buffer", "read"],
  ["write-buffer", "write"],
]);
/** Built-ins of earlier releases, each with what replaces it. */
const REMOVED = new Map([
  ["assoc-set", "setf with assoc"],
  ["error-number", "last-error"],
  ["error-text", "last-error"],
  ["name", "term"],
  ["nth-set", "setf"],
  ["ref-set", "set-ref"],
  ["replace-assoc", "setf with assoc"],
  ["set-assoc", "setf with assoc"],
  ["set-nth", "setf"],
]);
/** Only newLISP in a browser has these. */
const ELSEWHERE = new Set(["display-html", "eval-string-js"]);
const ABOUT_THE_PAST = /change|history|news|migrat|upgrad|release/i;
const SEE_ITS_TEXT = "its documentation says what to use instead";
/** A file that calls more unknown names than this is written for a library that is not here. */
const MAX_UNKNOWN_NAMES = 3;

export function deprecatedUses(page: Page, project: ProjectIndex): Fault[] {
  return [...deprecatedInCode(page, project), ...deprecatedInExamples(page, project)];
}

function deprecatedInExamples(page: Page, project: ProjectIndex): Fault[] {
  if (page.language !== "newlisp" || (page.kind === "guide" && ABOUT_THE_PAST.test(page.file))) return [];
  return project.elementsOf(page).flatMap(({ element, line, ...scope }) => {
    const block = element.tagName === "pre" && !scope.subjects?.some(isDeprecated) ? readCodeBlock(element) : undefined;
    if (!block || block.noRun || !/^(newlisp|lsp|lisp)$/i.test(block.language ?? "newlisp")) return [];
    return stepsOf(block.code).flatMap((step) =>
      [...new Set(parseSyntax(step.code).forms.flatMap(calledIn))]
        .filter((name) => isDeprecated(project.names.entry(name, scope)?.entry))
        .map((name) => ({ message: `${name} is deprecated: ${SEE_ITS_TEXT}`, line: (block.line ?? line) + step.line })),
    );
  });
}

function deprecatedInCode(page: Page, { code }: ProjectIndex): Fault[] {
  // What is deprecated still has its tests, and may use its kin.
  const uses = page.role === "test" ? [] : (code?.files.get(page.file)?.uses ?? []);
  const reported = new Set<string>();
  return uses.flatMap(({ written, name, target, owner, isBuiltin, isCode, isGuarded, line, column }) => {
    if (isDeprecated(owner) || (isBuiltin ? !DEPRECATED.has(name) || isGuarded || !isCode : !isDeprecated(target)))
      return [];
    // A file has to give its own deprecated variable a value.
    if (!owner && target?.source.file === page.file) return [];
    // A built-in is replaced in the whole file at once.
    if (isBuiltin && reported.has(name)) return [];
    reported.add(name);
    const advice = isBuiltin ? `throughout this file, use ${DEPRECATED.get(name)}` : SEE_ITS_TEXT;
    return [{ message: `${written} is deprecated: ${advice}`, line, column }];
  });
}

function isDeprecated(entry: Entry | undefined): boolean {
  return entry?.flags.includes("deprecated") ?? false;
}

export function undefinedCalls(page: Page, project: ProjectIndex): Fault[] {
  const file = project.code?.files.get(page.file);
  if (!file) return [];
  const unknown = file.uses.filter(
    ({ isCall, isCode, isBuiltin, isGuarded, target, name }) =>
      isCall && isCode && !isBuiltin && !isGuarded && !target && !name.startsWith(":") && !ELSEWHERE.has(termOf(name)),
  );
  // `(if extra (extra))` asks whether it is there.
  const tested = new Set(file.uses.filter(({ isTested }) => isTested).map(({ name }) => name));
  const unmade = (use: Use): boolean => !project.code!.madeNames.has(termOf(use.name)) && !tested.has(use.name);
  const unknownNames = new Set(
    unknown
      .filter((use) => unmade(use) && !REMOVED.has(use.written) && isBare(use, file, project))
      .map(({ name }) => name),
  );
  const isSelfContained = !file.hasOutsideCode && unknownNames.size <= MAX_UNKNOWN_NAMES;
  return unknown.flatMap((use) => {
    const { written, name, line, column } = use;
    if (REMOVED.has(written)) {
      if (file.assigned.has(name) || tested.has(name)) return [];
      return [{ message: `newLISP no longer has ${written}: use ${REMOVED.get(written)}`, line, column }];
    }
    const isKnowable = written.includes(":")
      ? project.contexts.has(prefixOf(name)) && !file.hasOutsideCode
      : unknownNames.has(name) && isSelfContained;
    return isKnowable && unmade(use)
      ? [{ message: `${written} is called, but is not defined: ${advice(use, project)}`, line, column }]
      : [];
  });
}

/** Whether it has no prefix, and no caller's local variable can be meant. */
function isBare({ written }: Use, { locals }: FileCode, { names }: ProjectIndex): boolean {
  return !written.includes(":") && !locals.has(written) && !names.mayBeEntry(written);
}

function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf(":"), 0));
}

function advice({ written, name }: Use, { contexts }: ProjectIndex): string {
  const siblings = contexts.get(prefixOf(name))?.names ?? [];
  const candidates = written.includes(":") ? siblings : [...siblings.map(termOf), ...BUILTIN_ANCHORS.keys()];
  return adviceOnName(written, candidates);
}
