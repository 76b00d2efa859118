// What the reader makes of Common Lisp and Scheme source, and ways to take it apart.

interface Placed {
  /** Offsets into the source. */
  start: number;
  end: number;
  /** The `#+` or `#-` condition that does not hold for this datum. */
  unmet?: string;
}

export interface SymbolDatum extends Placed {
  type: "symbol";
  /** In Common Lisp, folded to lower case; a name that needs its bars keeps them. */
  name: string;
  /** `keyword` for `:name` and `#:name`. */
  package?: string;
}

export interface ListDatum extends Placed {
  type: "list";
  /** A dotted list has the symbol `.` among them. */
  items: Datum[];
  /** The items under a `#+` or `#-` that does not hold. */
  inactive: Datum[];
}

export interface StringDatum extends Placed {
  type: "string";
  value: string;
}

/** A quotation, `#.`, a vector and the like: a prefix, and what it applies to. */
export interface PrefixedDatum extends Placed {
  type: "prefixed";
  prefix: string;
  datum: Datum;
}

/** A number, a character, or anything else that matters only as it is written. */
export interface LiteralDatum extends Placed {
  type: "literal";
  text: string;
}

export type Datum = SymbolDatum | ListDatum | StringDatum | PrefixedDatum | LiteralDatum;

export function itemsOf(datum: Datum | undefined): Datum[] {
  return datum?.type === "list" ? datum.items : [];
}

/** The items that any implementation sees, in their order. */
export function allItemsOf(datum: Datum | undefined): Datum[] {
  return datum?.type === "list" ? [...datum.items, ...datum.inactive].sort((a, b) => a.start - b.start) : [];
}

export function nameOf(datum: Datum | undefined): string | undefined {
  return datum?.type === "symbol" ? datum.name : undefined;
}

/** The name of a list's first symbol, without its package. */
export function headOf(datum: Datum | undefined): string | undefined {
  return nameOf(itemsOf(datum)[0]);
}

/** A list's first item, or else the datum itself: the name in both `x` and `(x default)`. */
export function firstOf(datum: Datum | undefined): Datum | undefined {
  return datum?.type === "list" ? datum.items[0] : datum;
}

export function stringOf(datum: Datum | undefined): StringDatum | undefined {
  return datum?.type === "string" ? datum : undefined;
}

/** Without `'` or `#'` before it. */
export function unquoted(datum: Datum | undefined): Datum | undefined {
  if (datum?.type === "prefixed" && /^(#?'|`)$/.test(datum.prefix)) return datum.datum;
  return headOf(datum) === "quote" || headOf(datum) === "function" ? itemsOf(datum)[1] : datum;
}

export function isKeyword(datum: Datum | undefined, name?: string): boolean {
  return datum?.type === "symbol" && datum.package === "keyword" && (name === undefined || datum.name === name);
}

/** What follows each `:key` among `items`. */
export function valuesOf(items: Datum[], key: string): Datum[] {
  return items.filter((_, index) => isKeyword(items[index - 1], key));
}

/** The rest of each `(:key …)` among `items`. */
export function optionsOf(items: Datum[], key: string): Datum[][] {
  return items.filter((item) => isKeyword(itemsOf(item)[0], key)).map((item) => allItemsOf(item).slice(1));
}

/** Common Lisp's upper-case name of a symbol or package, as it is shown. */
export function foldName(name: string): string {
  const needsBars = /[^\P{Ll}ß]/u.test(name) || /[\s()'"`,;:|\\]|^$/.test(name);
  return needsBars ? `|${name}|` : name.toLowerCase();
}

/** The name that a symbol or a string stands for in Common Lisp. */
export function designatedName(datum: Datum | undefined): string | undefined {
  const designator = unquoted(datum);
  return designator?.type === "string" ? foldName(designator.value) : nameOf(designator);
}

/** On one line, without comments. */
export function print(datum: Datum): string {
  switch (datum.type) {
    case "symbol":
      return datum.package === undefined ? datum.name : `${datum.package.replace(/^keyword$/, "")}:${datum.name}`;
    case "list":
      return `(${datum.items.map(print).join(" ")})`;
    case "string":
      return `"${datum.value.replace(/["\\]/g, "\\$&").replace(/\s+/g, " ")}"`;
    case "prefixed":
      return datum.prefix + print(datum.datum);
    case "literal":
      return datum.text;
  }
}
