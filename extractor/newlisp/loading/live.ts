// Reads values of a running interpreter as if they were source, so that one analysis serves both.
import { Builtin } from "../../../interpreter/builtin.js";
import { decodeUtf8 } from "../../../interpreter/bytes.js";
import type { SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { List } from "../../../interpreter/sequences.js";
import { Context, Sym } from "../../../interpreter/symbols.js";
import { Quote, type Value } from "../../../interpreter/values.js";
import type { Entry, Position } from "../../../model/documentation.js";
import { DEFINING_FORMS } from "../code/defining-forms.js";
import { lambdaIn, type SourceDefinition } from "../code/definition.js";
import { notesInDefinition } from "../code/docstrings.js";
import { headOf, termOf } from "../code/forms.js";
import { entryOf } from "../entries.js";
import { mergeDocs } from "../../raw-doc.js";
import { ProseRenderer } from "../../markup/prose-renderer.js";

/** Shared structure can make a small value endless to walk, so only this much of one is read. */
const MAX_NODES = 50_000;
const MAX_DEPTH = 200;
/** The span of a node that stands in no file. */
const NOWHERE = { start: -1, end: -1 };

export function syntaxOf(value: Value): SyntaxNode {
  let nodes = 0;
  const convert = (item: Value, depth: number): SyntaxNode => {
    nodes++;
    if (typeof item === "string") return { type: "string", value: decodeUtf8(item), ...NOWHERE };
    if (item instanceof Sym || item instanceof Context) return symbol(item.name);
    if (depth > MAX_DEPTH) return symbol("...");
    if (item instanceof Quote) return { type: "quote", quoted: convert(item.quoted, depth + 1), ...NOWHERE };
    if (!(item instanceof List)) return { type: "number", value: "", ...NOWHERE };
    const items = item.kind === "list" ? [] : [symbol(item.kind)];
    for (const inner of item.items) {
      if (nodes > MAX_NODES) break;
      items.push(convert(inner, depth + 1));
    }
    return { type: "list", items, ...NOWHERE };
  };
  return convert(value, 0);
}

function symbol(name: string): SyntaxNode {
  return { type: "symbol", value: decodeUtf8(name), ...NOWHERE };
}

/** As a caller in MAIN writes it. */
export function nameOf({ fullName }: Sym): string {
  return decodeUtf8(fullName);
}

/** What a symbol is, given its value and the form that set it. */
export function definedBy(
  named: Sym,
  value: Value,
  form: List | undefined,
): Omit<SourceDefinition, "line" | "endLine"> {
  const name = nameOf(named);
  if (value instanceof Builtin) return { name, kind: value.foreign ? "foreign" : "function" };
  if (value instanceof Context && value.name === named.name) return { name, kind: "context" };
  if (!(value instanceof List) || value.kind === "list")
    return { name, kind: named.protected ? "constant" : "variable" };
  // These two forms hold documentation that their value does not, or hides in a wrapper.
  const source = form?.items[0] instanceof Sym && /^(def|macro)$/.test(form.items[0].name) ? syntaxOf(form) : undefined;
  const [written] = source?.type === "list" ? DEFINING_FORMS.get(headOf(source)!)!(source) : [];
  const { kind, lambda, docstring } =
    written?.name === termOf(name) ? written : { ...lambdaIn(syntaxOf(value))!, docstring: undefined };
  return { name, kind, lambda: lambda && { ...lambda, headEnd: undefined }, docstring };
}

/** The entry of a live symbol: its call pattern, and what its value and its defining form say about it. */
export function entryOfSymbol(named: Sym, { file, line }: Position = { file: "", line: 1 }): Entry {
  const defined: SourceDefinition = { ...definedBy(named, named.value, named.origin), line, endLine: line };
  const isOwn = (name: string): boolean => named.context.find(name)?.value instanceof List;
  const notes = mergeDocs([notesInDefinition(defined, { lineOf: () => undefined, isOwn, whole: false })]);
  const entry = entryOf(
    { name: defined.name, definitions: [defined], spellings: [], notes },
    file,
    new ProseRenderer(),
  );
  if (named.global) entry.flags.push("global");
  return entry;
}
