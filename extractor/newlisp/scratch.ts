// A variable that code uses in passing is no part of what a file offers, even where a comment stands above it.
import { contextOf, symbolOf, termOf, walk } from "./code/forms.js";
import { contextAt, type Outline } from "./code/outline.js";
import type { DocumentedName } from "./documented-names.js";

/** `isProgram` says that the file is a script or a test, and that no other file builds on it. */
export function withoutScratch(names: DocumentedName[], outline: Outline, isProgram: boolean): DocumentedName[] {
  let inFunctions: Set<string> | undefined;
  const isShared = (name: string): boolean => (inFunctions ??= termsInFunctions(outline)).has(termOf(name));
  return names.filter(({ name, definitions, tagged, notes }) => {
    const [first] = definitions;
    if (!first || definitions.some(({ kind }) => kind !== "variable")) return true;
    const hasTags = tagged !== undefined || (notes !== undefined && notes.tags.length + notes.syntax.length > 0);
    const isInAnotherContext = (contextOf(name) ?? contextAt(outline, first.line)) !== contextAt(outline, first.line);
    if (hasTags || isInAnotherContext || outline.globals.has(name) || outline.aliases.has(name)) return true;
    if (!isProgram) return !definitions.every(({ amidCode }) => amidCode) || isShared(name);
    // Only loading found it, and has found it worth listing.
    if (first.amidCode || first.isLiteral === undefined) return !first.amidCode;
    // What is left of a script are its settings, and the state that its functions share.
    const isSetOnce = definitions.length === 1 || definitions.every(({ conditional }) => conditional);
    if (first.isLiteral) return isShared(name) || (notes !== undefined && isSetOnce) || contextOf(name) !== undefined;
    return notes !== undefined && isSetOnce && isShared(name);
  });
}

function termsInFunctions({ definitions }: Outline): Set<string> {
  const terms = new Set<string>();
  for (const { lambda } of definitions) {
    const parameters = new Set(lambda?.parameters.map(symbolOf));
    for (const form of lambda ? [...lambda.parameters, ...lambda.body] : []) {
      walk(form, (node) => {
        if (node.type === "symbol" && !parameters.has(node.value)) terms.add(termOf(node.value));
        return true;
      });
    }
  }
  return terms;
}
