// Code as HTML, with its names linked.
import type { Language } from "../../../model/documentation.js";
import type { Lookups } from "../lookups.js";
import { remembered } from "../../../model/remembered.js";
import { Forms } from "./forms.js";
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
  private readonly language: Language;
  private readonly linked: Symbols;
  private readonly plain = new Map<Language, Symbols>();

  constructor(lookups: Lookups) {
    this.language = lookups.page.language;
    this.linked = new Symbols(keywordsOf(this.language), lookups);
  }

  /** A block in prose, which may hold output and remarks between its forms. */
  html(code: string, context?: string, fence: string = "lisp"): string {
    const language = fence.toLowerCase() === "lisp" ? this.language : FENCE_NAMES.get(fence.toLowerCase());
    if (language === undefined) return highlightOther(code, fence.toLowerCase());
    const symbols = language === this.language ? this.linked : this.withoutLinks(language);
    return highlight(code, language, symbols, context, true);
  }

  /** A whole file. */
  source(code: string): string {
    return highlight(code, this.language, this.linked, undefined, false);
  }

  /** Some lines of a file. */
  unlinked(code: string): string {
    return highlight(code, this.language, this.withoutLinks(this.language), undefined, false);
  }

  private withoutLinks(language: Language): Symbols {
    return remembered(this.plain, language, () => new Symbols(keywordsOf(language)));
  }
}

function keywordsOf(language: Language): ReadonlySet<string> {
  return language === "newlisp" ? NEWLISP_KEYWORDS : LISP_KEYWORDS;
}

function highlight(
  code: string,
  language: Language,
  symbols: Symbols,
  context: string | undefined,
  mayHoldWords: boolean,
): string {
  const forms = mayHoldWords ? new Forms(code) : undefined;
  return language === "newlisp"
    ? highlightNewlisp(code, symbols, context, forms)
    : highlightLisp(code, symbols, context, language, forms);
}
