// The cross-references that pandoc marks but does not link.
import { slug } from "github-slugger";
import type { Element, ElementContent } from "hast";
import { element, text, textOf } from "../../model/prose.js";
import { isAbsoluteUrl } from "../../model/urls.js";

/** Org's `[[*Heading]]`, or Sphinx's :doc:`label <guide>`, as a link. */
export function referenceOf(node: Element, children: ElementContent[], dataLine: number): Element | undefined {
  const { target, role } = node.properties;
  if (typeof target === "string" && target.startsWith("*")) {
    const label = textOf(node) === target ? target.slice(1) : undefined;
    return element("a", label ? [text(label)] : children, { href: `#${slug(target.slice(1).trim())}`, dataLine });
  }
  if (String(role) !== "doc") return undefined;
  const written = textOf(node);
  const [, label = written, href = written] = /^([^<]+)<([^<>]+)>$/.exec(written) ?? [];
  if (isAbsoluteUrl(href) || !/^[\p{L}\p{N}_./-]+$/u.test(href)) return undefined;
  return element("a", [text(label.trim())], { href, dataLine });
}
