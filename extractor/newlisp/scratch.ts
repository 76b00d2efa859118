// A variable that code uses in passing is no part of what a file offers, even where a comment stands above it.
import type { SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import { lambdaIn, type Lambda } from "./code/definition.js";
import { contextOf, headOf, symbolOf, termOf, walk } from "./code/forms.js";
import { boundBy, contextAt } from "./code/outline.js";
import { BINDERS } from "./code/statements.js";
import type { DocumentedName } from "./documented-names.js";
import type { ParsedFile } from "./static.js";

export function withoutScratch(names: DocumentedName[], parsed: ParsedFile): DocumentedName[] {
  const { outline, worksFrom } = parsed;
  let inFunctions: Set<string> | undefined;
  const isShared = (name: string): boolean => (inFunctions ??= termsInFunctions(parsed)).has(termOf(name));
  return names.filter(({ name, definitions, tagged, notes }) => {
    const [first] = definitions;
    if (!first || definitions.some(({ kind }) => kind !== "variable")) return true;
    const hasTags = tagged !== undefined || (notes !== undefined && notes.tags.length + notes.syntax.length > 0);
    const isFunctor = contextOf(name) === termOf(name);
    if (hasTags || isFunctor || outline.globals.has(name) || outline.aliases.has(name)) return true;

    if (worksFrom === undefined) {
      const current = contextAt(outline, first.line);
      const isSetForOthers = (contextOf(name) ?? current) !== current;
      return !definitions.every(({ amidCode }) => amidCode) || isSetForOthers || isShared(name);
    }
    if (first.amidCode || first.onlyLoaded) return !first.amidCode;
    // What is left of a script are its settings, and the state that its functions share.
    const isSetting = first.line < worksFrom && definitions.every(({ conditional }, at) => at === 0 || conditional);
    return first.isLiteral ? isSetting || isShared(name) : isSetting && isShared(name);
  });
}

function termsInFunctions({ outline, tree }: ParsedFile): Set<string> {
  const lambdas = outline.definitions.flatMap(({ lambda }) => lambda ?? []);
  // A function without a name, such as an event's handler, may run at any time too.
  for (const form of tree.forms) {
    const operands: SyntaxNode[] =
      form.type === "list" && /-event$|^(timer|signal)$/.test(symbolOf(form.items[0]) ?? "") ? form.items : [];
    lambdas.push(...operands.flatMap((operand): Lambda | [] => lambdaIn(operand)?.lambda ?? []));
  }
  const terms = new Set<string>();
  for (const { parameters, body } of lambdas) {
    const bound = new Set(parameters.map(symbolOf));
    for (const form of [...parameters, ...body]) {
      walk(form, (node) => {
        if (node.type === "list" && BINDERS.has(headOf(node) ?? "")) for (const name of boundBy(node)) bound.add(name);
        if (node.type === "symbol" && !bound.has(node.value)) terms.add(termOf(node.value));
        return true;
      });
    }
  }
  return terms;
}
