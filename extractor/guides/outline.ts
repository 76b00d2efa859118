// Splits a guide's prose into its title, its headings and what stands between them.
import Slugger from "github-slugger";
import type { Element, ElementContent, RootContent } from "hast";
import type { Block, Module, Prose } from "../../model/documentation.js";
import { createModule } from "../../model/entries.js";
import { element, elementsOf, oneLine, prose } from "../../model/prose.js";
import { namesProject } from "./title.js";

interface Naming {
  /** The title in the guide's metadata. Without one, its first heading may be the title. */
  stated?: string;
  fallback: string;
  isFrontPage: boolean;
}

export function outline(tree: Prose, { stated, fallback, isFrontPage }: Naming): Module {
  const nodes = unwrap(tree.children);
  const anchors = anchorsOf(nodes);
  const headings = nodes.filter(isHeading).filter((heading) => titleOf(heading) !== "");
  const [first] = headings;
  const isLowTitle = (heading: Element): boolean =>
    namesProject(titleOf(heading)) &&
    (isFrontPage ||
      (oneLine(prose(nodes.slice(0, nodes.indexOf(heading)))) === "" &&
        headings.slice(1).every((other) => depthOf(other) > depthOf(heading))));
  const isTitle =
    first && (stated === undefined ? first.tagName === "h1" || isLowTitle(first) : titleOf(first) === stated);
  const sections = new Set(isTitle ? headings.slice(1) : headings);
  const shift = 2 - [...sections].reduce((highest, heading) => Math.min(highest, depthOf(heading)), 6);

  const body: Block[] = [];
  for (const node of nodes) {
    if (!isHeading(node)) {
      addProse(body, node);
      continue;
    }
    const own = anchors.get(node)!;
    const depth = Math.min(depthOf(node) + shift, 6);
    if (sections.has(node)) body.push({ type: "heading", depth, title: titleOf(node), anchors: own });
    else for (const id of own) addProse(body, element("a", [], { id }));
    // A heading block is only text, so its badges and links follow it.
    const rest = node.children.filter(hasTarget);
    if (rest.length > 0) addProse(body, element("p", rest));
  }
  return createModule({ name: isTitle ? titleOf(first) : (stated ?? fallback), body });
}

function addProse(body: Block[], node: RootContent): void {
  const last = body.at(-1);
  if (last?.type === "prose") last.prose.children.push(node);
  else if (node.type !== "text" || node.value.trim() !== "") body.push({ type: "prose", prose: prose([node]) });
}

/** Lifts headings out of the sections and divisions that hold them. */
function unwrap(nodes: RootContent[]): RootContent[] {
  return nodes.flatMap((node) => {
    if (node.type !== "element" || !/^(div|section|center)$/.test(node.tagName)) return [node];
    if (!elementsOf(node).some(isHeading)) return [node];
    const { id } = node.properties;
    return [...(id === undefined ? [] : [element("a", [], { id })]), ...unwrap(node.children)];
  });
}

/** GitHub's anchor for each heading, then the ids that its author gave it. Nested headings get theirs as an id. */
function anchorsOf(nodes: RootContent[]): Map<Element, string[]> {
  const slugger = new Slugger();
  const outermost = new Set(nodes);
  const elements = elementsOf(prose(nodes));
  const authors = new Set(elements.map(({ properties }) => properties.id));
  const anchors = new Map<Element, string[]>();
  for (const heading of elements.filter(isHeading)) {
    const ids = [heading, ...heading.children].flatMap((node) => idOf(node) ?? []);
    let slug = slugger.slug(titleOf(heading)) || slugger.slug("section");
    while (authors.has(slug) && !ids.includes(slug)) slug = slugger.slug(slug);
    if (outermost.has(heading)) anchors.set(heading, [...new Set([slug, ...ids])]);
    else if (!ids.includes(slug)) heading.properties.id ??= slug;
  }
  return anchors;
}

function idOf(node: ElementContent): string | undefined {
  return node.type === "element" && !hasOwnTarget(node) ? node.properties.id?.toString() : undefined;
}

function hasOwnTarget({ properties: { href, src } }: Element): boolean {
  return src !== undefined || (href !== undefined && !String(href).startsWith("#"));
}

function hasTarget(node: ElementContent): boolean {
  return node.type === "element" && !isHeading(node) && [node, ...elementsOf(node)].some(hasOwnTarget);
}

function isHeading(node: RootContent): node is Element & { tagName: `h${number}` } {
  return node.type === "element" && /^h[1-6]$/.test(node.tagName);
}

function depthOf(heading: Element): number {
  return Number(heading.tagName[1]);
}

function titleOf(heading: Element): string {
  return oneLine(prose(heading.children));
}
