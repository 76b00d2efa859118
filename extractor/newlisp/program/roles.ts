// Tells tests and scripts from the library that they stand beside.
import type { SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { baseName } from "../../../interpreter/search-path.js";
import type { Page } from "../../../model/documentation.js";
import { headOf, walk } from "../code/forms.js";
import { BRANCHES, formsBeforeExit, isTest, onlyDeclares } from "../code/statements.js";
import { isBuiltin } from "../references/builtin-names.js";
import type { ParsedFile } from "../static.js";

const TEST_FOLDER = /(^|\/)((unit-?)?tests?|specs?|t|qa|qa-[\w-]+)\//i;
const TEST_NAME = /^((run-?)?tests?|qa)([-_.]|$)|[-_.](tests?|spec)(\.\w+)?$/i;
const OUTPUT = /^(print|println|write-line|read-line|read-key|exit|exec|process|!|net-listen|command-event)$/;
/** With no `#!` line and some functions of its own, a file is a script only if it does at least this many things. */
const MIN_ACTIONS = 3;

export function isInTestFolder(file: string): boolean {
  return TEST_FOLDER.test(file);
}

/** `isUsed` says that a file other than a test builds on this one. */
export function roleOf(parsed: ParsedFile, isUsed: boolean = false): Page["role"] {
  const { file, text, tree, outline } = parsed;
  if (isInTestFolder(file)) return "test";
  const functions = outline.definitions.filter(({ lambda, guessed, kind }) => lambda ?? guessed ?? kind === "foreign");
  const tests = tree.forms.filter(isTest).length;
  if (tests > 0 && tests * 2 > functions.length) return "test";
  if (/^[ \t]*;+[ \t]*@syntax\b/m.test(text) || (isUsed && functions.length > 0)) return undefined;
  if (isNamedAsTest(parsed)) return "test";
  if (/\.cgi$|^[^.]*$/.test(baseName(file)) && text.startsWith("#!")) return "script";

  const forms = formsBeforeExit(tree.forms);
  if (headOf(forms.at(-1)) === "exit") return "script";
  const definingLines = new Set(
    outline.definitions.flatMap(({ line, isLiteral }) => (isLiteral === undefined ? line : [])),
  );
  const dictionaries = new Set(outline.definitions.flatMap(({ name, kind }) => (kind === "context" ? name : [])));
  const actions = forms.filter((form) => {
    // A library may check its surroundings, or run itself when it is given arguments.
    if (
      onlyDeclares(form) ||
      dictionaries.has(headOf(form) ?? "") ||
      (functions.length > 0 && BRANCHES.has(headOf(form) ?? ""))
    )
      return false;
    return acts(form, (call) => !definingLines.has(parsed.lines.lineAt(call.start)));
  }).length;
  const needed =
    functions.length === 0
      ? 1
      : text.startsWith("#!")
        ? 1 + functions.length / 10
        : Math.max(MIN_ACTIONS, functions.length);
  return actions >= Math.floor(needed) ? "script" : undefined;
}

/** `stacktest.lsp` is one if it names `stack.lsp`. */
function isNamedAsTest({ file, text }: ParsedFile): boolean {
  const [, tested, extension] = /^(.+?)tests?(\.\w+)$/i.exec(baseName(file)) ?? [];
  const namesTested = tested !== undefined && text.includes(tested + extension!);
  return namesTested || (TEST_NAME.test(baseName(file)) && !/^unit-?test\./i.test(baseName(file)));
}

/** Whether a form talks to the world, or calls the project's code for something other than a definition. */
function acts(form: SyntaxNode, counts: (call: SyntaxNode) => boolean): boolean {
  let found = false;
  walk(form, (node) => {
    const head = headOf(node);
    if (found || node.type === "quote" || (head !== undefined && !counts(node))) return false;
    found = head !== undefined && (OUTPUT.test(head) || (node === form && !isBuiltin(head)));
    return !found;
  });
  return found;
}
