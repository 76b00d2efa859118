// What is wrong with documentation that was read without complaint. The extractor's own warnings come on top.
import type { DiagnosticCode } from "../../model/diagnostic-codes.js";
import { warning, type Diagnostic } from "../../model/diagnostics.js";
import type { Documentation, Page } from "../../model/documentation.js";
import type { CodeIndex } from "./code-index.js";
import { unknownCodes } from "./directives.js";
import { brokenLinks } from "./links.js";
import { ProjectIndex } from "./project-index.js";
import { brokenReferences } from "./references.js";
import type { Rule } from "./rule.js";
import { missingParameters, surplusArguments, swappedParameters, unknownParameters } from "./signatures.js";
import { deprecatedUses, undefinedCalls } from "./uses.js";

/** A new rule is a function and a row. One that may fail a project which passes today is only run on request. */
const RULES: { code: DiagnosticCode; find: Rule; onRequest?: true }[] = [
  { code: "syntax-mismatch", find: surplusArguments },
  { code: "unknown-param", find: unknownParameters },
  { code: "broken-link", find: brokenLinks },
  { code: "broken-reference", find: brokenReferences },
  { code: "unknown-code", find: unknownCodes },
  { code: "swapped-parameters", find: swappedParameters, onRequest: true },
  { code: "missing-parameter", find: missingParameters, onRequest: true },
  { code: "deprecated-use", find: deprecatedUses, onRequest: true },
  { code: "undefined-call", find: undefinedCalls, onRequest: true },
];

export interface LintOptions {
  /** The pages to lint, if not all. Their links and names may still lead to any page. */
  pages?: readonly Page[];
  /** What the site holds besides its pages, such as images. */
  files?: readonly string[];
  /** Also the rules that are run on request. */
  allChecks?: boolean;
  /** Without it, the rules about code find nothing. */
  code?: CodeIndex;
}

export function lint(documentation: Pick<Documentation, "pages">, options: LintOptions = {}): Diagnostic[] {
  return [...lintByPage(documentation, options)].flat();
}

export function* lintByPage(
  documentation: Pick<Documentation, "pages">,
  { pages = documentation.pages, files, allChecks, code: codeIndex }: LintOptions,
): Generator<Diagnostic[]> {
  const project = new ProjectIndex(documentation, new Set(files), codeIndex);
  const rules = RULES.filter(({ onRequest }) => allChecks || !onRequest);
  const lintPage = (page: Page): Diagnostic[] =>
    rules.flatMap(({ code, find }) =>
      find(page, project).map(({ message, ...place }) => warning(code, message, { file: page.file, ...place })),
    );
  for (const page of pages) if (page.kind !== "manual") yield lintPage(page);
}
