// The anchors that a page has.
import type { Element } from "hast";
import type { Page, Prose } from "../../model/documentation.js";
import { proseOfEntry } from "../../model/entries.js";
import { elementsOf, textOf } from "../../model/prose.js";

export interface PageAnchors {
  all: ReadonlySet<string>;
  /** The headings in the prose between entries. Those that came without an anchor are given one. */
  headings: ReadonlyMap<Element, string>;
}

export function anchorsOf(page: Page): PageAnchors {
  const taken = new UniqueNames();
  const headings: Element[] = [];
  const takeIds = (tree: Prose): void => {
    for (const { properties } of elementsOf(tree)) if (typeof properties.id === "string") taken.all.add(properties.id);
  };
  page.modules.forEach((module, index) => {
    if (index > 0) taken.all.add(moduleAnchor(index)!);
    for (const block of module.body) {
      if (block.type === "prose") {
        takeIds(block.prose);
        for (const node of block.prose.children) if (node.type === "element" && headingDepth(node)) headings.push(node);
      } else if (block.type === "heading") {
        for (const anchor of block.anchors) taken.all.add(anchor);
      } else {
        for (const entry of block.entries) {
          for (const anchor of entry.anchors) taken.all.add(anchor);
          proseOfEntry(entry).forEach(takeIds);
        }
      }
    }
  });
  const anchorOf = (heading: Element): string =>
    typeof heading.properties.id === "string" ? heading.properties.id : taken.claim(slugOf(textOf(heading)));
  return { all: taken.all, headings: new Map(headings.map((heading) => [heading, anchorOf(heading)])) };
}

/** The first module of a page is reached by the page's own address. */
export function moduleAnchor(index: number): string | undefined {
  return index === 0 ? undefined : `module-${index + 1}`;
}

/** 2 for an `h2`; undefined for another element, or a heading with nothing to read. */
export function headingDepth(element: Element): number | undefined {
  return /^h[1-6]$/.test(element.tagName) && textOf(element).trim() !== "" ? Number(element.tagName[1]) : undefined;
}

export function slugOf(title: string): string {
  return (title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["section"]).join("-");
}

export class UniqueNames {
  readonly all = new Set<string>();
  private readonly lastNumbers = new Map<string, number>();

  /** `wanted` if it is free, else `wanted-2`, `wanted-3` and so on. */
  claim(wanted: string): string {
    let name = wanted;
    let number = this.lastNumbers.get(wanted) ?? 1;
    while (this.all.has(name)) name = `${wanted}-${++number}`;
    this.lastNumbers.set(wanted, number);
    this.all.add(name);
    return name;
  }
}
