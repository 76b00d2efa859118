// Fills an entry with what its documentation says, in any language.
import type { Entry } from "../../model/documentation.js";
import type { ProseRenderer } from "../markup/prose-renderer.js";
import { gistOf, type Part, type Passage, type RawDoc } from "../raw-doc.js";
import { parametersInSyntax } from "./call-patterns.js";
import { TAGS } from "./table.js";

/** `entry` has its call patterns already, since they tell which words are parameters. */
export function describeEntry(entry: Entry, doc: RawDoc, renderer: ProseRenderer): void {
  const parameters = new Set<string>();
  for (const { name } of doc.params) parameters.add(name);
  const hasRepeats = parameters.size < doc.params.length;
  const params = hasRepeats ? withoutRepeats(doc.params, ({ name, text }) => `${name}\n${gistOf(text)}`) : doc.params;
  for (const pattern of entry.syntax) for (const name of parametersInSyntax(pattern)) parameters.add(name);
  entry.documented = true;
  entry.commentLine = doc.line;
  entry.params = params.map((param) => ({
    name: param.name,
    text: renderer.passage(param, parameters),
    line: param.line,
  }));
  const returns = withoutRepeats(doc.returns, ({ text }) => gistOf(text));
  if (returns.length > 0) entry.returns = renderer.parts(returns.map(asPart), parameters);
  const summaries = doc.tags.filter(({ tag }) => tag === "description").map(asPart);
  entry.description = renderer.parts(summaries.concat(doc.parts), parameters);
  for (const tagged of doc.tags) {
    if (tagged.tag === "description" || TAGS.get(tagged.tag)?.entry?.(entry, tagged, renderer)) continue;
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
