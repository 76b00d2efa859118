// Finds where a file's text loads another, and what it shows of the path.
import type { ListNode, SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { headOf, isCall, itemsOf, MAIN, stringOf, termOf } from "../code/forms.js";
import type { Reference } from "../references/reference.js";

export interface LoadCall {
  /** The whole path, or its end. It is empty if the code shows none of it. */
  path: string;
  line: number;
  /** `load` or `eval-string` is given this very path, at the top level. */
  isExact?: true;
  /** It is made whenever the file is loaded, at most unless it has been made before, and into MAIN. */
  isUnconditional?: true;
  intoContext?: true;
}

/** The usual names of a project's own wrappers around `load`. */
const WRAPPER = /^(load|require|use)([-_]|$)|[-_]load$/;
const GUARDS = new Set(["begin", "silent", "catch", "unless", "if-not", "or"]);

export function mayLoad({ name, isBuiltin }: Reference): boolean {
  return isBuiltin ? name === "load" || name === "module" || name === "eval-string" : WRAPPER.test(termOf(name));
}

/** For a call that `mayLoad`. */
export function loadCallsAt(call: Reference, line: number): LoadCall[] {
  const { name, owner, enclosing } = call;
  const [, ...operands] = (call.form as ListNode).items;
  const isInclusion = name === "eval-string" && isCall(operands[0], "read-file");
  if (name === "eval-string" && !isInclusion) return [];
  const last = operands.at(-1);
  const intoContext = operands.length > 1 && (last?.type === "quote" || last?.type === "symbol") && name === "load";
  const paths = isInclusion ? itemsOf(operands[0]).slice(1, 2) : operands.slice(0, intoContext ? -1 : undefined);
  const isBuiltIn = name === "load" || isInclusion;
  return paths.flatMap((operand): LoadCall[] => {
    const path = pathIn(operand);
    if (path === "" && !isBuiltIn) return [];
    // An installed module comes before the project's namesake.
    const isInstalled =
      name === "module" || itemsOf(operand).some((item) => stringOf(itemsOf(item)[1]) === "NEWLISPDIR");
    const isUnconditional =
      owner === undefined &&
      !intoContext &&
      (!isInclusion || call.context === MAIN) &&
      !isInstalled &&
      onlyGuards(enclosing);
    return [
      {
        path,
        line,
        ...(isBuiltIn && operand.type === "string" && owner === undefined && { isExact: true }),
        ...(isUnconditional && { isUnconditional }),
        ...(intoContext && !/^'?MAIN$/.test(spellingOf(last)) && { intoContext }),
      },
    ];
  });
}

function spellingOf(node: SyntaxNode): string {
  return node.type === "quote" && node.quoted ? spellingOf(node.quoted) : "value" in node ? node.value : "";
}

function pathIn(operand: SyntaxNode): string {
  if (operand.type === "string") return operand.value;
  const head = headOf(operand);
  const text = stringOf(
    head === "format"
      ? itemsOf(operand)[1]
      : /^(string|append)$/.test(head ?? "")
        ? itemsOf(operand).at(-1)
        : undefined,
  );
  const end = text?.replace(/^.*%[-\d.]*\w/s, "") ?? "";
  return /[^/.]\.\w+$/.test(end) ? end : "";
}

function onlyGuards(enclosing: Reference | undefined): boolean {
  for (let call = enclosing; call; call = call.enclosing) {
    const { items } = call.form as ListNode;
    const isNegated = /^(if|when)$/.test(call.name) && /^(not|nil\?)$/.test(headOf(items[1]) ?? "");
    const hasElse = call.name.startsWith("if") && items.length > 3;
    if (hasElse || !(isNegated || GUARDS.has(call.name))) return false;
  }
  return true;
}
