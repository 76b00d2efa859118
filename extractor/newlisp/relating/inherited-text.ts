// What a method takes from the one that it inherits or overrides, for a page that may be another.
import type { Element, ElementContent, RootContent } from "hast";
import type { Entry, Page, Prose } from "../../../model/documentation.js";
import { pageFile, relativeUrl, targetOf, urlOf } from "../../../model/urls.js";

/** The flags that tell of a definition, rather than of what its documentation says. */
const OWN_FLAGS = new Set(["inherited", "global", "test"]);

/** It has no `commentLine`, since the text does not stand in its file. */
export function inheritedText(heir: Entry, page: Page, origin: Entry, originPage: Page): Partial<Entry> {
  const moved = (tree: Prose): Prose => ({
    ...tree,
    children: tree.children.map((node) => moveNode(node, originPage, page)),
  });
  const [own, theirs] = [heir, origin].map(({ definition }) => definition?.parameters?.join(" "));
  const hasSameParameters = heir.inheritedFrom !== undefined || own === theirs;
  const params = origin.params.filter(({ name }) => hasSameParameters || heir.definition?.parameters?.includes(name));
  const flags = [...new Set([...heir.flags, ...origin.flags.filter((flag) => !OWN_FLAGS.has(flag))])];
  return {
    documented: true,
    commentLine: undefined,
    description: moved(origin.description),
    params: params.map(({ name, text }) => ({ name, text: moved(text) })),
    returns: origin.returns && moved(origin.returns),
    facts: origin.facts.map(({ label, value }) => ({ label, value: moved(value) })),
    seeAlso: origin.seeAlso,
    // An override is new code, which the parent's being deprecated says nothing about.
    flags: heir.inheritedFrom === undefined ? heir.flags : flags,
    syntax: heir.inheritedFrom === undefined ? heir.syntax : inheritedSyntax(heir, origin),
  };
}

/** The parent's patterns, which its author may have written, with the heir's name and the heir's word for the object. */
function inheritedSyntax(heir: Entry, origin: Entry): string[] {
  const operandsOf = (pattern: string): string => pattern.replace(/^\(?(:\S+ )?[^\s)]*/, "");
  const [own = ""] = heir.syntax;
  const ownHead = own.slice(0, own.length - operandsOf(own).length);
  return origin.syntax.map((pattern) => {
    const isSameForm = own.startsWith("(") && pattern.startsWith("(") && (own[1] === ":") === (pattern[1] === ":");
    return isSameForm ? ownHead + operandsOf(pattern) : pattern.replace(origin.name, () => heir.name);
  });
}

/** Links still lead where they did. Lines and ids belong to the other page, and examples have been run there. */
function moveNode<Node extends RootContent | ElementContent>(node: Node, from: Page, to: Page): Node {
  if (node.type !== "element") return node;
  const { dataLine: _line, id: _id, ...properties } = node.properties;
  if (properties.dataExample) properties.dataNoRun = true;
  for (const key of ["href", "src"]) {
    const url = properties[key];
    const target = typeof url === "string" && from !== to ? targetOf(pageFile(from), url) : undefined;
    if (target) properties[key] = relativeUrl(pageFile(to), urlOf(target.file, target.anchor));
  }
  const children = (node as Element).children.map((child) => moveNode(child, from, to));
  return { ...node, properties, children };
}
