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
  const [, parameters, ...body] = itemsOf(value);
  return { kind, lambda: { parameters: itemsOf(parameters), body, headEnd: parameters?.end } };
}

export interface Signature {
  parameters: { name: string; optional: boolean }[];
  variadic: boolean;
}

export function signatureOf({ parameters: items, body }: Lambda): Signature {
  const signature: Signature = { parameters: [], variadic: body.some(usesArguments) };
  let optional = false;
  for (const item of items) {
    const name = symbolOf(item) ?? headOf(item);
    if (name === "," || name === "/") break;
    // Macros that imitate Common Lisp's `defun` bring its markers along.
    if (name === "&rest" || name === "&body") return { ...signature, variadic: true };
    if (name === "&optional" || name === "&key") optional = true;
    else if (name !== undefined)
      signature.parameters.push({ name: termOf(name), optional: optional || item.type === "list" });
  }
  return signature;
}

export function parameterNamesOf({ lambda }: Pick<SourceDefinition, "lambda">): string[] {
  return lambda ? signatureOf({ ...lambda, body: [] }).parameters.map(({ name }) => name) : [];
}

function usesArguments(node: SyntaxNode): boolean {
  // Quoted code may be evaluated later, but a list of bare words is data.
  if (node.type === "quote") return itemsOf(node.quoted).some((item) => item.type === "list" && usesArguments(item));
  if (node.type !== "list") return node.type === "symbol" && node.value === "$args";
  const head = symbolOf(node.items[0]);
  if (head === "args" || head === "doargs") return true;
  // An inner function has arguments of its own.
  if (LAMBDA_KINDS.has(head) || (head === "define" && node.items[1]?.type === "list")) return false;
  return node.items.some(usesArguments);
}

/** Of a method that uses `self`: a name for the object, which a call gives after the method's name. */
function objectOf({ name, lambda }: SourceDefinition, { parameters }: Signature): string | undefined {
  const context = contextOf(name);
  if (context === undefined || context === termOf(name) || !lambda?.body.some(usesSelf)) return undefined;
  const word = (context.split(".").findLast((part) => part !== "") ?? context).replace(/(?<=[a-z])(?=[A-Z])/g, "-");
  return [word.toLowerCase(), "object", "self"].find((each) => parameters.every(({ name }) => name !== each));
}

function usesSelf(node: SyntaxNode): boolean {
  return node.type === "list" && (headOf(node) === "self" || node.items.some(usesSelf));
}

/** Undefined for what cannot be called. */
export function callPatternOf(defined: SourceDefinition, signature: Signature | undefined): string | undefined {
  const term = termOf(defined.name);
  const operator = defined.name === `${term}:${term}` ? term : defined.name;
  if (signature) {
    const words = signature.parameters.map(({ name, optional }) => (optional ? `[${name}]` : name));
    const object = objectOf(defined, signature);
    return `(${[object === undefined ? operator : `:${term} ${object}`, ...words, ...(signature.variadic ? ["..."] : [])].join(" ")})`;
  }
  if (!["foreign", "function", "macro"].includes(defined.kind)) return undefined;
  return `(${[operator, ...(defined.argumentTypes ?? ["..."])].join(" ")})`;
}
