// The reference part: a section with names becomes one entry a name.
import type { Element, Nodes } from "hast";
import type { Entry, Prose } from "../model/documentation.js";
import { createEntry } from "../model/entries.js";
import { element, elementsOf, prose, text, textOf } from "../model/prose.js";
import { targetOf } from "../model/urls.js";
import { type Item, elementsFrom } from "./items.js";
import type { Links } from "./links.js";
import type { Section } from "./sections.js";
import { calledName } from "./syntax-lines.js";

/** The manual names a parameter after its type. */
const TYPED_PARAMETER = /^(?:array|bool|context|exp|float|func|int|list|matrix|num|place|str|sym)-[\w-]+$/;
const SEE_ALSO = /\bsee\b|\bcompare\b/i;
/** In Japanese the verb comes last. */
const SEE_ALSO_AT_END = /参照/;

export function entriesFrom(section: Section, file: string, links: Links): Entry[] {
  const { names, flags, heading } = section;
  const patterns = patternsByName(section);
  const description = describe(section.items);
  markUp(
    description,
    new Set([...patterns.values()].flat().flatMap((pattern) => pattern.split(/[\s()[\]|]+/).slice(2))),
  );
  const anchors = anchorsByName(section, links);
  const ownParts = partsByName(section);
  return names.map((name, index) =>
    createEntry({
      name,
      kind: "builtin",
      anchors: anchors.get(name)!,
      documented: true,
      syntax: patterns.get(name)!,
      // The first entry has the whole text, since a page shows that one's for all of them.
      description: index > 0 && ownParts.has(name) ? describe(ownParts.get(name)!) : description,
      flags: [...flags],
      source: { file, line: heading.line },
      commentLine: heading.line,
    }),
  );
}

/** A pattern that calls none of the names, such as `(:method obj)`, belongs to the first. */
function patternsByName({ names, items }: Section): Map<string, string[]> {
  const patterns = new Map(names.map((name) => [name, new Set<string>()]));
  for (const item of items) {
    if (item.type === "syntax") (patterns.get(calledName(item.pattern)) ?? patterns.get(names[0]!)!).add(item.pattern);
  }
  return new Map([...patterns].map(([name, own]) => [name, [...own]]));
}

/** Each name takes the anchor that spells it, and the first takes the rest. */
function anchorsByName({ names, anchors }: Section, links: Links): Map<string, string[]> {
  const left = new Set(anchors);
  const byName = new Map(
    names.map((name) => [name, [usualAnchor(name), name].filter((anchor) => left.delete(anchor))]),
  );
  byName.set(names[0]!, [...byName.get(names[0]!)!, ...left]);
  for (const [name, own] of byName) {
    // An operator would need escapes in a URL, so it is numbered after its entry: `arithmetic-2`.
    if (own.length === 0) own.push(links.invent(/\w/.test(name) ? usualAnchor(name) : (anchors[0] ?? "operator")));
  }
  return byName;
}

function usualAnchor(name: string): string {
  return name.replace(/\?$/, "p");
}

/**
 * Where each name has a syntax line with its own text, as `+` and `-` have: that text, and then what all share,
 * which starts at the last name's first example.
 */
function partsByName({ items }: Section): Map<string, Item[]> {
  const parts = new Map<string, Item[]>();
  let part: Item[] = [];
  items.forEach((item, index) => {
    if (item.type !== "syntax") return void part.push(item);
    if (items[index - 1]?.type !== "syntax") part = [];
    if (!parts.has(calledName(item.pattern))) parts.set(calledName(item.pattern), part);
  });
  if (new Set(parts.values()).size < 2) return new Map();
  const example = part.findIndex((item) => item.type === "block" && item.element.tagName === "pre");
  const shared = example < 0 ? [] : part.splice(example);
  return new Map([...parts].map(([name, own]) => [name, [...own, ...shared]]));
}

/** The opening syntax lines leave the text. A later one stays as the heading of the part that explains it. */
function describe(items: Item[]): Prose {
  const start = items.findIndex(({ type }) => type === "block" || type === "heading");
  const seen = new Set<string>();
  const kept = items.flatMap((item, index): Item[] => {
    if (item.type !== "syntax") return [item];
    const isRepeated = seen.has(item.pattern);
    seen.add(item.pattern);
    if (start < 0 || index < start || isRepeated) return [];
    return [{ type: "block", element: element("h4", [element("code", [text(item.pattern)])]) }];
  });
  return prose(elementsFrom(kept));
}

/** Tells parameters from emphasis, and makes examples of the code blocks. */
function markUp(description: Prose, parameters: ReadonlySet<string>): void {
  for (const node of elementsOf(description)) {
    if (node.tagName === "pre") node.properties.dataExample = true;
    if (node.tagName !== "em") continue;
    const word = textOf(node);
    if (parameters.has(word) || TYPED_PARAMETER.test(word)) node.tagName = "var";
  }
}

/** Finds the entries that links lead to. */
export class EntryLinks {
  private readonly names: ReadonlySet<string>;
  private readonly byAnchor: ReadonlyMap<string, string>;

  constructor(entries: Entry[]) {
    this.names = new Set(entries.map(({ name }) => name));
    this.byAnchor = new Map(entries.flatMap(({ name, anchors }) => anchors.map((anchor) => [anchor, name] as const)));
  }

  /** The names that the links in `node` lead to. One link may list several, as `+, -, *` does. */
  namesIn(node: Nodes): string[] {
    return elementsOf(node).flatMap((inner) => this.namesOf(inner));
  }

  /** The other entries to which an entry's text sends the reader. */
  seeAlso({ name, description }: Entry): string[] {
    const names = description.children.flatMap((block) => {
      if (block.type !== "element" || block.tagName !== "p") return [];
      const cue = SEE_ALSO_AT_END.test(textOf(block))
        ? 0
        : block.children.findIndex((node) => SEE_ALSO.test(textOf(node)));
      return cue < 0 ? [] : this.namesIn(prose(block.children.slice(cue)));
    });
    return [...new Set(names)].filter((other) => other !== name);
  }

  private namesOf(link: Element): string[] {
    const { href } = link.properties;
    if (typeof href !== "string" || !href.startsWith("#")) return [];
    const target = this.byAnchor.get(targetOf("", href)!.anchor!);
    if (target === undefined) return [];
    const listed = textOf(link).split(/[\s,]+/);
    return listed.every((word) => this.names.has(word)) ? listed : [target];
  }
}
