// Tells tests and scripts from the library that they stand beside.
import type { SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { baseName } from "../../../interpreter/search-path.js";
import type { Page } from "../../../model/documentation.js";
import { headOf, isCall, termOf, walk } from "../code/forms.js";
import { LOOPS } from "../code/outline.js";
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
  const { file, text, tree } = parsed;
  if (isInTestFolder(file)) return "test";
  const functions = functionCountOf(parsed);
  const tests = tree.forms.filter(isTest).length;
  if (tests > 0 && tests * 2 > functions) return "test";
  if (isUsed && functions > 0) return undefined;
  const hasApi = (): boolean => /^[ \t]*;+[ \t]*@syntax\b/m.test(text);
  if (isNamedAsTest(parsed) && !hasApi()) return "test";
  const isExecutable = text.startsWith("#!");
  if ((isExecutable && /\.cgi$|^[^.]*$/.test(baseName(file))) || tree.forms.some((form) => isCall(form, "exit")))
    return "script";
  const actions = actionsOf(parsed, functions > 0).length;
  // Many libraries have a `#!` line, and some end in a line or two that try them out.
  if (functions === 0 || (isExecutable && !hasApi()))
    return actions > Math.floor(functions / 10) ? "script" : undefined;
  return actions >= Math.max(MIN_ACTIONS, functions) ? "script" : undefined;
}

/** The line from which a script or a test does its work. What it sets before are its settings. */
export function firstActionLine(parsed: ParsedFile): number {
  const [first] = actionsOf(parsed, functionCountOf(parsed) > 0);
  return first ? parsed.lines.lineAt(first.start) : Infinity;
}

function functionCountOf({ outline }: ParsedFile): number {
  return outline.definitions.filter(({ lambda, guessed, kind }) => lambda ?? guessed ?? kind === "foreign").length;
}

/** The top-level forms that talk to the world, or call the project's code for something other than a definition. */
function actionsOf({ tree, lines, outline }: ParsedFile, hasFunctions: boolean): SyntaxNode[] {
  // A library may check its surroundings, or run itself when it is given arguments.
  const statements = formsBeforeExit(tree.forms).filter(
    (form) => !onlyDeclares(form) && !(hasFunctions && BRANCHES.has(headOf(form) ?? "")),
  );
  if (statements.length === 0) return [];
  const definingLines = new Set<number>();
  const data = new Set<string>();
  for (const { name, line, kind, onlyLoaded } of outline.definitions) {
    if (kind !== "variable" || onlyLoaded) definingLines.add(line);
    if (kind === "variable" || kind === "context") data.add(termOf(name));
  }
  return statements.filter((form) => {
    let acts = false;
    walk(form, (node) => {
      const head = headOf(node);
      if (acts || node.type === "quote") return false;
      if (head === undefined) return true;
      if (definingLines.has(lines.lineAt(node.start))) return false;
      const isStatement = node === form || (!hasFunctions && !LOOPS.has(headOf(form)!));
      acts = OUTPUT.test(head) || (isStatement && !isBuiltin(head) && !data.has(head));
      return !acts;
    });
    return acts;
  });
}

/** `stacktest.lsp` is one if it names `stack.lsp`. */
function isNamedAsTest({ file, text }: ParsedFile): boolean {
  const [, tested, extension] = /^(.+?)tests?(\.\w+)$/i.exec(baseName(file)) ?? [];
  const namesTested = tested !== undefined && text.includes(tested + extension!);
  return namesTested || (TEST_NAME.test(baseName(file)) && !/^unit-?test\./i.test(baseName(file)));
}
