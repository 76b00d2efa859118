// Joins what loading defined to what reading found. docs/loading.md has the rules.
import type { LoadedDefinition, LoadedFile } from "../../../interpreter/loaded-file.js";
import { Context } from "../../../interpreter/symbols.js";
import { warning, type Diagnostic } from "../../../model/diagnostics.js";
import { groupBy } from "../../collections.js";
import type { SourceDefinition } from "../code/definition.js";
import { contextOf, stringOf, termOf } from "../code/forms.js";
import { isGenericClass, type Outline, type Subclass } from "../code/outline.js";
import type { ParsedFile } from "../static.js";
import { definedBy, nameOf } from "./live.js";
import { headName } from "./reach.js";
import { ListingRules } from "./worth-listing.js";

/** A form that makes more names than this has run away. */
const MAX_NAMES_PER_FORM = 2000;

export function mergeLoaded(
  parsed: ParsedFile,
  loaded: LoadedFile,
  environment: ReadonlySet<string>,
): { outline: Outline; diagnostics: Diagnostic[] } {
  const { outline, file } = parsed;
  const definitions = [...loaded.definitions.values()];
  const names = definitions.map(({ symbol }) => nameOf(symbol));
  const byName = groupBy(inTrueContexts(outline.definitions, definitions, names), ({ name }) => name);
  const rules = new ListingRules(parsed, loaded.definitions, environment);
  const unread = definitions.filter((definition, at) => !confirm(definition, byName.get(names[at]!) ?? []));

  const diagnostics: Diagnostic[] = [];
  for (const ofOneForm of groupBy(unread, ({ topLevelForm }) => topLevelForm).values()) {
    const made = allowed(ofOneForm, rules);
    if (made.length <= MAX_NAMES_PER_FORM) for (const defined of made) add(defined, byName);
    else {
      const message = `this form defines more than ${MAX_NAMES_PER_FORM} names, so none of them is listed`;
      diagnostics.push(warning("too-large", message, { file, line: made[0]!.line }));
    }
  }

  const globals = new Set(outline.globals);
  for (const { symbol, value } of definitions) {
    if (symbol.global && !(value instanceof Context && value.name === symbol.name)) globals.add(nameOf(symbol));
  }
  const subclasses = [...outline.subclasses, ...subclassesAmong(definitions, rules)];
  const all: SourceDefinition[] = [];
  for (const namesakes of byName.values()) for (const defined of namesakes) all.push(defined);
  const merged = withoutIdleGuesses(all, loaded);
  return { outline: { ...outline, globals, subclasses, definitions: merged }, diagnostics };
}

/** Reading cannot know what another file made global, or which context a variable or a loader supplies. */
function inTrueContexts(read: SourceDefinition[], loaded: LoadedDefinition[], names: string[]): SourceDefinition[] {
  const loadedNames = new Set(names);
  const unconfirmed = read.filter(({ name, kind }) => !loadedNames.has(name) && kind !== "context");
  if (unconfirmed.length === 0) return read;
  const byTerm = groupBy(unconfirmed, ({ name }) => termOf(name));
  const trueNames = new Map<string, string>();
  loaded.forEach((definition, at) => {
    const name = names[at]!;
    const namesakes = definition.indirect || definition.copied ? undefined : byTerm.get(termOf(name));
    const same = namesakes?.find((defined) => overlaps(defined, definition));
    if (same) trueNames.set(same.name, name);
  });
  return read.map((defined) =>
    trueNames.has(defined.name) ? { ...defined, name: trueNames.get(defined.name)! } : defined,
  );
}

function overlaps(defined: SourceDefinition, { line, endLine }: LoadedDefinition): boolean {
  return defined.line <= endLine && line <= defined.endLine;
}

/** If the same definition is among those `known` of its name, makes one of the two, and says so. */
function confirm(definition: LoadedDefinition, known: SourceDefinition[]): boolean {
  const index = known.findLastIndex((defined) => overlaps(defined, definition));
  const same = known[index];
  if (!same) return false;
  // Reading knows more about a function that is written out, such as where its comments are.
  const isKnown = !same.guessed && (same.lambda ? !definition.indirect : same.kind === "foreign");
  known[index] = isKnown ? same : refine(same, asSource(definition));
  // Of several branches, the one that was taken holds.
  if (index < known.length - 1 && known.every((defined, at) => at <= index || defined.conditional))
    known.push(...known.splice(index, 1));
  return true;
}

function asSource({ symbol, value, form, line, endLine, copied, topLevelForm }: LoadedDefinition): SourceDefinition {
  const { name, kind, lambda, docstring } = definedBy(symbol, value, form);
  const head = headName(form);
  const inherited = copied && head === "new" ? nameOf(copied) : undefined;
  return { name, kind, line, endLine, lambda, docstring, inherited, amidCode: head === "map" && form !== topLevelForm };
}

/** What is read and what is loaded of one definition, as one. */
function refine(read: SourceDefinition, loaded: SourceDefinition): SourceDefinition {
  const { line, endLine, conditional } = read;
  if (!read.guessed) {
    const isBetterRead = isValue(loaded) || (read.kind === "constant" && !loaded.lambda && loaded.kind !== "function");
    return isBetterRead ? read : { ...loaded, line, endLine, conditional };
  }
  const [opening, ...rest] = loaded.lambda?.body ?? [];
  if (!read.docstring || stringOf(opening) !== stringOf(read.docstring)) {
    return { ...loaded, line, endLine, conditional, docstring: loaded.docstring ?? read.docstring };
  }
  // The string that was read knows its line.
  const lambda = { ...loaded.lambda!, body: [read.docstring, ...rest], headEnd: read.lambda?.headEnd };
  return { ...loaded, line, endLine, conditional, lambda };
}

function isValue({ kind }: SourceDefinition): boolean {
  return kind === "variable" || kind === "constant";
}

/** It stops just beyond the limit. */
function allowed(definitions: LoadedDefinition[], rules: ListingRules): SourceDefinition[] {
  const made: SourceDefinition[] = [];
  for (const definition of definitions) {
    const defined = asSource(definition);
    defined.onlyLoaded = true;
    if (rules.allow(defined, definition) && made.push(defined) > MAX_NAMES_PER_FORM) break;
  }
  return made;
}

function add(made: SourceDefinition, byName: Map<string, SourceDefinition[]>): void {
  const known = byName.get(made.name) ?? [];
  if (known.length > 0 && isValue(made)) return;
  const later = known.findIndex((defined) => defined.line > made.line && !defined.conditional);
  known.splice(later < 0 ? known.length : later, 0, made);
  byName.set(made.name, known);
}

/** A form that only looks like a definition, and ran without defining that name, is none. But a docstring is kept. */
function withoutIdleGuesses(merged: SourceDefinition[], { incidents, isComplete }: LoadedFile): SourceDefinition[] {
  if (!isComplete || !merged.some(({ guessed }) => guessed)) return merged;
  const failedLines = new Set<number>();
  for (const { outcome, line, endLine } of incidents) {
    if (outcome.kind !== "value") for (let at = line; at <= endLine; at++) failedLines.add(at);
  }
  const opening = ({ line, docstring, lambda }: SourceDefinition): string =>
    `${line} ${stringOf(docstring ?? lambda?.body[0])}`;
  const told = new Set(merged.filter(({ guessed }) => !guessed).map(opening));
  return merged.filter((defined) => {
    if (!defined.guessed || defined.conditional || failedLines.has(defined.line)) return true;
    return defined.docstring !== undefined && !told.has(opening(defined));
  });
}

/** Those that a macro or a function makes too. */
function subclassesAmong(definitions: LoadedDefinition[], rules: ListingRules): Subclass[] {
  const found = new Map<string, Subclass>();
  for (const definition of definitions) {
    const { symbol, copied, form, line } = definition;
    const name = copied && headName(form) === "new" ? contextOf(nameOf(symbol)) : undefined;
    if (name === undefined || found.has(name)) continue;
    const parent = contextOf(nameOf(copied!));
    if (parent !== undefined && !isGenericClass(parent) && rules.isClass(name, definition))
      found.set(name, { name, parent, line });
  }
  return [...found.values()];
}
