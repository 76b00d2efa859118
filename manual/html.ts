// Parses HTML, well-formed or not.
import type { Root } from "hast";
import { type Report, UsageError, warning } from "../model/diagnostics.js";
import { textOf } from "../model/prose.js";
import { htmlTree } from "./html-tree.js";
import { MAX_DEPTH, MAX_ELEMENTS, tooDeep, tooManyElements } from "./limits.js";
import { countLineEnds } from "./markup.js";

const DECLARED_CHARSET = /<(?:meta\s[^<>]{0,500}?charset|\?xml\s[^<>]{0,500}?encoding)\s*=\s*["']?\s*([\w.:-]+)/gi;
/** How far into a file a declaration is looked for. */
const HEAD_LENGTH = 16_384;
const TAG = /<(\/?)([a-z][a-z\d]*)/gi;
/** These have no end tag, or end where the next of their kind starts. */
const NEVER_PILE_UP =
  /^(?:a|area|base|br|col|dd|dt|h[1-6]|hr|img|input|li|link|meta|option|p|path|rp|rt|tbody|td|th|tr|wbr)$/;
/** The parser closes some of the tags that look open, so only far more than the limit is proof of a fault. */
const MAX_OPEN_TAGS = MAX_DEPTH * 8;

/** The charset that a page declares. A `meta` element counts before the XML declaration, as in browsers. */
export function declaredCharset(bytes: Uint8Array): string | undefined {
  const head = new TextDecoder("latin1").decode(bytes.subarray(0, HEAD_LENGTH));
  const declarations = [...head.matchAll(DECLARED_CHARSET)];
  return (declarations.find(([tag]) => !tag.startsWith("<?")) ?? declarations[0])?.[1];
}

export function parseHtml(text: string, file: string, report: Report): Root {
  checkTags(text, file);
  const cut = whereCut(text);
  if (cut) report(warning("truncated", cut.message, { file, line: lineAt(text, cut.offset) }));
  try {
    return htmlTree(text);
  } catch (error) {
    if (error instanceof RangeError) throw new UsageError(`${file}: elements nest more than ${MAX_DEPTH} deep`);
    throw error;
  }
}

/** The characters that an entity such as `&rarr;` stands for. */
export function decodeEntity(entity: string): string {
  return textOf(htmlTree(`<p>${entity}`));
}

/** The parser's time grows with the square of the depth, so the tags are counted before it starts. */
function checkTags(text: string, file: string): void {
  const open = new Map<string, number>();
  let allOpen = 0;
  let elements = 0;
  TAG.lastIndex = 0;
  for (let tag; (tag = TAG.exec(text));) {
    const { 1: slash, 2: spelling, index } = tag;
    if (!slash && ++elements > MAX_ELEMENTS) throw tooManyElements(file);
    const name = spelling!.toLowerCase();
    if (NEVER_PILE_UP.test(name)) continue;
    const before = open.get(name) ?? 0;
    const after = Math.max(0, slash ? before - 1 : before + 1);
    open.set(name, after);
    allOpen += after - before;
    if (allOpen > MAX_OPEN_TAGS) throw tooDeep(file, lineAt(text, index));
  }
}

function whereCut(text: string): { message: string; offset: number } | undefined {
  const comment = text.indexOf("<!--", text.lastIndexOf("-->"));
  if (comment >= 0) return { message: "this comment is never closed, and hides the rest of the page", offset: comment };
  if (!/<html[\s>]/i.test(text) || /<\/(?:html|body)\s*>/i.test(text)) return undefined;
  const message = "the page ends without </html> and may be cut short; it is converted as far as it goes";
  return { message, offset: text.trimEnd().length };
}

function lineAt(text: string, offset: number): number {
  return countLineEnds(text.slice(0, offset)) + 1;
}
