// What is known of a definition, whether it was read or loaded.
import type { SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { contextOf, headOf, itemsOf, symbolOf, termOf } from "./forms.js";

export interface SourceDefinition {
  /** As a caller in MAIN writes it. */
  name: string;
  kind: string;
  line: number;
  endLine: number;
  /** Where the first name of a `set` stands, if that is below `line`. */
  nameLine?: number;
  lambda?: Lambda;
  /** What a defining form says apart from its body: the strings of `def` and of unknown forms. */
  docstring?: SyntaxNode;
  /** The argument types of a foreign function, where `import` gives them. */
  argumentTypes?: string[];
  /** It stands in a branch, so a later one may be an alternative rather than a replacement. */
  conditional?: boolean;
  /** Its form is unknown, and only looks like a definition. */
  guessed?: boolean;
  /** The member that `new` copied it from. The comments at its line are about its context. */
  inherited?: string;
  /** Reading did not find it. */
  onlyLoaded?: boolean;
  /** It is set in a branch or a `let` that does other work too, or goes on to use it. */
  amidCode?: boolean;
  /** Of a variable: its value is written out, rather than computed from others. */
  isLiteral?: boolean;
  /** Of a variable: the symbol whose value it is given, which may be a context. */
  sameAs?: string;
}

export interface Lambda {
  /** The items of the parameter list. In `def`, a string describes the parameter before it. */
  parameters: SyntaxNode[];
  body: SyntaxNode[];
  /** The offset at which the parameter list ends, if it stands in the file. */
  headEnd?: number;
}

const LAMBDA_KINDS: ReadonlyMap<string | undefined, string> = new Map([
  ["lambda", "function"],
  ["fn", "function"],
  ["lambda-macro", "macro"],
  ["fn-macro", "macro"],
]);

/** The kind and the parts of a value that is written as a lambda. */
export function lambdaIn(value: SyntaxNode | undefined): Pick<SourceDefinition, "kind" | "lambda"> | undefined {
  const kind = LAMBDA_KINDS.get(headOf(value));
  if (kind === undefined) return undefined;
  const items = itemsOf(value);
  return { kind, lambda: { parameters: itemsOf(items[1]), body: items.slice(2), headEnd: items[1]?.end } };
}

export function isLambda(value: SyntaxNode | undefined): boolean {
  return value?.type === "list" && LAMBDA_KINDS.has(headOf(value));
}

export interface Signature {
  parameters: { name: string; optional: boolean }[];
  variadic: boolean;
}

export function signatureOf({ parameters, body }: Lambda): Signature {
  const signature = writtenSignatureOf(parameters);
  signature.variadic ||= usesArguments(body);
  return signature;
}

/** As far as the parameter list tells. */
function writtenSignatureOf(items: SyntaxNode[]): Signature {
  const parameters: Signature["parameters"] = [];
  let optional = false;
  for (const item of items) {
    const name = symbolOf(item) ?? headOf(item);
    if (name === "," || name === "/") break;
    // Macros that imitate Common Lisp's `defun` bring its markers along.
    if (name === "&rest" || name === "&body") return { parameters, variadic: true };
    if (name === "&optional" || name === "&key") optional = true;
    else if (name !== undefined) parameters.push({ name: termOf(name), optional: optional || item.type === "list" });
  }
  return { parameters, variadic: false };
}

export function parameterNamesOf({ lambda }: Pick<SourceDefinition, "lambda">): string[] {
  return lambda ? writtenSignatureOf(lambda.parameters).parameters.map(({ name }) => name) : [];
}

function usesArguments(code: SyntaxNode[]): boolean {
  for (const node of code) {
    if (node.type === "symbol" && node.value === "$args") return true;
    // Quoted code may be evaluated later, but a list of bare words is data.
    if (node.type === "quote" && usesArguments(itemsOf(node.quoted).filter(({ type }) => type === "list"))) return true;
    if (node.type !== "list") continue;
    const head = symbolOf(node.items[0]);
    if (head === "args" || head === "doargs") return true;
    // An inner function has arguments of its own.
    const isInner = LAMBDA_KINDS.has(head) || (head === "define" && node.items[1]?.type === "list");
    if (!isInner && usesArguments(node.items)) return true;
  }
  return false;
}

/** Of a method that uses `self`: a name for the object, which a call gives after the method's name. */
function objectOf({ name, lambda }: SourceDefinition, { parameters }: Signature): string | undefined {
  const context = contextOf(name);
  if (context === undefined || context === termOf(name) || !lambda || !usesSelf(lambda.body)) return undefined;
  const word = (context.split(".").findLast((part) => part !== "") ?? context).replace(/(?<=[a-z])(?=[A-Z])/g, "-");
  return [word.toLowerCase(), "object", "self"].find((each) => parameters.every(({ name }) => name !== each));
}

function usesSelf(code: SyntaxNode[]): boolean {
  for (const node of code) if (node.type === "list" && (headOf(node) === "self" || usesSelf(node.items))) return true;
  return false;
}

/** Undefined for what cannot be called. */
export function callPatternOf(defined: SourceDefinition, signature: Signature | undefined): string | undefined {
  const term = termOf(defined.name);
  const operator = defined.name === `${term}:${term}` ? term : defined.name;
  if (signature) {
    const object = objectOf(defined, signature);
    let pattern = object === undefined ? `(${operator}` : `(:${term} ${object}`;
    for (const { name, optional } of signature.parameters) pattern += optional ? ` [${name}]` : ` ${name}`;
    return pattern + (signature.variadic ? " ...)" : ")");
  }
  const { kind, argumentTypes = ["..."] } = defined;
  const isCallable = kind === "foreign" || kind === "function" || kind === "macro";
  return isCallable ? `(${[operator].concat(argumentTypes).join(" ")})` : undefined;
}
