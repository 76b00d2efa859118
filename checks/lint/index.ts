// What is wrong with documentation that was read without complaint. The extractor's own warnings come on top.
import type { DiagnosticCode } from "../../model/diagnostic-codes.js";
import { warning, type Diagnostic } from "../../model/diagnostics.js";
import type { Documentation, Page } from "../../model/documentation.js";
import { brokenLinks } from "./links.js";
import { ProjectIndex } from "./project-index.js";
import { brokenReferences } from "./references.js";
import type { Rule } from "./rule.js";
import { surplusArguments, unknownParameters } from "./signatures.js";

/** A new rule is a function and a row. */
const RULES: { code: DiagnosticCode; find: Rule }[] = [
  { code: "syntax-mismatch", find: surplusArguments },
  { code: "unknown-param", find: unknownParameters },
  { code: "broken-link", find: brokenLinks },
  { code: "broken-reference", find: brokenReferences },
];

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
  const project = new ProjectIndex(documentation, new Set(files));
  const lintPage = (page: Page): Diagnostic[] =>
    RULES.flatMap(({ code, find }) =>
      find(page, project).map(({ message, ...place }) => warning(code, message, { file: page.file, ...place })),
    );
  return pages.filter(({ kind }) => kind !== "manual").flatMap(lintPage);
}
