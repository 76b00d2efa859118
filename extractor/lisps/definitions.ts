// What defining forms say, in terms that fit Common Lisp and Scheme alike.
import type { Entry } from "../../model/documentation.js";
import { readsLikeProse } from "../markup/prose-detection.js";
import {
  firstOf,
  isKeyword,
  itemsOf,
  optionsOf,
  print,
  stringOf,
  valuesOf,
  type Datum,
  type StringDatum,
} from "./datum.js";
import type { Unit } from "./unit.js";

/** A name can mean one thing in each. `unknown` is for the work of a macro that only its author knows. */
export type Namespace = "function" | "variable" | "type" | "package" | "system" | "unknown";

export interface Name {
  name: string;
  /** The package that is written before the name. */
  package?: string;
}

export interface Docstring {
  value: string;
  /** Its offset in the file of its definition. */
  start: number;
}

/** What a defining form says of one name. */
export interface Meaning {
  symbol: Name;
  kind: string;
  namespace: Namespace;
  /** It defines `(setf symbol)`. */
  isSetter?: boolean;
  /** It adds to a definition that may stand elsewhere, as a method does to its generic function. */
  isAddition?: boolean;
  /** For each call pattern, what follows the name. */
  patterns?: string[][];
  parameters?: string[];
  /** A method's, such as `:around`. */
  qualifiers?: string[];
  docstring?: Docstring;
  /** A class's slots, or a record's fields. */
  slots?: ClassSlot[];
  /** Labelled lists of names or other code. */
  facts?: [label: string, code: string[]][];
  /** The part of the form that makes this definition, where that is not all of it. */
  part?: Datum;
}

/** The kinds of function that a slot brings. */
export const SLOT_FUNCTION = /^(accessor|reader|writer)$/;

export interface ClassSlot {
  name: string;
  /** Its options, as code. */
  options: string[];
  docstring?: Docstring;
}

/** A meaning, and where it stands. */
export interface LispDefinition extends Meaning {
  unit: Unit;
  start: number;
  end: number;
  /** The current package or library. */
  scope?: string;
  /** What a comment with newlispdoc's tags says of it. */
  tagged?: Entry;
  /** The condition that keeps it from a common implementation. */
  unmet?: string;
  /** Only an export list names it. It belongs to `scope`, wherever its symbol comes from. */
  isExport?: boolean;
  /** The qualified name whose definition this name shares, as a re-export does. */
  aliasOf?: string;
}

/** Reads the items after a form's head. */
export type FormReader = (items: Datum[]) => Meaning[];

/** One meaning if `target` is a symbol, else none. */
export function meaningOf(target: Datum | undefined, fields: Omit<Meaning, "symbol">): Meaning[] {
  return target?.type === "symbol" ? [{ symbol: target, ...fields }] : [];
}

/** The call pattern and the parameters of a lambda list. */
export function signatureOf(lambdaList: Datum[]): Required<Pick<Meaning, "patterns" | "parameters">> {
  const visible: Datum[] = [];
  // Callers pass nothing for `&whole`, `&environment` and `&aux`.
  for (let index = 0; index < lambdaList.length; index++) {
    const word = print(lambdaList[index]!);
    if (word === "&aux") break;
    if (word === "&whole" || word === "&environment") index++;
    else visible.push(lambdaList[index]!);
  }
  return { patterns: [printParameters(visible)], parameters: parametersIn(visible) };
}

/** In `&key (size 10 size-p)`, the third item is the function's own business. */
function printParameters(lambdaList: Datum[]): string[] {
  const firstOptional = lambdaList.findIndex((item) => /^&(optional|key)$/.test(print(item)));
  return lambdaList.map((item, index) => {
    const isOptional = item.type === "list" && firstOptional >= 0 && index > firstOptional;
    return print(isOptional ? { ...item, items: item.items.slice(0, 2) } : item);
  });
}

function parametersIn(lambdaList: Datum[]): string[] {
  let hasDefaults = false;
  return lambdaList.flatMap((item) => {
    if (item.type === "list") {
      const names = hasDefaults ? item.items.slice(0, 1) : item.items;
      return parametersIn(names);
    }
    const word = item.type === "symbol" || item.type === "literal" ? print(item) : ".";
    if (/^(&|#[:!])/.test(word)) hasDefaults = /optional|key/.test(word);
    return item.type === "symbol" && !/^(&|#:|\.+$|_$)/.test(word) ? [item.name] : [];
  });
}

/** The string that opens a body, among its declarations. As the last form it is the result instead. */
export function docstringOfBody(body: Datum[]): StringDatum | undefined {
  const index = body.findIndex(
    (form) => !/^declare$/.test(print(itemsOf(form)[0] ?? form)) && form.type !== "prefixed",
  );
  return index < body.length - 1 ? stringOf(body[index]) : undefined;
}

/** The string of `(:documentation "…")` or of `:documentation "…"`. */
export function documentationOption(items: Datum[]): StringDatum | undefined {
  return stringOf(optionsOf(items, "documentation")[0]?.[0] ?? valuesOf(items, "documentation")[0]);
}

export function isDefiningWord(word: string): boolean {
  return /^def(?!ault|er(red)?(-|$)|late|ined-?p)./.test(word);
}

/** A form such as `(define-command name (arguments) "Docstring." …)`, whose macro is not known. */
export function readUnknownForm(word: string, [target, ...rest]: Datum[]): Meaning[] {
  const [second] = rest;
  const holdsValue = /test|var|const|param|global/.test(word);
  const lambdaList = second?.type === "list" && !holdsValue && isLambdaList(second.items) ? second.items : undefined;
  const strings = rest
    .slice(holdsValue && rest.length > 1 && !/test/.test(word) ? 1 : 0, /test/.test(word) ? 3 : undefined)
    .flatMap((item) => stringOf(item) ?? []);
  const docstring = documentationOption(rest) ?? strings.find(({ value }) => readsLikeProse(value));
  const named = firstOf(target);
  const symbol = named?.type === "symbol" && isKeyword(named) ? { ...named, package: undefined } : named;
  return meaningOf(symbol, { kind: word, namespace: "unknown", docstring, ...(lambdaList && signatureOf(lambdaList)) });
}

function isLambdaList(items: Datum[]): boolean {
  return items.every((item) => firstOf(item)?.type === "symbol" && !isKeyword(firstOf(item)));
}

export function place(meaning: Meaning, form: Datum, unit: Unit, scope: string | undefined): LispDefinition {
  const { start, end } = meaning.part ?? form;
  return { ...meaning, unit, start, end, scope };
}
