// The addresses of pages and entries. They keep newlispdoc's names, so that links to existing sites go on working.
import type { Entry, Page } from "./documentation.js";

const UNSAFE_IN_ANCHOR = /[^\w\-.~!$&()*+,;=:@/?]+/g;

export function pageFile(page: Pick<Page, "path">): string {
  return `${page.path}.html`;
}

export function sourcePageFile(page: Pick<Page, "path">): string {
  return `${page.path}.src.html`;
}

/** In characters. A source page takes many times the memory of its file, and a longer file is data. */
export const MAX_SOURCE_PAGE_LENGTH = 2 * 2 ** 20;

/** Where the site has source pages at all. */
export function hasSourcePage({ kind, source }: Pick<Page, "kind" | "source">): boolean {
  return kind === "module" && source !== undefined && source.length <= MAX_SOURCE_PAGE_LENGTH;
}

/** The URL of an output file, from the root of the site. */
export function urlOf(file: string, anchor?: string): string {
  const path = /^[\w./-]*$/.test(file) ? file : file.split("/").map(encodePart).join("/");
  return anchor === undefined ? path : `${path}#${encodeAnchor(anchor)}`;
}

export function entryUrl(page: Pick<Page, "path">, entry: Pick<Entry, "anchors">): string {
  return urlOf(pageFile(page), entry.anchors[0]);
}

export function encodeAnchor(anchor: string): string {
  return anchor.search(UNSAFE_IN_ANCHOR) < 0 ? anchor : anchor.replace(UNSAFE_IN_ANCHOR, encodePart);
}

/** How a page in the output file `from` refers to `url`, which counts from the root of the site. */
export function relativeUrl(from: string, url: string): string {
  if (isAbsoluteUrl(url)) return url;
  const own = urlOf(from);
  if (url.startsWith(`${own}#`)) return url.slice(own.length);
  if (!own.includes("/")) return url;
  const folders = own.split("/").slice(0, -1);
  while (folders.length > 0 && !url.startsWith(`${folders.join("/")}/`)) folders.pop();
  const shared = folders.length === 0 ? 0 : folders.join("/").length + 1;
  return "../".repeat(own.split("/").length - 1 - folders.length) + url.slice(shared);
}

/** The output file and anchor that an `href` in the file `from` points at, or undefined if it leaves the site. */
export function targetOf(from: string, href: string): { file: string; anchor?: string } | undefined {
  if (isAbsoluteUrl(href) || href.startsWith("/")) return undefined;
  const hash = href.indexOf("#");
  const anchor = hash < 0 ? undefined : decodePart(href.slice(hash + 1));
  const path = (hash < 0 ? href : href.slice(0, hash)).replace(/\?.*/s, "");
  if (path === "") return { file: from, anchor };
  const parts = from.split("/").slice(0, -1);
  for (const part of path.split("/").map(decodePart)) {
    if (part !== ".." && part !== ".") parts.push(part);
    else if (part === ".." && parts.pop() === undefined) return undefined;
  }
  return { file: parts.join("/"), anchor };
}

export function isAbsoluteUrl(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Whether a link from a user's text may be followed: http, https, mailto, ftp, or relative. */
export function isSafeUrl(url: string): boolean {
  // Browsers ignore spaces and control characters when they look for the scheme.
  const scheme = /^([^:/?#]*):/.exec(url.replace(/[\x00-\x20]/g, ""))?.[1];
  return scheme === undefined || /^(https?|mailto|ftp)$/i.test(scheme);
}

function encodePart(part: string): string {
  // A lone surrogate has no encoding.
  return encodeURIComponent(part.replace(/\p{Surrogate}/gu, "\ufffd"));
}

function decodePart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
