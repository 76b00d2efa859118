// From a file's bytes to its document tree.
import type { Element, Root } from "hast";
import { decodeText, looksBinary } from "../model/decoding.js";
import { type Diagnostic, type Report, UsageError } from "../model/diagnostics.js";
import { textOf } from "../model/prose.js";
import { declaredCharset, parseHtml } from "./html.js";
import { checkedElementsOf, checkSize } from "./limits.js";
import { Links } from "./links.js";
import { collapseSpaces, hasClass } from "./markup.js";
import { parseSxml } from "./sxml.js";

export interface ManualSource {
  document: Root;
  /** All of the document's, in order. */
  elements: Element[];
  /** The path of its page in the model. */
  path: string;
  title: string;
  /** The language of its prose, where it states one. */
  lang: string | undefined;
  links: Links;
  diagnostics: Diagnostic[];
}

const MANUAL_PATH = "newlisp_manual";
const SXML_START = /^\s*'?\(\s*(?:\(\s*)?(?:html|\*TOP\*)[\s()]/i;

export function readSource(bytes: Uint8Array, file: string): ManualSource {
  const diagnostics: Diagnostic[] = [];
  const document = parse(bytes, file, (diagnostic) => diagnostics.push(diagnostic));
  const elements = checkedElementsOf(document, file);
  const name = file.split(/[/\\]/).at(-1)!;
  const stem = name.replace(/\.(?:x?html?|sxml)$/i, "") || "page";
  const path = elements.some((node) => hasClass(node, "function")) ? MANUAL_PATH : stem;
  const titleElement = elements.find(({ tagName }) => tagName === "title");
  const title = collapseSpaces(titleElement ? textOf(titleElement) : "") || stem;
  const links = new Links(elements, [name, `${path}.html`]);
  return { document, elements, path, title, lang: statedLanguage(elements), links, diagnostics };
}

function statedLanguage(elements: Element[]): string | undefined {
  const { lang, xmlLang } = elements[0]?.properties ?? {};
  const meta = elements.find(
    ({ tagName, properties }) => tagName === "meta" && /^content-language$/i.test(String(properties.httpEquiv)),
  );
  return [lang, xmlLang, meta?.properties.content].find(
    (tag): tag is string => typeof tag === "string" && /^[a-z]{2,3}(-[a-z\d]+)*$/i.test(tag),
  );
}

function parse(bytes: Uint8Array, file: string, report: Report): Root {
  checkSize(bytes.length, file);
  const text = decodeText(bytes, declaredCharset(bytes));
  if (text.trim() === "") throw new UsageError(`${file} is empty`);
  if (looksBinary(text)) throw new UsageError(`${file} is a binary file, not an HTML or SXML page`);
  const isSxml = /\.sxml$/i.test(file) || SXML_START.test(text);
  return isSxml ? parseSxml(text, file, report) : parseHtml(text, file, report);
}
