// Makes an entry of all that is known about a name.
import type { Entry } from "../../model/documentation.js";
import { createEntry } from "../../model/entries.js";
import { callPatternOf, signatureOf, type SourceDefinition, type Signature } from "./code/definition.js";
import { contextOf } from "./code/forms.js";
import { anchorOf, parametersInSyntax, plainSyntax } from "./comments/syntax.js";
import type { RawDoc, Part, Passage, Tagged } from "../raw-doc.js";
import type { ProseRenderer } from "../markup/prose-renderer.js";
import type { DocumentedName } from "./documented-names.js";

/** Tags that mark an entry. Their text, if they have any, is shown as well. */
const FLAGS = new Map([
  ["deprecated", "deprecated"],
  ["internal", "internal"],
  ["private", "internal"],
]);

export function entryOf({ name, definitions, notes }: DocumentedName, file: string, renderer: ProseRenderer): Entry {
  const defined = definitions.at(-1);
  const signature = defined?.lambda && signatureOf(defined.lambda);
  const written = notes?.syntax.map(({ text }) => plainSyntax(text)) ?? [];
  const syntax =
    written.length > 0
      ? written
      : callPatternsOf(notes ? definitions.slice(-1) : alternativesOf(definitions), signature);
  const entry = createEntry({
    name,
    kind: kindOf(defined, written[0]),
    anchors: [anchorOf(name)],
    syntax: syntax.length > 1 ? [...new Set(syntax)] : syntax,
    source: { file, line: defined?.line ?? notes?.line ?? 1 },
  });
  const context = contextOf(defined?.name ?? name);
  if (context !== undefined) entry.context = context;
  if (defined?.inherited) entry.flags.push("inherited");
  if (defined) entry.definition = { endLine: defined.endLine };
  if (signature && !defined.guessed) {
    entry.definition!.parameters = signature.parameters.map((parameter) => parameter.name);
    entry.definition!.variadic = signature.variadic;
  }
  if (notes) describe(entry, notes, renderer);
  return entry;
}

function kindOf(defined: SourceDefinition | undefined, pattern: string | undefined): string {
  const isCalled = pattern?.startsWith("(") ?? !defined;
  // The value of such a variable is computed, and the author knows best what it is.
  if (isCalled && (!defined || defined.kind === "variable" || defined.kind === "constant")) return "function";
  return defined?.kind ?? "variable";
}

/** The last definition, and those that it may be an alternative to. */
function alternativesOf(definitions: SourceDefinition[]): SourceDefinition[] {
  return definitions.slice(
    Math.max(
      definitions.findLastIndex(({ conditional }) => !conditional),
      0,
    ),
  );
}

function callPatternsOf(definitions: SourceDefinition[], lastSignature: Signature | undefined): string[] {
  const patterns = definitions.map((defined) => {
    const signature = defined === definitions.at(-1) ? lastSignature : defined.lambda && signatureOf(defined.lambda);
    return callPatternOf(defined, signature);
  });
  return patterns.filter((pattern) => pattern !== undefined);
}

function describe(entry: Entry, notes: RawDoc, renderer: ProseRenderer): void {
  const parameters = new Set(notes.params.map(({ name }) => name));
  for (const pattern of entry.syntax) for (const name of parametersInSyntax(pattern)) parameters.add(name);
  entry.documented = true;
  entry.commentLine = notes.line;
  entry.params = withoutRepeats(notes.params, ({ name, text }) => `${name}\n${text}`).map((param) => ({
    name: param.name,
    text: renderer.passage(param, parameters),
    line: param.line,
  }));
  const returns = withoutRepeats(notes.returns, ({ text }) => text);
  if (returns.length > 0) entry.returns = renderer.parts(returns.map(asPart), parameters);
  const summaries = notes.tags.filter(({ tag }) => tag === "description").map(asPart);
  entry.description = renderer.parts(summaries.concat(notes.parts), parameters);
  for (const tagged of notes.tags) {
    const flag = FLAGS.get(tagged.tag);
    const related = relatedNames(tagged);
    if (flag !== undefined && !entry.flags.includes(flag)) entry.flags.push(flag);
    if (related) for (const name of related) entry.seeAlso.push(name);
    else if (tagged.tag !== "description" && (flag === undefined || tagged.text !== ""))
      entry.facts.push(renderer.fact(tagged, parameters));
  }
}

/** Of items with the same key, the last stands in the place of the first. */
function withoutRepeats<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  if (items.length < 2) return items;
  const byKey = new Map<string, Item>();
  for (const item of items) byKey.set(keyOf(item), item);
  return byKey.size === items.length ? items : [...byKey.values()];
}

function asPart({ text, line }: Passage): Part {
  return { type: "text", text, line };
}

/** The names behind `@see`, if it holds nothing else. */
function relatedNames({ tag, text }: Tagged): string[] | undefined {
  if (tag !== "see") return undefined;
  const names = text.split(",").map((name) => name.trim().replace(/^'(.+)'$/, "$1"));
  return names.every((name) => /^[^\s'"@()]+$/.test(name) && !/:\/\/|\.\w+$|\.$/.test(name)) ? names : undefined;
}
