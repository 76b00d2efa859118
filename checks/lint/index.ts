// What is wrong with documentation that was read without complaint. The extractor's own warnings come on top.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Documentation, Page } from "../../model/documentation.js";
import { References } from "./references.js";
import { lintSignatures } from "./signatures.js";

export interface LintOptions {
  /** The pages to lint, if not all. Their links and names may still lead to any page. */
  pages?: readonly Page[];
  /** What the site holds besides its pages, such as images. */
  files?: readonly string[];
}

export function lint(
  documentation: Pick<Documentation, "pages">,
  { pages = documentation.pages, files }: LintOptions = {},
): Diagnostic[] {
  const references = new References(documentation, new Set(files));
  return pages
    .filter(({ kind }) => kind !== "manual")
    .flatMap((page) => [...signatureFaults(page), ...references.lint(page)]);
}

function signatureFaults({ language, modules }: Page): Diagnostic[] {
  if (language !== "newlisp") return [];
  return modules.flatMap(({ body }) =>
    body.flatMap((block) => (block.type === "entries" ? lintSignatures(block.entries) : [])),
  );
}
