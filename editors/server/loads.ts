// Finds the files that code names in `load` and `module`, without evaluating it.
import { join } from "node:path";
import { headOf, isCall, itemsOf, stringOf, walk } from "../../extractor/newlisp/code/forms.js";
import { newlispFolder } from "../../interpreter/hosts/node/system/newlisp-folder.js";
import type { SyntaxNode } from "../../interpreter/reader/syntax-tree.js";

/** A URL, or a Windows path on another machine. */
const REMOTE = /^(\w\w+:\/\/|[/\\]{2})/;

/** As they are written, so they may be relative. */
export function loadsIn(forms: readonly SyntaxNode[]): string[] {
  const paths = new Set<string>();
  for (const form of forms) {
    walk(form, (node) => {
      if (isCall(node, "load") || isCall(node, "module")) {
        for (const argument of node.items.slice(1)) paths.add(loadedBy(node, argument) ?? "");
      }
      return node.type === "list";
    });
  }
  return [...paths].filter((path) => path !== "");
}

/** The file that `argument` names, if `call` loads it. */
export function loadedBy(call: SyntaxNode | undefined, argument: SyntaxNode): string | undefined {
  const path = constantText(argument);
  if (path === undefined || REMOTE.test(path)) return undefined;
  if (isCall(call, "module")) return join(newlispFolder(), "modules", path);
  return isCall(call, "load") ? path : undefined;
}

/** Sees through the idiom `(append (env "NEWLISPDIR") "/modules/x.lsp")`. */
function constantText(node: SyntaxNode): string | undefined {
  const [head, operands] = [headOf(node), itemsOf(node).slice(1)];
  if (head === "env") return stringOf(operands[0]) === "NEWLISPDIR" ? newlispFolder() : undefined;
  if (head !== "append" && head !== "string") return stringOf(node);
  const parts = operands.map(constantText);
  return parts.includes(undefined) ? undefined : parts.join("");
}
