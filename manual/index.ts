// Reads newlisp_manual.html, in any edition, and pages like it.
import type { Root } from "hast";
import type { Diagnostic } from "../model/diagnostics.js";
import type { Page } from "../model/documentation.js";
import { flowOf } from "./flow.js";
import { moduleOf } from "./module.js";
import { readSource } from "./source.js";

export { lintManual } from "./lint.js";

export interface Manual {
  page: Page;
  /** The whole source, as it was parsed. */
  document: Root;
  diagnostics: Diagnostic[];
}

/** Reads HTML or SXML. `file` is the name that the page and its diagnostics carry. */
export function readManual(bytes: Uint8Array, file: string): Manual {
  const { document, path, title, lang, links, diagnostics } = readSource(bytes, file);
  const module = moduleOf(flowOf(document, links), { title, file, links });
  const page: Page = { kind: "manual", path, file, language: "newlisp", ...(lang && { lang }), modules: [module] };
  return { page, document, diagnostics };
}
