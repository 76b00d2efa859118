// From a file's bytes to its document tree.
import type { Element, Root } from "hast";
import rehypeParse from "rehype-parse";
import { unified } from "unified";
import type { Diagnostic } from "../model/diagnostics.js";
import { elementsOf, textOf } from "../model/prose.js";
import { Links } from "./links.js";
import { collapseSpaces, hasClass } from "./markup.js";

export interface Source {
  document: Root;
  /** All of the document's, in order. */
  elements: Element[];
  /** The path of its page in the model. */
  path: string;
  title: string;
  links: Links;
  diagnostics: Diagnostic[];
}

const MANUAL_PATH = "newlisp_manual";

export function readSource(bytes: Uint8Array, file: string): Source {
  const diagnostics: Diagnostic[] = [];
  const document = unified().use(rehypeParse).parse(new TextDecoder().decode(bytes));
  const elements = elementsOf(document);
  const name = file.split(/[/\\]/).at(-1)!;
  const stem = name.replace(/\.(?:x?html?|sxml)$/i, "") || "page";
  const path = elements.some((node) => hasClass(node, "function")) ? MANUAL_PATH : stem;
  const titleElement = elements.find(({ tagName }) => tagName === "title");
  const title = collapseSpaces(titleElement ? textOf(titleElement) : "") || stem;
  return { document, elements, path, title, links: new Links(elements, [name, `${path}.html`]), diagnostics };
}
