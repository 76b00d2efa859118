// What reading alone tells of a file's place in its project: what it defines, loads and needs. It is plain data.
import type { ListNode } from "../../../interpreter/reader/syntax-tree.js";
import type { Page } from "../../../model/documentation.js";
import { possibleAliases } from "../code/aliases.js";
import { contextOf, MAIN, symbolOf, termOf } from "../code/forms.js";
import type { Outline } from "../code/outline.js";
import { isBuiltin } from "../references/builtin-names.js";
import { isMethod, type Reference } from "../references/reference.js";
import { scanReferences } from "../references/scanner.js";
import { usesOf, type FileUses } from "../references/uses.js";
import type { ParsedFile } from "../static.js";
import { loadCallsAt, mayLoad, type LoadCall } from "./load-calls.js";
import { roleOf } from "./roles.js";

export interface Survey {
  file: string;
  /** As far as the file alone tells. */
  role?: Page["role"];
  /** It starts with `#!`, and so is meant to run with nothing loaded before it. */
  isExecutable: boolean;
  /** Its syntax is faulty, so no other file is loaded after it. */
  isBroken: boolean;
  /** Each name, with the line of its first definition. */
  defines: [name: string, line: number][];
  globals: string[];
  /** Those that it opens or defines something in, with how many names. One that `new` makes has the most. */
  contexts: [name: string, weight: number][];
  /** The names that may be aliases of contexts, each with whether it is a constant or global. */
  aliases: [alias: string, target: string, isDeclared: boolean][];
  loads: LoadCall[];
  /** What its top level uses, at first hand, and does not define as a variable. In the order of the text. */
  needs: Need[];
  /** The contexts that its functions copy with `new`. */
  copies: [caller: string, context: string][];
  /** The prefixes of names in its code, and those that only its `@syntax` lines have. */
  prefixes: { inCode: string[]; inTags: string[] };
  uses: FileUses;
}

/** A form fails without what it calls or copies, but may do without a variable's value. */
export type Need = [name: string, use: "call" | "context" | "value"];

const MADE_BY_NEW = 1_000_000;
const PREFIX_IN_TAG = /@syntax[ \t]{1,9}\(?([^\s():]{1,80}):/y;

export function surveyOf(parsed: ParsedFile): Survey {
  const { file, text, tree, lines, outline } = parsed;
  const references = scanReferences(parsed);
  const defines = new Map<string, number>();
  for (const { name, line } of outline.definitions) if (!defines.has(name)) defines.set(name, line);
  const inCode = new Set<string>();
  const loads: LoadCall[] = [];
  /** Most references are reads and calls within functions, which `uses` covers. */
  const notable: Reference[] = [];
  for (const reference of references) {
    if (reference.binding) continue;
    const { written, role, form, owner } = reference;
    if (written.includes(":", 1)) inCode.add(contextOf(written) ?? MAIN);
    if (role === "call" && mayLoad(reference)) loads.push(...loadCallsAt(reference, lines.lineAt(form!.start)));
    if (owner === undefined || (role !== "call" && role !== "value")) notable.push(reference);
  }
  const ofContexts = notable.filter(usesContext);
  return {
    file,
    role: roleOf(parsed),
    isExecutable: text.startsWith("#!"),
    isBroken: tree.faults.length > 0,
    defines: [...defines],
    globals: [...outline.globals],
    contexts: weighedContexts(outline, ofContexts),
    aliases: aliasesIn(outline),
    loads,
    needs: needsAmong(notable, outline),
    copies: ofContexts.flatMap(copyIn),
    prefixes: { inCode: [...inCode], inTags: prefixesInTags(text).filter((prefix) => !inCode.has(prefix)) },
    uses: usesOf(parsed, references),
  };
}

/** Whether the file's top level may do without the rest of the project. */
export function seemsSelfContained({ needs, loads, defines }: Survey): boolean {
  const own = new Set(defines.map(({ 0: name }) => name));
  return (
    loads.every(({ isUnconditional }) => !isUnconditional) &&
    needs.every(([name, use]) => use === "value" || own.has(name))
  );
}

function aliasesIn(outline: Outline): Survey["aliases"] {
  const possible = [...possibleAliases(outline)];
  if (possible.length === 0) return [];
  const constants = new Set(outline.definitions.filter(({ kind }) => kind === "constant").map(({ name }) => name));
  return possible.map(([alias, target]) => [alias, target, constants.has(alias) || outline.globals.has(alias)]);
}

function prefixesInTags(text: string): string[] {
  const prefixes = new Set<string>();
  for (let at = text.indexOf("@syntax"); at >= 0; at = text.indexOf("@syntax", at + 1)) {
    PREFIX_IN_TAG.lastIndex = at;
    const prefix = PREFIX_IN_TAG.exec(text)?.[1];
    if (prefix !== undefined) prefixes.add(prefix);
  }
  return [...prefixes];
}

function weighedContexts({ definitions }: Outline, references: Reference[]): Survey["contexts"] {
  const weights = new Map<string, number>();
  const add = (name: string | undefined, weight: number): void => {
    if (name !== undefined && name !== MAIN) weights.set(name, (weights.get(name) ?? 0) + weight);
  };
  const opened = new Set(
    references.filter((each) => usesContext(each) === "makes").map(({ written }) => termOf(written)),
  );
  const borrowed = new Set(
    references.filter((each) => usesContext(each) === "needs").map(({ written }) => termOf(written)),
  );
  for (const name of opened) add(name, 1);
  for (const { name, kind } of definitions) {
    const context = contextOf(name);
    if (kind === "context") add(name, MADE_BY_NEW);
    else if (context !== undefined && (opened.has(context) || !borrowed.has(context))) add(context, 1);
  }
  return [...weights];
}

/** `(context 'X)` makes X if need be. `(context X)` and `(new X …)` need it to be there. */
function usesContext({ role, enclosing, start }: Reference): "makes" | "needs" | undefined {
  if (role !== "declaration" || (enclosing?.name !== "context" && enclosing?.name !== "new")) return undefined;
  const operand = (enclosing.form as ListNode).items[1]!;
  if (start >= operand.end) return undefined;
  return enclosing.name === "new" || symbolOf(operand) !== undefined ? "needs" : "makes";
}

function copyIn(reference: Reference): Survey["copies"] {
  const { owner, written } = reference;
  return owner !== undefined && usesContext(reference) === "needs" && !isBuiltin(written)
    ? [[owner, termOf(written)]]
    : [];
}

function needsAmong(references: Reference[], { definitions }: Outline): Need[] {
  const variables = new Set<string>();
  for (const { name, role } of references) if (role === "assignment") variables.add(name);
  for (const { name, lambda } of definitions) if (lambda) variables.delete(name);
  /** Those that the file has made so far. Defining a name with a prefix is enough. */
  const contexts = new Set<string | undefined>();
  const needs = new Map<string, Need[1]>();
  const given = new Set<string>();
  for (const reference of references) {
    const { name, written, role, owner, enclosing } = reference;
    const need = owner === undefined && !variables.has(name) ? needOf(reference) : undefined;
    if (need) {
      const { 0: needed, 1: use } = need;
      if (isBuiltin(needed)) continue;
      const isOwnContext = contextOf(written) === undefined && contexts.has(written);
      // A name that was first given to a macro is probably defined by it.
      if (use === "value" && !needs.has(needed) && enclosing?.isBuiltin === false) given.add(needed);
      const isWeak = use === "value" || given.has(needed);
      if (!isOwnContext && !(isWeak && needs.has(needed))) needs.set(needed, use);
    } else if (role === "definition" || role === "assignment") contexts.add(contextOf(written));
    else if (role === "declaration" && /^(context|new)$/.test(enclosing?.name ?? "")) contexts.add(termOf(written));
  }
  return [...needs];
}

function needOf(reference: Reference): Need | undefined {
  const { name, written, role, receiver, enclosing } = reference;
  if (usesContext(reference) === "needs") return [termOf(written), "context"];
  if (isMethod(name)) return receiver === undefined ? undefined : [receiver + name, "value"];
  if (role === "call" || role === "value") return [name, role];
  // Other quoted symbols are mostly mere labels.
  const isPassed =
    contextOf(written) !== undefined || /^(map|apply|filter|clean|curry|eval|def-new)$/.test(enclosing?.name ?? "");
  return isPassed && (role === "quoted" || enclosing?.name === "def-new") ? [name, "value"] : undefined;
}
