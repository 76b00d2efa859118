// What a function's body makes of its parameters. newLISP passes nil for an argument that is left out, so only the
// body can tell whether a caller has to give one.
import { type ListNode, parseSyntax, type SyntaxNode } from "../interpreter/reader/syntax-tree.js";
import type { Documentation, Entry, Page } from "../model/documentation.js";
import type { PlacedEntry } from "../model/entries.js";
import { Names } from "../model/names.js";

/** `tested`: the body asks whether it is nil. `local`: the body sets it before it reads it. */
export type ParameterUse = "needed" | "tested" | "local" | "unused";

export interface DefinedParameter {
  name: string;
  /** The code of its default: in the parameter list, or a literal in `(or size 10)` or `(unless size (setq size 10))`. */
  default?: string;
  use: ParameterUse;
}

interface Lambda {
  parameters: SyntaxNode[];
  body: SyntaxNode[];
}

interface ParsedPage {
  forms: SyntaxNode[];
  lineStarts: number[];
}

/** The first operand of these is a condition, or is compared with nil. */
const TESTS = new Set(["if", "if-not", "when", "unless", "while", "until", "not", "case"]);
const SETTERS = new Set(["set", "setq", "setf"]);
const LOOPS = new Set(["dolist", "dotimes", "dostring", "dotree", "doargs", "for"]);
/** The built-in predicates that accept nil. */
const PREDICATE = /^(nil|null|true|list|string|number|integer|float|symbol|atom|array|context|lambda)\?$/;
/** An argument is followed through this many functions of the project that only pass it on. */
const MAX_CALL_DEPTH = 8;

export class ParameterReader {
  private readonly names: Names;
  private readonly pages = new Map<Page, ParsedPage>();
  private readonly known = new Map<Entry, DefinedParameter[] | undefined>();
  private depth = 0;

  constructor(documentation: Pick<Documentation, "pages">) {
    this.names = new Names(documentation);
  }

  /** Undefined where the page's source does not show the definition, as when a macro made it. */
  parametersOf(placed: PlacedEntry): DefinedParameter[] | undefined {
    const { entry } = placed;
    if (this.known.has(entry)) return this.known.get(entry);
    // A function that calls itself finds this.
    this.known.set(entry, undefined);
    const lambda = this.lambdaOf(placed);
    this.depth++;
    const parameters = lambda?.parameters.map((item) => this.parameterOf(item, lambda.body, placed));
    this.depth--;
    this.known.set(entry, parameters);
    return parameters;
  }

  private lambdaOf({ entry: { definition, source }, page }: PlacedEntry): Lambda | undefined {
    if (page.language !== "newlisp" || page.source === undefined || source.file !== page.file) return undefined;
    if (!definition?.parameters) return undefined;
    if (!this.pages.has(page)) this.pages.set(page, parsePage(page.source));
    const { forms, lineStarts } = this.pages.get(page)!;
    const span = { start: lineStarts[source.line - 1] ?? 0, end: lineStarts[definition.endLine] ?? Infinity };
    return findLambda(forms, span, definition.parameters);
  }

  private parameterOf(item: SyntaxNode, body: SyntaxNode[], placed: PlacedEntry): DefinedParameter {
    const name = nameOf(item)!;
    const mentions = body.flatMap((form, index) => mentionsOf(name, form, undefined, index === body.length - 1));
    const stated = item.type === "list" ? item.items[1] : undefined;
    const fallback = stated ?? mentions.map(fallbackOf).find((node) => node !== undefined);
    const parameter: DefinedParameter = { name, use: this.useOf(mentions, placed) };
    return fallback && wordOf(fallback) !== "nil" ? { ...parameter, default: codeOf(fallback) } : parameter;
  }

  private useOf(mentions: Mention[], placed: PlacedEntry): ParameterUse {
    const [first, second] = mentions;
    if (!first) return "unused";
    const readsItself = second !== undefined && first.call !== undefined && second.node.start < first.call.end;
    if (isLoopVariable(first) || (isAssignment(first) && !readsItself)) return "local";
    if (mentions.some(isTest)) return "tested";
    return mentions.every((mention) => this.isOptionalArgument(mention, placed)) ? "tested" : "needed";
  }

  /** Whether it is only passed to a function of the project that can do without it. */
  private isOptionalArgument({ call, index }: Mention, { page, entry }: PlacedEntry): boolean {
    const operator = wordOf(call?.items[0]);
    const callee = operator === undefined ? undefined : this.names.entry(operator, { page, context: entry.context });
    if (!callee || this.depth >= MAX_CALL_DEPTH) return false;
    if (callee.entry === entry) return true;
    const parameter = this.parametersOf(callee)?.[index - 1];
    return parameter !== undefined && parameter.use !== "needed";
  }
}

function parsePage(source: string): ParsedPage {
  const lineStarts = [0, ...Array.from(source.matchAll(/\n/g), ({ index }) => index + 1)];
  return { forms: parseSyntax(source).forms, lineStarts };
}

/** The first form within `span` that has a parameter list with these names, whichever operator defines it. */
function findLambda(nodes: SyntaxNode[], span: { start: number; end: number }, names: string[]): Lambda | undefined {
  for (let at = firstEndingAfter(nodes, span.start); at < nodes.length && nodes[at]!.start < span.end; at++) {
    const node = nodes[at]!;
    if (node.type !== "list") continue;
    const found = (node.start >= span.start ? lambdaIn(node, names) : undefined) ?? findLambda(node.items, span, names);
    if (found) return found;
  }
  return undefined;
}

function firstEndingAfter(nodes: SyntaxNode[], offset: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (nodes[middle]!.end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Knows `(fn (a b) …)`, `(define (f a b) …)` and `(defun f (a b) …)`. */
function lambdaIn({ items }: ListNode, names: string[]): Lambda | undefined {
  const operator = wordOf(items[0]) ?? "";
  const at = items[1]?.type === "list" ? 1 : 2;
  const list = items[at];
  if (list?.type !== "list" || SETTERS.has(operator) || operator === "constant") return undefined;
  const isNamed = at === 1 && !/^(fn|lambda)(-macro)?$/.test(operator);
  const written = list.items.slice(isNamed ? 1 : 0).filter((item) => /^[^&]/.test(nameOf(item) ?? ""));
  const locals = written.findIndex((item) => wordOf(item) === ",");
  const parameters = locals < 0 ? written : written.slice(0, locals);
  const terms = parameters.map((item) => nameOf(item)!.replace(/^.*:/, ""));
  return terms.join(" ") === names.join(" ") ? { parameters, body: items.slice(at + 1) } : undefined;
}

/** One place where a body names a parameter. */
interface Mention {
  node: SyntaxNode;
  /** The list that holds it, and its position there. */
  call?: ListNode;
  index: number;
  /** The mention of `call` in its own list. */
  outer?: Mention;
  /** Whether it is the last item of `call`, or of the body. */
  isLast: boolean;
}

function mentionsOf(name: string, node: SyntaxNode, outer: Mention | undefined, isLast: boolean, index = 0): Mention[] {
  const mention = { node, call: outer?.node as ListNode | undefined, index, outer, isLast };
  if (node.type === "quote") return node.quoted ? mentionsOf(name, node.quoted, outer, isLast, index) : [];
  if (node.type !== "list") return wordOf(node) === name ? [mention] : [];
  return node.items.flatMap((item, at) => mentionsOf(name, item, mention, at === node.items.length - 1, at));
}

function operatorOf(mention: Mention | undefined): string {
  return wordOf(mention?.call?.items[0]) ?? "";
}

function isAssignment(mention: Mention): boolean {
  return SETTERS.has(operatorOf(mention)) && mention.index % 2 === 1;
}

function isLoopVariable({ index, outer }: Mention): boolean {
  return index === 0 && outer?.index === 1 && LOOPS.has(operatorOf(outer));
}

function isTest(mention: Mention): boolean {
  const { call, index, outer, isLast } = mention;
  const operator = operatorOf(mention);
  if (index === 0) return operatorOf(outer) === "cond";
  if (operator === "and" || operator === "or") return !isLast || (outer !== undefined && isTest(outer));
  if (operator === "if") return index % 2 === 1 && !isLast;
  if (operator === "=" || operator === "!=") return call!.items.some((item) => /^(nil|true)$/.test(wordOf(item) ?? ""));
  return index === 1 && (TESTS.has(operator) || PREDICATE.test(operator));
}

/** The literal that takes the place of nil. */
function fallbackOf(mention: Mention): SyntaxNode | undefined {
  const { call, index, outer } = mention;
  const value = call?.items[2];
  if (index !== 1 || call!.items.length !== 3 || !isLiteral(value!)) return undefined;
  if (operatorOf(mention) === "or") return value;
  if (!isAssignment(mention) || outer?.index !== 2) return undefined;
  const name = wordOf(mention.node);
  const guard = outer.call!.items.slice(0, 2).map(codeOf).join(" ");
  const guards = [`unless ${name}`, `if-not ${name}`];
  for (const form of ["if", "when"])
    for (const test of ["not", "nil?", "null?"]) guards.push(`${form} (${test} ${name})`);
  return guards.includes(guard) ? value : undefined;
}

function isLiteral(node: SyntaxNode): boolean {
  return node.type !== "list" && (node.type !== "symbol" || node.value === "true");
}

function wordOf(node: SyntaxNode | undefined): string | undefined {
  return node?.type === "symbol" ? node.value : undefined;
}

function nameOf(item: SyntaxNode): string | undefined {
  return wordOf(item.type === "list" ? item.items[0] : item);
}

/** Without the author's layout, comments and choice of string delimiters. */
function codeOf(node: SyntaxNode): string {
  if (node.type === "list") return `(${node.items.map(codeOf).join(" ")})`;
  if (node.type === "quote") return `'${node.quoted ? codeOf(node.quoted) : ""}`;
  return node.type === "string" ? JSON.stringify(node.value) : node.value;
}
