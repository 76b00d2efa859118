// AutoLISP is near enough to newLISP for one reader, once the characters that mean something else are masked.
import { parseSyntax, type Comment, type SyntaxTree } from "../../interpreter/reader/syntax-tree.js";
import type { SourceDefinition } from "./code/definition.js";
import { walk } from "./code/forms.js";

const STRING_COMMENT_OR_SIGN = /"(?:[^"\\]+|\\[^]?)*"?|;\|[^]*?(?:\|;|$)|;.*|[#{}[\]:,]/g;
const KEYWORD = /^(defun|defun-q|setq|progn|if|cond|lambda)$/i;

export function parseAutolisp(text: string): SyntaxTree {
  const blockLines: Comment[] = [];
  const masked = text.replace(STRING_COMMENT_OR_SIGN, (token, offset: number) => {
    if (token.length === 1 && token !== ";" && token !== '"') return "_";
    if (!token.startsWith(";|")) return token;
    let start = offset;
    for (const line of token.split("\n")) {
      blockLines.push({ start, end: start + line.length, text: `;; ${line.replace(/^;\||\|;$/g, "")}`, depth: 0 });
      start += line.length + 1;
    }
    return token.replace(/[^\n]/g, " ");
  });
  const tree = parseSyntax(masked);
  for (const form of tree.forms) {
    walk(form, (node) => {
      if (node.type === "symbol")
        node.value = text.slice(node.start, node.end).replace(KEYWORD, (word) => word.toLowerCase());
      return true;
    });
  }
  return { ...tree, comments: [...tree.comments, ...blockLines].sort((a, b) => a.start - b.start) };
}

/** `defun` is no guess here. */
export function asAutolisp(defined: SourceDefinition): SourceDefinition {
  if (!defined.kind.startsWith("defun")) return defined;
  return {
    ...defined,
    kind: "function",
    guessed: false,
    docstring: undefined,
    lambda: defined.lambda ?? { parameters: [], body: [] },
  };
}
