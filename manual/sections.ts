// Cuts a page's items at its headings, into chapters and entries.
import type { ElementContent } from "hast";
import { textOf } from "../model/prose.js";
import type { HeadingItem, Item } from "./items.js";
import { collapseSpaces } from "./markup.js";
import { calledName } from "./syntax-lines.js";

export interface Section {
  heading: HeadingItem;
  title: string;
  /** The nearest to the heading comes first. */
  anchors: string[];
  /** Empty for a chapter. */
  names: string[];
  flags: Set<string>;
  items: Item[];
}

/** The marks beside a name. */
const FLAGS: ReadonlyMap<string, string> = new Map([
  ["!", "destructive"],
  ["utf8", "utf8"],
  ["bigint", "bigint"],
  ["⚠", "unsafe"],
  ["JS", "JS"],
]);
/** A heading with more words is a title, however it is styled. */
const MAX_NAMES = 32;
const NAME = /^[!#-&*-~]+$/;

/** `opening` is what comes before the first heading. */
export function sectionsOf(items: Item[]): { opening: Item[]; sections: Section[] } {
  const opening: Item[] = [];
  const sections: Section[] = [];
  items.forEach((item, index) => {
    const current = sections.at(-1);
    const before = current?.items ?? opening;
    const section = item.type === "heading" ? sectionOf(item, items[index + 1]) : undefined;
    if (!section || (current && isInsideEntry(section, current))) return void before.push(item);
    for (let last = before.at(-1); last?.type === "anchor"; last = before.at(-1)) {
      section.anchors.push(last.id);
      before.pop();
    }
    sections.push(section);
  });
  return { opening, sections };
}

function isInsideEntry(section: Section, current: Section): boolean {
  return current.names.length > 0 && section.names.length === 0 && section.heading.level > current.heading.level;
}

function sectionOf(heading: HeadingItem, next: Item | undefined): Section {
  const title = collapseSpaces(heading.content.map((node) => (isTag(node, "br") ? " " : textOf(node))).join(""));
  const words = wordsOf(heading.content.map(spacedText).join(""));
  const names = namesOf(heading, words, next);
  const named = new Set(names);
  const marks = names.length === 0 ? [] : words.slice(1).filter((word) => !named.has(word));
  const flags = new Set(marks.map((mark) => FLAGS.get(mark) ?? mark));
  return { heading, title, anchors: [], names, flags, items: [] };
}

function namesOf({ functionText, level }: HeadingItem, words: string[], next: Item | undefined): string[] {
  // An edition without `span.function` still has a syntax line right under each name.
  const isCalled = level <= 2 && next?.type === "syntax" && calledName(next.pattern) === words[0];
  if (functionText === undefined && !isCalled) return [];
  const written = new Set(functionText === undefined ? words : wordsOf(functionText));
  const names = words.filter(
    (word, index) => NAME.test(word) && (index === 0 || (written.has(word) && !FLAGS.has(word))),
  );
  // Some editions style the titles of the licences as names.
  const isTitle = names.length > 1 && /^[A-Z]/.test(names[0]!) && !isCalled;
  return isTitle || words.length > MAX_NAMES ? [] : [...new Set(names)];
}

function wordsOf(title: string): string[] {
  // U+FE0F only asks for the ⚠ in colour.
  return title.replaceAll("\ufe0f", "").match(/[^\s,()（）、]+/g) ?? [];
}

/** A mark is a link, and may touch the name. */
function spacedText(node: ElementContent): string {
  if (node.type !== "element") return textOf(node);
  const inner = node.children.map(spacedText).join("");
  return isTag(node, "a") || isTag(node, "br") ? ` ${inner} ` : inner;
}

function isTag(node: ElementContent, tagName: string): boolean {
  return node.type === "element" && node.tagName === tagName;
}
