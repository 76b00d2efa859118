// Finds names in prose and in `@see` that lead nowhere.
import { BUILTIN_ANCHORS } from "../../interpreter/manual-anchors.js";
import type { Entry, Page } from "../../model/documentation.js";
import type { Scope } from "../../model/names.js";
import { textOf } from "../../model/prose.js";
import { hasBorrowedText } from "../borrowed-text.js";
import type { ProjectIndex } from "./project-index.js";
import { adviceOnName, type Fault } from "./rule.js";

const QUALIFIED_NAME = /^([^\s():"']+):([^\s():"']+)$/;
/** Stands for any name, as in `Geo:xxx`. */
const PLACEHOLDER = /^(x{3,}|\*|\.{3})$|[*<]/;

export function brokenReferences(page: Page, project: ProjectIndex): Fault[] {
  const inProse = project.elementsOf(page).flatMap((placed) => {
    if (placed.element.tagName !== "code") return [];
    const code = textOf(placed.element);
    const message = faultOfName(code, placed, project);
    return message ? [{ message, line: project.lineOf(code, placed) }] : [];
  });
  const blocks = page.modules.flatMap(({ body }) => body.filter((block) => block.type === "entries"));
  const entries = blocks.map((block) => block.entries[0]!).filter((entry) => !hasBorrowedText(entry));
  return [...inProse, ...entries.flatMap((entry) => faultsOfSeeAlso(entry, page, project))];
}

function faultsOfSeeAlso(
  { name, context, seeAlso, commentLine, source }: Entry,
  page: Page,
  project: ProjectIndex,
): Fault[] {
  return seeAlso
    .filter((other) => !project.names.entry(other, { page, context }) && !BUILTIN_ANCHORS.has(other))
    .filter((other) => !project.symbolsOf(page).has(other.replace(/^.*:/, "")))
    .map((other) => ({
      message: `${name} refers to ${other}, which is not defined: ${advice(other, context, project)}`,
      line: project.lineOf(other, { page, line: commentLine ?? source.line }),
    }));
}

/** Only a name in one of the project's own contexts can be known to be wrong. */
function faultOfName(code: string, scope: Scope, project: ProjectIndex): string | undefined {
  const [, prefix = "", term = ""] = QUALIFIED_NAME.exec(code) ?? [];
  const context = project.contexts.get(prefix);
  if (!context || PLACEHOLDER.test(term) || project.names.entry(code, scope)) return undefined;
  // A name may be real without having an entry, such as a variable that a function sets.
  if ([...context.pages].some((page) => project.symbolsOf(page).has(term))) return undefined;
  return `${code} is not defined: ${advice(code, prefix, project)}`;
}

function advice(name: string, context: string | undefined, { contexts }: ProjectIndex): string {
  const [, prefix = context ?? "", term = name] = QUALIFIED_NAME.exec(name) ?? [];
  return adviceOnName(`${prefix}:${term}`, contexts.get(prefix)?.names ?? []);
}
