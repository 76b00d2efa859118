// The anchors that a page has.
import type { Element } from "hast";
import type { Module, Page, Prose } from "../../model/documentation.js";
import { proseOfEntry } from "../../model/entries.js";
import { elementsOf, textOf } from "../../model/prose.js";

export class PageAnchors {
  /** The headings in the prose between entries. Those that came without an anchor are given one. */
  readonly headings = new Map<Element, string>();
  private taken: UniqueNames | undefined;

  constructor(private readonly page: Page) {
    for (const { body } of page.modules)
      for (const block of body) if (block.type === "prose") this.addHeadings(block.prose);
  }

  get all(): ReadonlySet<string> {
    return this.names().all;
  }

  private addHeadings({ children }: Prose): void {
    for (const node of children) {
      if (node.type !== "element" || headingDepth(node) === undefined) continue;
      const { id } = node.properties;
      this.headings.set(node, typeof id === "string" ? id : this.names().claim(slugOf(textOf(node))));
    }
  }

  /** Most pages never need them, and finding them takes a walk through all prose. */
  private names(): UniqueNames {
    return (this.taken ??= new UniqueNames(this.page.modules.flatMap(anchorsOfModule)));
  }
}

function anchorsOfModule({ body }: Module, index: number): string[] {
  const anchors = body.flatMap((block) => {
    if (block.type === "heading") return block.anchors;
    if (block.type === "prose") return idsIn(block.prose);
    return block.entries.flatMap((entry) => [...entry.anchors, ...proseOfEntry(entry).flatMap(idsIn)]);
  });
  const own = moduleAnchor(index);
  return own === undefined ? anchors : [own, ...anchors];
}

function idsIn(tree: Prose): string[] {
  return elementsOf(tree).flatMap(({ properties: { id } }) => (typeof id === "string" ? [id] : []));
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
  readonly all: Set<string>;
  private readonly lastNumbers = new Map<string, number>();

  constructor(taken: string[] = []) {
    this.all = new Set(taken);
  }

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
