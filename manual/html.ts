// Parses HTML, well-formed or not.
import type { Root } from "hast";
import { type Report, warning } from "../model/diagnostics.js";
import { htmlTree } from "./html-tree.js";
import { countLineEnds } from "./markup.js";

const DECLARED_CHARSET = /<(?:meta\s[^<>]{0,500}?charset|\?xml\s[^<>]{0,500}?encoding)\s*=\s*["']?\s*([\w.:-]+)/gi;
/** How far into a file a declaration is looked for. */
const HEAD_LENGTH = 16_384;

/** The charset that a page declares. A `meta` element counts before the XML declaration, as in browsers. */
export function declaredCharset(bytes: Uint8Array): string | undefined {
  const head = new TextDecoder("latin1").decode(bytes.subarray(0, HEAD_LENGTH));
  const declarations = [...head.matchAll(DECLARED_CHARSET)];
  return (declarations.find(([tag]) => !tag.startsWith("<?")) ?? declarations[0])?.[1];
}

export function parseHtml(text: string, file: string, report: Report): Root {
  const cut = whereCut(text);
  if (cut) report(warning("truncated", cut.message, { file, line: lineAt(text, cut.offset) }));
  return htmlTree(text, file);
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
