// Tells the lint what the names in a project's code mean.
import { basename } from "node:path/posix";
import type { CodeIndex, FileCode, Use } from "../checks/lint/code-index.js";
import { stringOf, walk } from "../extractor/newlisp/code/forms.js";
import { isBuiltin } from "../extractor/newlisp/references/builtin-names.js";
import { Definitions } from "../extractor/newlisp/references/definitions.js";
import type { Reference, Role } from "../extractor/newlisp/references/reference.js";
import { scanReferences } from "../extractor/newlisp/references/scanner.js";
import { scratchOf } from "../extractor/newlisp/references/uses.js";
import { parseFile, type ParsedFile } from "../extractor/newlisp/static.js";
import type { ListNode } from "../interpreter/reader/syntax-tree.js";
import type { Documentation, Entry } from "../model/documentation.js";
import { entriesOfModule } from "../model/entries.js";
import { termOf } from "../model/names.js";

const USES: ReadonlySet<Role> = new Set(["call", "value", "quoted"]);
const CONDITIONALS = /^(if|if-not|when|unless|cond|and|or)$/;
const TESTS = /^(not|nil\?|null\?|true\?|primitive\?|lambda\?|macro\?)$/;
/** These give a value to a variable that has none. */
const CHANGERS = /^(push|extend|inc|dec|\+\+|--|read|read-buffer|net-receive|receive|swap)$/;
/** These call their first argument. */
const CALLERS = /^(map|apply|filter|clean|exists|for-all|index|curry)$/;
/** A built-in whose arguments are a template, and not yet code. */
const TEMPLATES = /^(letex|expand|macro)$/;

export function indexCode({ pages }: Documentation): CodeIndex {
  const modules = pages.filter(({ kind, language }) => kind === "module" && language === "newlisp");
  const entries = new Map(modules.map((page) => [page.file, page.modules.flatMap(entriesOfModule)]));
  const graph = new Map(modules.map(({ file, needs = [], loads = [] }) => [file, [...needs, ...loads]]));
  const definitions = new Definitions(entries, graph);
  const fileNames = new Set(modules.map(({ file }) => basename(file)));
  const madeNames = new Set<string>();
  const files = new Map<string, FileCode>();
  for (const page of modules) {
    const parsed = parseFile({ file: page.file, text: page.source ?? "" }, {});
    const references = scanReferences(parsed);
    for (const name of namesMadeBy(references, parsed)) madeNames.add(termOf(name));
    // What does not parse is reported as that.
    if (parsed.tree.faults.length > 0) continue;
    files.set(page.file, {
      uses: usesIn(references, parsed, definitions, entries.get(page.file)!),
      locals: new Set(references.filter(({ role }) => role === "binding").map(({ written }) => written)),
      assigned: new Set(references.filter(isAssigned).map(({ name }) => name)),
      hasOutsideCode: references.some((reference) => loadsOutsideCode(reference, fileNames)),
    });
  }
  return { files, madeNames };
}

/** A name that is quoted, or written as a string, may be given a value at run time. */
function namesMadeBy(references: Reference[], { tree }: ParsedFile): string[] {
  const isMade = (reference: Reference): boolean =>
    isAssigned(reference) || (!reference.binding && !/^(call|value)$/.test(reference.role));
  const names = references.filter(isMade).map(({ name }) => name);
  for (const form of tree.forms) {
    walk(form, (node) => {
      if (node.type === "string" && !/\s/.test(node.value)) names.push(node.value);
      return true;
    });
  }
  return names;
}

function isAssigned({ role, binding, enclosing }: Reference): boolean {
  if (binding) return false;
  return role === "assignment" || role === "definition" || (role === "value" && CHANGERS.test(enclosing?.name ?? ""));
}

function usesIn(
  references: Reference[],
  { file, text, lines }: ParsedFile,
  definitions: Definitions,
  entries: Entry[],
): Use[] {
  const owners = new Map(entries.map((entry) => [entry.name, entry]));
  const scratch = scratchOf(references);
  const uses: Use[] = [];
  /** What a call tells of all that it holds. References come in the order of the text, so a call is known by then. */
  const inside = new Map<Reference | undefined, Pick<Use, "isCode" | "isGuarded">>([
    [undefined, { isCode: true, isGuarded: false }],
  ]);
  for (const reference of references) {
    const { written, name, role, binding, enclosing, owner, start, form } = reference;
    const around = inside.get(enclosing) ?? { isCode: false, isGuarded: false };
    const found =
      binding || isBuiltin(name) ? [] : definitions.resolve({ ...reference, file, isScratch: scratch.has(name) });
    const target = found.length === 1 ? found[0]!.entry : undefined;
    if (form) {
      const takesCode = isBuiltin(name)
        ? !TEMPLATES.test(name)
        : found.length > 0 && found.every(({ entry }) => entry.kind === "function");
      const guards = name === "catch" || (CONDITIONALS.test(name) && asksForVersion(form as ListNode, text));
      inside.set(reference, { isCode: around.isCode && takesCode, isGuarded: around.isGuarded || guards });
    }
    if (binding || !USES.has(role)) continue;
    const operator = enclosing?.name ?? "";
    const isFirstArgument = (enclosing?.form as ListNode | undefined)?.items[1]?.start === start;
    const isCall = role === "call" || (CALLERS.test(operator) && isFirstArgument);
    const isTested = !isCall && (CONDITIONALS.test(operator) || TESTS.test(operator));
    const { line, column } = lines.positionAt(start);
    uses.push({
      ...around,
      written,
      name,
      line,
      column,
      isCall,
      isTested,
      isBuiltin: isBuiltin(name),
      target,
      owner: owners.get(owner ?? ""),
    });
  }
  return uses;
}

function asksForVersion({ items: [, condition] }: ListNode, text: string): boolean {
  return condition !== undefined && /sys-info|version|primitive\?/i.test(text.slice(condition.start, condition.end));
}

/** A `load` whose path ends in no name of the project's files, or code that is read from a string. */
function loadsOutsideCode({ name, form }: Reference, fileNames: ReadonlySet<string>): boolean {
  if (!form || !/^(load|module|eval-string)$/.test(name)) return false;
  let isOwn = false;
  walk(form as ListNode, (node) => !(isOwn ||= fileNames.has(basename(stringOf(node) ?? ""))));
  return !isOwn;
}
