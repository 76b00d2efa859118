// The HTML that a comment may use.
import { addTo } from "../../collections.js";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** newlispdoc's own tags, which need no closing tag. */
export const OWN_TAGS = words("h1 h2 h3 h4 i em b tt p br pre center li ul blockquote hr");

export const HARMLESS_TAGS = words(
  `${[...OWN_TAGS].join(" ")} h5 h6 a code strong u s strike del ins sub sup small big kbd samp var cite q span font ` +
    "div ol dl dt dd table caption thead tbody tfoot tr th td",
);

/** Tags that comments on web code talk about, and that are unlikely names for a parameter. */
export const PAGE_TAGS = words("div span img script iframe textarea meta html tr td th ol");

/** What stands for an obsolete tag in the model. */
export const MODERN_TAGS: ReadonlyMap<string, string> = new Map([
  ["tt", "code"],
  ["strike", "del"],
  ["font", "span"],
  ["big", "span"],
  ["center", "div"],
]);

/** Captures the slash of a closing tag, the name, and the attributes. */
export const HTML_TAG =
  /<(\/?)([a-z][a-z\d]{0,15})((?:\s+[\w:-]{1,40}\s*=\s*(?:"[^"<]*"|'[^'<]*'|[^\s<>"']+)){0,20})\s*\/?>/iy;

const TAG_NAME = /<(\/?)([a-z][a-z\d]{0,15})[\s>]/gi;
const NONE: ReadonlySet<number> = new Set();

/** The offsets of the opening tags that have a closing one. */
export function closedTagsIn(passage: string): ReadonlySet<number> {
  if (!passage.includes("</")) return NONE;
  const closed = new Set<number>();
  const open = new Map<string, number[]>();
  for (let found; (found = TAG_NAME.exec(passage));) {
    const name = found[2]!.toLowerCase();
    if (found[1]) closed.add(open.get(name)?.pop() ?? -1);
    else addTo(open, name, found.index);
  }
  return closed;
}

export function attributeOf(attributes: string, name: string): string | undefined {
  if (attributes === "") return undefined;
  for (const [, key, ...values] of attributes.matchAll(/([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g)) {
    if (key!.toLowerCase() === name) return values.find((value) => value !== undefined);
  }
  return undefined;
}

/** The tag from `at` to `end`, or a pair of them, if a sentence speaks of it: "a <p> tag", "between <b> and </b>". */
export function mentionedTagsAt(passage: string, at: number, end: number, isClosed: boolean): string | undefined {
  if (passage[at - 1] !== " ") return undefined;
  const after = passage.slice(end, end + 30);
  const pair = /^(?: and | ?(?:\.\.\.|…) ?)<\/\w+>/.exec(after)?.[0];
  if (pair) return passage.slice(at, end) + pair;
  const isObject = /\b(?:an?|the|HTML|into|to|with|by|as|in) $/.test(passage.slice(Math.max(0, at - 6), at));
  const isMentioned =
    /^ (?:tags?|elements?)\b/.test(after) || (!isClosed && isObject && /^(?:$|[.,]| (?:and|or)\b)/.test(after));
  return isMentioned ? passage.slice(at, end) : undefined;
}
