// Loads a file, and adds what that defines to what reading found. Loading never takes anything away.
import { dirname, resolve } from "node:path";
import { encodeUtf8 } from "../../../interpreter/bytes.js";
import { DEFAULT_LIMITS } from "../../../interpreter/budget.js";
import { loadingOnDisk } from "../../../interpreter/hosts/node/loading.js";
import { Loader, type Definition } from "../../../interpreter/loader.js";
import { List } from "../../../interpreter/sequences.js";
import { Context, Sym } from "../../../interpreter/symbols.js";
import { Quote, type Value } from "../../../interpreter/values.js";
import { decodeText } from "../../../model/decoding.js";
import type { Diagnostic } from "../../../model/diagnostics.js";
import type { SourceDefinition } from "../code/definition.js";
import { contextOf, MAIN, stringOf, termOf, walk } from "../code/forms.js";
import { diagnoseIncidents } from "./incidents.js";
import { definedBy, nameOf, syntaxOf } from "./live.js";
import type { LoadOptions } from "../options.js";
import type { ParsedFile } from "../static.js";

export interface Loaded {
  /** With the loaded definitions among its own. */
  parsed: ParsedFile;
  diagnostics: Diagnostic[];
  filesRead: string[];
}

/** A loop that makes more variables than this is filling a table. */
const MAX_VARIABLES_PER_FORM = 500;

/** A fresh interpreter for the code of a project's files. What they load is looked for beside each, and in the root. */
export function createLoader(files: string[], options: LoadOptions, consulted?: Set<string>): Loader {
  const { root, readable = [], trust, stepsPerForm = DEFAULT_LIMITS.formSteps } = options;
  const fileSteps = options.stepsPerFile ?? Math.max(DEFAULT_LIMITS.fileSteps, stepsPerForm);
  const seconds = Math.ceil(DEFAULT_LIMITS.seconds * Math.max(1, fileSteps / DEFAULT_LIMITS.fileSteps));
  const searchPath = [...files.map((file) => dirname(resolve(root, file))), root];
  return new Loader({
    ...loadingOnDisk({ searchPath, readable: [root, ...readable], consulted, trust }),
    limits: { formSteps: stepsPerForm, fileSteps, seconds },
    decode: decodeText,
  });
}

export function loadFile(parsed: ParsedFile, options: LoadOptions): Loaded {
  const consulted = new Set<string>();
  const loader = createLoader([parsed.file], options, consulted);
  loader.loadText(parsed.text);

  const { outline } = parsed;
  const loaded = [...loader.definitions.values()];
  const globals = new Set(outline.globals);
  for (const { symbol, value } of loaded) {
    if (symbol.global && !(value instanceof Context)) globals.add(nameOf(symbol));
  }
  const ranToItsEnd = loader.incidents.every(({ outcome }) => outcome.kind === "value");
  return {
    parsed: {
      ...parsed,
      outline: { ...outline, globals, definitions: merge(outline.definitions, loaded, loader.definitions) },
      loaded: { ranToItsEnd, defines: (name) => hasValue(loader.lisp.main, name) },
    },
    diagnostics: diagnoseIncidents(loader.incidents, parsed),
    filesRead: [...consulted],
  };
}

function hasValue(main: Context, name: string): boolean {
  const context = main.find(encodeUtf8(contextOf(name) ?? MAIN))?.value;
  return context instanceof Context && (context.find(encodeUtf8(termOf(name)))?.value ?? null) !== null;
}

function merge(
  read: SourceDefinition[],
  loaded: Definition[],
  bySymbol: ReadonlyMap<Sym, Definition>,
): SourceDefinition[] {
  const byName = new Map<string, SourceDefinition[]>();
  for (const defined of read) {
    if (!byName.has(defined.name)) byName.set(defined.name, []);
    byName.get(defined.name)!.push(defined);
  }
  const tables = tablesAmong(loaded);
  for (const definition of loaded) {
    const { symbol, value, form, line, endLine, copied } = definition;
    const name = nameOf(symbol);
    const known = byName.get(name) ?? [];
    const index = known.findLastIndex((defined) => defined.line <= endLine && line <= defined.endLine);
    const same = known[index];
    // Reading knows more about a function that is written out, such as where its comments are.
    const isKnown = same && !same.guessed && (same.lambda ? !definition.indirect : same.kind === "foreign");
    const made: SourceDefinition = isKnown ? same : { line, endLine, ...definedBy(symbol, value, form) };
    if (same) {
      // Of several branches, the one that was taken holds.
      const isLast = known.every((defined, at) => at <= index || defined.conditional);
      known.splice(index, 1);
      known.splice(isLast ? known.length : index, 0, isKnown ? same : refine(same, made));
    } else if (
      isWorthListing(made, definition, bySymbol) &&
      !(isValue(made) && (known.length > 0 || tables.has(definition.cause)))
    ) {
      made.inherited = copied !== undefined && headName(form) === "new";
      const later = known.findIndex((defined) => defined.line > line && !defined.conditional);
      known.splice(later < 0 ? known.length : later, 0, made);
      byName.set(name, known);
    }
  }
  const merged: SourceDefinition[] = [];
  for (const known of byName.values()) for (const defined of known) merged.push(defined);
  return merged;
}

/** What is read and what is loaded of one definition, as one. */
function refine(read: SourceDefinition, loaded: SourceDefinition): SourceDefinition {
  const { line, endLine, conditional } = read;
  if (!read.guessed)
    return isValue(loaded) || (read.kind === "constant" && !loaded.lambda)
      ? read
      : { ...loaded, line, endLine, conditional };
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

/** The forms that make so many variables that those are data rather than names. */
function tablesAmong(loaded: Definition[]): Set<List> {
  const counts = new Map<List, number>();
  for (const { cause } of loaded) counts.set(cause, (counts.get(cause) ?? 0) + 1);
  return new Set([...counts].filter(([, count]) => count > MAX_VARIABLES_PER_FORM).map(([cause]) => cause));
}

function isWorthListing(
  made: SourceDefinition,
  definition: Definition,
  bySymbol: ReadonlyMap<Sym, Definition>,
): boolean {
  const { symbol, value, form, cause, indirect, copied } = definition;
  if (isGenericMember(definition, bySymbol) || /^\$|^$/.test(symbol.name)) return false;
  if (made.kind === "context") return headName(form) === "new" && value instanceof Context;
  if (made.kind !== "variable") return true;
  // A copy of a context has a symbol for each parameter and local of its functions.
  if (copied) return value !== null && headName(form) === "def-new";
  if (!/^(set[qf]?|define|map)$/.test(headName(form) ?? "")) return false;
  const isSpelledOut =
    headName(form) === "map" || form.items.some((item) => (item instanceof Quote ? item.quoted : item) === symbol);
  // What a function or a loop sets by name is its scratch space, unless the caller gave the name.
  if (isSpelledOut) return indirect ? mentions(cause, symbol) : form !== cause || headName(form) === "map";
  return true;
}

/** Whether it is one of the members that `new` copies from `Class` or `Tree`, at first or second hand. */
function isGenericMember({ copied }: Definition, bySymbol: ReadonlyMap<Sym, Definition>): boolean {
  const seen = new Set<Sym>();
  for (let origin = copied; origin && !seen.has(origin); origin = bySymbol.get(origin)?.copied) {
    if (origin.context.name === "Class" || origin.context.name === "Tree") return true;
    seen.add(origin);
  }
  return false;
}

function mentions(form: Value, symbol: Sym): boolean {
  const name = nameOf(symbol);
  let found = false;
  walk(syntaxOf(form), (node) => !(found ||= "value" in node && node.value === termOf(name)));
  return found;
}

function headName(form: Value): string | undefined {
  return form instanceof List && form.items[0] instanceof Sym ? form.items[0].name : undefined;
}
