// Cuts the pages of the site into the files of a book, and finds the headings for its table of contents.
import type { Element, ElementContent } from "hast";
import rehypeParse from "rehype-parse";
import { unified } from "unified";
import type { Page } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";
import { elementsOf, prose, textOf } from "../../model/prose.js";
import { headingDepth } from "../html/anchors.js";
import { validContent } from "./content-model.js";

export interface Chapter {
  /** The file of the site that it is a part of. Its links count from there. */
  siteFile: string;
  lang?: string;
  blocks: ElementContent[];
  headings: Heading[];
}

export interface Heading {
  title: string;
  level: number;
  element: Element;
}

/** E-book readers lay out a whole file at once, and are slow on a large one. In characters of text. */
const CHAPTER_LENGTH = 60_000;

/** `page` is absent for an index. */
export function chaptersOf(siteFile: string, html: string, page: Page | undefined): Chapter[] {
  const nodes = unified().use(rehypeParse, { fragment: true }).parse(html).children as ElementContent[];
  const blocks = validContent(nodes).flatMap((node) => (isTag(node, "article") ? node.children : node));
  const names = new Map(page && entriesOfPage(page).map(({ entry }) => [entry.anchors[0], entry.name]));
  const parts: ElementContent[][] = [[]];
  let length = 0;
  for (const block of blocks) {
    const opensChapter = page?.kind === "manual" && isTag(block, "h2");
    const opensSection = block.type === "element" && /^(h\d|section)$/.test(block.tagName);
    if (opensChapter || length > CHAPTER_LENGTH * (opensSection ? 1 : 2)) {
      parts.push([]);
      length = 0;
    }
    parts.at(-1)!.push(block);
    length += textOf(block).length;
  }
  return parts.map((part) => ({ siteFile, lang: page?.lang, blocks: part, headings: headingsIn(part, names) }));
}

/** An entry is listed by its name, not by its call pattern, and without the headings within it. */
function headingsIn(blocks: ElementContent[], names: ReadonlyMap<unknown, string>): Heading[] {
  return blocks.flatMap((block) => {
    const headings: Heading[] = [];
    const isEntry = isTag(block, "section");
    let name: string | undefined;
    for (const element of elementsOf(prose([block]))) {
      name ??= isEntry ? names.get(element.properties.id) : undefined;
      const level = headingDepth(element);
      if (level === undefined) continue;
      const title = isEntry ? name : textOf(element).trim();
      if (title !== undefined) headings.push({ title, level, element });
      name = undefined;
    }
    return headings;
  });
}

function isTag(node: ElementContent, tagName: string): node is Element {
  return node.type === "element" && node.tagName === tagName;
}
