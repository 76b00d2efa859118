// Where a file spells each name, in a form that is small enough to keep for every file of a workspace.
import { remembered } from "../../../model/remembered.js";
import { contextOf, MAIN, qualify, termOf } from "../../../extractor/newlisp/code/forms.js";
import type { Reference } from "../../../extractor/newlisp/references/reference.js";

/** The places in one file that have all of these in common. */
export interface Occurrences extends Pick<Reference, "name" | "role" | "receiver"> {
  /** What is spelt at each place: the name without its context. */
  term: string;
  /** Whether a context is written before it. */
  isPrefixed?: true;
  inDocs?: true;
  starts: number[];
}

/** Locals are left out. */
export function occurrencesOf(code: readonly Reference[], docs: readonly Reference[]): Occurrences[] {
  const groups = new Map<string, Occurrences>();
  for (const references of [code, docs]) {
    for (const reference of references) {
      if (reference.binding) continue;
      for (const part of partsOf(reference, references === docs)) {
        const key = `${part.name} ${part.role} ${part.receiver} ${part.isPrefixed} ${part.inDocs}`;
        const group = remembered(groups, key, () => part);
        if (group !== part) group.starts.push(part.starts[0]!);
      }
    }
  }
  return [...groups.values()];
}

/** `Geo:area` names two things: first the context, and then its member. */
export function partsOf(
  { written, name, role, receiver, context, start, end }: Reference,
  isDocs: boolean,
): Occurrences[] {
  const [prefix, term] = [contextOf(written), termOf(written)];
  const inDocs = isDocs || undefined;
  const own: Occurrences = { term, name, role, receiver, inDocs, starts: [end - term.length] };
  if (prefix === undefined) return [own];
  const holder = prefix === context || prefix === MAIN ? prefix : qualify(prefix, context);
  return [
    { term: prefix, name: holder, role: "declaration", inDocs, starts: [start] },
    { ...own, isPrefixed: true },
  ];
}
