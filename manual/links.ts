// The anchors of a source document, and where its links lead.
import type { Element } from "hast";
import { encodeAnchor, isSafeUrl, targetOf } from "../model/urls.js";

export type LinkDestination =
  /** The link works, as `href`. */
  | { kind: "sound"; href: string }
  /** It names an anchor of this page, but lacks the `#`. */
  | { kind: "hashless"; href: string }
  | { kind: "broken"; anchor: string }
  | { kind: "unsafe" };

/** The anchors that an element sets. */
export function anchorsOf({ tagName, properties: { id, name } }: Element): string[] {
  const anchors = [];
  if (tagName === "a" && name !== undefined) anchors.push(String(name));
  if (id !== undefined) anchors.push(String(id));
  return anchors.filter((anchor) => anchor !== "");
}

export class Links {
  /** The anchors that the source sets. */
  readonly anchors: ReadonlySet<string>;
  private readonly invented = new Set<string>();
  private readonly repeats = new Map<string, number>();

  constructor(
    elements: Element[],
    /** The file names by which the page may refer to itself. */
    private readonly ownFiles: string[],
  ) {
    this.anchors = new Set(
      elements.filter(({ properties: { id, name } }) => (id ?? name) !== undefined).flatMap(anchorsOf),
    );
  }

  follow(written: string): LinkDestination {
    const href = written.trim();
    if (!isSafeUrl(href)) return { kind: "unsafe" };
    if (this.anchors.has(href) && !href.includes(".")) return { kind: "hashless", href: `#${encodeAnchor(href)}` };
    const target = targetOf("", href);
    if (!target || (target.file !== "" && !this.ownFiles.includes(target.file))) return { kind: "sound", href };
    if (!target.anchor) return { kind: "sound", href: "#" };
    const anchor = [target.anchor, href.slice(href.indexOf("#") + 1)].find((spelling) => this.anchors.has(spelling));
    if (anchor !== undefined) return { kind: "sound", href: `#${encodeAnchor(anchor)}` };
    // Browsers know `#top` without being told.
    return target.anchor === "top" ? { kind: "sound", href: "#" } : { kind: "broken", anchor: target.anchor };
  }

  /** An anchor like `wanted` that nothing else has. */
  invent(wanted: string): string {
    let count = this.repeats.get(wanted) ?? 1;
    let anchor = wanted;
    while (this.anchors.has(anchor) || this.invented.has(anchor)) anchor = `${wanted}-${++count}`;
    this.repeats.set(wanted, count);
    this.invented.add(anchor);
    return anchor;
  }
}
