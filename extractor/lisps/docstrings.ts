// Turns docstrings into prose. All are converted before any is used, so that pandoc gets them in one batch.
import type { Element, ElementContent, Root } from "hast";
import type { Prose } from "../../model/documentation.js";
import { element, text } from "../../model/prose.js";
import type { Markup } from "../markup/markup.js";
import type { Docstring } from "./definitions.js";
import { customary, withoutIndentation } from "../markup/customary.js";
import type { Unit } from "./unit.js";

/** What upper-case words in a docstring may stand for. */
export interface Vocabulary {
  parameters: ReadonlySet<string>;
  isName(word: string): boolean;
}

/** Guile's docstrings are Texinfo by custom, and Chibi's comments are much like it. */
const TEXINFO =
  /\\(?:var|scheme)\{|@(?:var|code|samp|dfn|emph|strong|file|uref|url|result|dots|p?xref)\{|^\s*@end (?:example|lisp|deffn|itemize|table)\b/m;

/** The markup where none is named: that of a Lisp's customs, or Texinfo in a text that uses it. */
export async function usualMarkup(units: Unit[]): Promise<Markup> {
  if (!units.some(({ text }) => TEXINFO.test(text))) return customary;
  const { texinfo } = await import("../markup/texinfo.js");
  return (passage, line, context) =>
    TEXINFO.test(passage)
      ? texinfo(passage.replaceAll("\\var{", "@var{").replaceAll("\\scheme{", "@code{"), line, context)
      : customary(passage, line, context);
}

export class Docstrings {
  private readonly converted = new Map<Docstring, Prose>();

  constructor(private readonly markup: Markup) {}

  add(docstring: Docstring | undefined, unit: Unit, parameters: string[] = []): void {
    if (!docstring || this.converted.has(docstring)) return;
    const prose = this.markup(passageOf(docstring.value), unit.lineAt(docstring.start), {
      parameters: new Set(parameters),
      warn: unit.warn,
    });
    this.converted.set(docstring, prose);
  }

  /** A fresh copy of the prose for a docstring that was added. */
  get(docstring: Docstring | undefined, vocabulary: Vocabulary): ElementContent[] {
    return docstring ? markWords(this.converted.get(docstring)!, vocabulary) : [];
  }
}

/** The first line follows a quote, so only the others are indented. If those are all code, they stay so. */
function passageOf(value: string): string {
  const lines = value.trimEnd().split("\n");
  const isOnlyCode =
    /^[^\n]*(?::\n|\n\n)\s*\(/.test(value) && !lines.slice(1).some((line) => /^\s*\p{Lu}\p{Ll}/u.test(line));
  return (isOnlyCode ? lines : withoutIndentation(lines, 1)).join("\n");
}

const UPPER_CASE_WORD =
  /(?<![\p{L}\d*+:-])([*+%]?\p{Lu}(?:[\p{Lu}\d*+/<>=:-]{0,80}[\p{Lu}\d*+=])?[?!]?)(?![\p{L}\d*+]|-[\p{L}\d])/gu;
const VERBATIM = /^(a|code|pre|var)$/;

function markWords(parent: Root | Element, vocabulary: Vocabulary): ElementContent[] {
  return parent.children.flatMap((node): ElementContent[] => {
    if (node.type === "text") return markText(node.value, vocabulary);
    if (node.type !== "element") return [];
    return [
      VERBATIM.test(node.tagName)
        ? structuredClone(node)
        : element(node.tagName, markWords(node, vocabulary), { ...node.properties }),
    ];
  });
}

function markText(value: string, vocabulary: Vocabulary): ElementContent[] {
  const nodes: ElementContent[] = [];
  let done = 0;
  for (const { 0: found, index } of value.matchAll(UPPER_CASE_WORD)) {
    // A question mark may end a Scheme name, or the sentence.
    const word = [found, found.replace(/[?!]$/, "")].find((spelling) => tagFor(spelling, vocabulary));
    const opensSentence = index === 0 || /[.!?]\s+$/.test(value.slice(Math.max(0, index - 4), index));
    if (
      word === undefined ||
      (word === "A" && opensSentence && !/^A (is|and|or|must)\b/.test(value.slice(index, index + 8)))
    )
      continue;
    if (index > done) nodes.push(text(value.slice(done, index)));
    nodes.push(element(tagFor(word, vocabulary)!, [text(word)]));
    done = index + word.length;
  }
  return done < value.length ? [...nodes, text(value.slice(done))] : nodes;
}

function tagFor(word: string, { parameters, isName }: Vocabulary): string | undefined {
  const name = word.toLowerCase();
  if (parameters.has(name)) return "var";
  return word === "NIL" || word === "T" || (word.length > 1 && isName(name)) ? "code" : undefined;
}
