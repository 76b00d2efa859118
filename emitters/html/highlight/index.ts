// Code as HTML, with its names linked.
import type { Language } from "../../../model/documentation.js";
import type { Linker } from "../name-links.js";
import { remembered } from "../remembered.js";
import { highlightLisp, LISP_KEYWORDS } from "./lisp.js";
import { Symbols } from "./markup.js";
import { highlightNewlisp, NEWLISP_KEYWORDS } from "./newlisp.js";
import { highlightOther } from "./other.js";

/** What a Markdown fence may call a language. `lisp` is whichever one the page is about. */
const FENCE_NAMES = new Map<string, Language>([
  ["newlisp", "newlisp"],
  ["lsp", "newlisp"],
  ["common-lisp", "common-lisp"],
  ["commonlisp", "common-lisp"],
  ["cl", "common-lisp"],
  ["scheme", "scheme"],
  ["scm", "scheme"],
  ["racket", "scheme"],
  ["autolisp", "autolisp"],
]);

/** Highlights the code of one page. Only code in the page's own language gets links. */
export class Highlighter {
  private readonly symbols = new Map<Language, Symbols>();

  constructor(
    private readonly language: Language,
    private readonly linker: Linker,
  ) {}

  html(code: string, context?: string, fence: string = "lisp"): string {
    const language = fence.toLowerCase() === "lisp" ? this.language : FENCE_NAMES.get(fence.toLowerCase());
    if (language === undefined) return highlightOther(code, fence.toLowerCase());
    const keywords = language === "newlisp" ? NEWLISP_KEYWORDS : LISP_KEYWORDS;
    const linker = language === this.language ? this.linker : undefined;
    const symbols = remembered(this.symbols, language, () => new Symbols(keywords, linker));
    return language === "newlisp"
      ? highlightNewlisp(code, symbols, context)
      : highlightLisp(code, symbols, context, language);
  }
}
