// What the text of an example tells without being run.
import { parseSyntax, type ListNode, type SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import type { Step } from "./steps.js";

/** Their first argument holds the names that they bind. */
const BINDERS =
  /^(let|letn|letex|local|fn|lambda|fn-macro|lambda-macro|define|define-macro|macro|dolist|dotimes|dotree|dostring|doargs|for)$/;
const ASSIGNERS = /^(set|setq|setf|constant)$/;
/** Their first argument is a place, which need not hold anything yet. */
const CHANGERS = /^(define|define-macro|macro|inc|dec|\+\+|--|extend)$/;
/** Their first argument is a function. */
const CALLERS = /^(map|apply|filter|clean|exists|for-all|index|curry)$/;
/** `...`, `<name>` and `[optional]`. */
const PLACEHOLDER = /^(\.{2,}|…|<\p{L}.*|\[.*)$|\.{3}$/u;

export function symbolsOf(node: SyntaxNode): string[] {
  if (node.type === "list") return node.items.flatMap(symbolsOf);
  if (node.type === "quote") return node.quoted ? symbolsOf(node.quoted) : [];
  return node.type === "symbol" ? [node.value] : [];
}

/** The lists that may be evaluated, at any depth. */
function callsIn(node: SyntaxNode): ListNode[] {
  return node.type === "list" ? [node, ...node.items.flatMap(callsIn)] : [];
}

function headOf({ items: [head] }: ListNode): string {
  return head?.type === "symbol" ? head.value : "";
}

export function calledIn(form: SyntaxNode): string[] {
  return callsIn(form).map(headOf);
}

/** The names of the C functions that a file imports. */
export function importsIn(source: string): string[] {
  if (!source.includes("import")) return [];
  return parseSyntax(source)
    .forms.flatMap(callsIn)
    .flatMap((call) => (headOf(call) === "import" && call.items[2]?.type === "string" ? [call.items[2].value] : []));
}

/** The names that code gives a global value, or changes. */
export function assignedIn(form: SyntaxNode): string[] {
  const nameOf = (target: SyntaxNode): string[] => symbolsOf(target).slice(0, 1);
  return callsIn(form).flatMap((call) => {
    const [head, args] = [headOf(call), call.items.slice(1)];
    if (ASSIGNERS.test(head)) return args.filter((_, index) => index % 2 === 0).flatMap(nameOf);
    if (CHANGERS.test(head)) return args.slice(0, 1).flatMap(nameOf);
    if (head === "map" && args[0]?.type === "symbol" && args[0].value === "set")
      return args.slice(1, 2).flatMap(symbolsOf);
    return /^(push|catch|read|new)$/.test(head) ? args.slice(1, 2).flatMap(nameOf) : [];
  });
}

/** The names that code assigns or binds. */
export function boundIn(form: SyntaxNode): string[] {
  const locals = callsIn(form).flatMap((call) => {
    const [head, list] = [headOf(call), call.items[1]];
    if (!BINDERS.test(head) || list?.type !== "list") return [];
    const isFlat = head.startsWith("let") && list.items[0]?.type === "symbol";
    const names = list.items.filter((_, index) => (/^(do|for)/.test(head) ? index === 0 : !isFlat || index % 2 === 0));
    return names.flatMap((name) => symbolsOf(name).slice(0, 1));
  });
  return [...assignedIn(form), ...locals];
}

/** The names whose values code passes as data. `takesCode` tells the heads whose arguments may mean anything. */
export function argumentsIn(node: SyntaxNode, takesCode: (head: string) => boolean): string[] {
  if (node.type !== "list" || takesCode(headOf(node))) return [];
  const head = headOf(node);
  // What a function needs may be set before it is called.
  if (/^(define|define-macro|macro)$/.test(head) && node.items[1]?.type === "list") return [];
  const first = head === ":" || CALLERS.test(head) ? 2 : 1;
  return node.items.flatMap((item, index) =>
    item.type === "symbol" && index >= first ? [item.value] : argumentsIn(item, takesCode),
  );
}

/** Whether code leaves something for the reader to fill in. */
export function hasPlaceholder(form: SyntaxNode): boolean {
  return symbolsOf(form).some((symbol) => PLACEHOLDER.test(symbol));
}

/** A shell's prompt, or several words and no call, on a line that has a result. */
export function isCommandLine(steps: Step[]): boolean {
  const { line } = steps.find(({ stated }) => stated !== undefined) ?? {};
  const words = steps.filter((step) => step.line === line).map(({ code }) => code);
  return words.length > 1 && (words[0] === "$" || words.every((code) => !code.startsWith("(")));
}

/** Whether words stand between the expressions, as in a table of calls and what they do. */
export function isMixedWithProse(steps: Step[]): boolean {
  const isWord = ({ code }: Step): boolean => /^[\p{L}<$#%-]/u.test(code) && !/^(nil|true)$/.test(code);
  return steps.some((step, index) => {
    const before = steps[index - 1];
    const endLine = before && before.line + before.code.split("\n").length - 1;
    return (
      endLine === step.line &&
      before!.stated === undefined &&
      step.stated === undefined &&
      (isWord(step) || isWord(before!))
    );
  });
}

/** Whether a name stands for a function of the reader's own, as `do-something` and `my-handler` do. */
export function isStandIn(name: string): boolean {
  return /^(?:(?:my|your|some|other|another)[-_:]|(?:do[-_]?)(?:some|stuff|work|it$|this|that)|(?:foo|bar|baz|func|function|etc)(?:\b|\d))/i.test(
    name,
  );
}
