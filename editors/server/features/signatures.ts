// The call patterns of the call around the cursor, with the current argument.
import type { SignatureHelp, SignatureInformation } from "vscode-languageserver";
import { symbolOf } from "../../../extractor/newlisp/code/forms.js";
import type { SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import type { Entry } from "../../../model/documentation.js";
import { oneLine, summaryOf } from "../../../model/prose.js";
import type { Cursor } from "../cursor.js";
import type { VisibleNames } from "../scope.js";
import { parameterFor, readPattern } from "./patterns.js";

interface Call {
  isMethod: boolean;
  given: SyntaxNode[];
  /** The argument at the cursor, from 0. It is -1 on the head. */
  current: number;
}

/** How the patterns name a parameter that takes such a literal. */
const TYPE_NAMES: Partial<Record<SyntaxNode["type"], RegExp>> = {
  string: /\bstr/,
  number: /\b(int|num|float)/,
  quote: /\b(list|sym)/,
};

/** Without `takesOffsets`, an editor finds a parameter by its text. */
export function signatureHelp(
  cursor: Cursor,
  scope: VisibleNames,
  takesOffsets: boolean = false,
): SignatureHelp | null {
  for (const list of cursor.lists) {
    const [head, ...given] = cursor.itemsOf(list);
    const name = symbolOf(head) ?? "";
    const { receiver } = scope.source.references.find(({ form }) => form === list) ?? {};
    const entry = scope.meanings(name, cursor.context, receiver).find((each) => each.entry.syntax.length > 0)?.entry;
    if (!entry) continue;
    const current = [head!, ...given].filter((item) => cursor.isPast(item)).length - 1;
    const call = { isMethod: /^:./.test(name), given, current };
    const offers = entry.syntax.map((pattern) => offerOf(pattern, entry, call, takesOffsets));
    const best = offers.reduce((most, offer) => (offer.fit > most.fit ? offer : most));
    return {
      signatures: offers.map(({ signature }) => signature),
      activeSignature: offers.indexOf(best),
      activeParameter: best.signature.activeParameter,
    };
  }
  return null;
}

function offerOf(
  syntax: string,
  { params, description }: Entry,
  { isMethod, given, current }: Call,
  takesOffsets: boolean,
): { signature: SignatureInformation; fit: number } {
  const label = syntax.replace(/\s+/g, " ");
  const pattern = readPattern(label);
  const names = pattern.parameters.map(({ start, end }) => label.slice(start, end));
  // A method's object arrives as `self`, so a pattern that is not written as a method call leaves it out.
  const skipped = isMethod && !label.startsWith("(:") ? 1 : 0;
  const parameterOf = (argument: number): number | undefined => parameterFor(argument - skipped, pattern);
  const suiting = given.filter(({ type }, index) => TYPE_NAMES[type]?.test(names[parameterOf(index) ?? -1] ?? ""));
  const takesAll = parameterOf(Math.max(current, given.length - 1, 0)) !== undefined;
  const parameters = pattern.parameters.map(({ start, end }, index) => {
    const text = params.find(({ name }) => name === names[index])?.text;
    return {
      label: takesOffsets ? ([start, end] as [number, number]) : names[index]!,
      documentation: text && oneLine(text),
    };
  });
  const activeParameter = parameterOf(current);
  // An index that is absent or beyond the last means the first. Only a signature without parameters has none marked.
  const marks = activeParameter === undefined ? { parameters: [] } : { parameters, activeParameter };
  return {
    signature: { label, documentation: summaryOf(description), ...marks },
    fit: suiting.length + (takesAll ? given.length + 1 : 0),
  };
}
