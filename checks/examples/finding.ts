// Finds the blocks of code in a project that are examples.
import type { Documentation, Page, Prose } from "../../model/documentation.js";
import { proseOfEntry } from "../../model/entries.js";
import { codeBlocksOf, type CodeBlock } from "../../model/prose.js";
import { stepsOf, type Step } from "./steps.js";

export interface Example {
  page: Page;
  /** The entry or module that it belongs to. */
  name: string;
  /** The context in which its author may have spelt names. */
  context?: string;
  line: number;
  code: string;
  steps: Step[];
  noRun: boolean;
}

const NEWLISP_FENCES = /^(newlisp|lsp|lisp)$/i;

export function examplesIn({ pages }: Pick<Documentation, "pages">): Example[] {
  const modules = pages.filter(({ kind }) => kind === "module");
  // The guides of a Common Lisp project do not show newLISP.
  const isNewlispProject = modules.length === 0 || modules.some(({ language }) => language === "newlisp");
  return pages
    .filter(({ kind, language }) => (kind === "guide" ? isNewlispProject : kind === "module" && language === "newlisp"))
    .flatMap(examplesOfPage);
}

function examplesOfPage(page: Page): Example[] {
  const examples = new Map<string, Example>();
  const add = (prose: Prose, name: string, context: string | undefined, near: number): void => {
    for (const block of codeBlocksOf(prose)) {
      const { code, line = near, noRun = false } = block;
      const steps = stepsOf(code);
      // Entries that share their description share its examples.
      const key = `${line} ${code}`;
      if (isNewlisp(block, steps) && !examples.has(key))
        examples.set(key, { page, name, context, line, code, steps, noRun });
    }
  };
  for (const module of page.modules) {
    for (const block of module.body) {
      if (block.type === "prose") add(block.prose, module.name, module.context, 1);
      for (const entry of "entries" in block ? block.entries : []) {
        for (const prose of proseOfEntry(entry))
          add(prose, entry.name, entry.context, entry.commentLine ?? entry.source.line);
      }
    }
  }
  return [...examples.values()];
}

/** A block that names no language may be anything, such as a shell command or a diagram with arrows. */
function isNewlisp({ example, language }: CodeBlock, steps: Step[]): boolean {
  if (language !== undefined) return NEWLISP_FENCES.test(language);
  return example === true || /^\([^\s)]/.test(steps[0]?.code ?? "");
}
