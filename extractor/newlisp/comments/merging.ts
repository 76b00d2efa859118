// Joins what comments and code say of one name.
import { hasText, mergeDocs, type RawDoc } from "../../raw-doc.js";
import type { SourceDefinition } from "../code/definition.js";

/** The comments without `@syntax` that belong to a definition. */
export interface AttachedDocs {
  /** Written for newlispdoc. */
  tagged?: RawDoc;
  above?: RawDoc;
  /** On its line. */
  behind?: RawDoc;
  /** Above the block of variables that it is one of. */
  shared?: RawDoc;
  /** Opening its body. */
  inside?: RawDoc;
  /** In its parameter list. */
  parameters?: RawDoc;
}

interface DocSources {
  /** In the order in which they are made. */
  definitions: SourceDefinition[];
  /** For each of them. */
  attached: (AttachedDocs | undefined)[];
  /** What the comments with `@syntax` say. */
  tagged?: RawDoc;
  /** Its `doc` forms, then its docstring. */
  inCode: (RawDoc | undefined)[];
}

export function mergeSources({ definitions, attached, tagged, inCode }: DocSources): RawDoc | undefined {
  // A variable is described where it is introduced, and a function by its latest definition.
  const nearestLast = definitions.at(-1)?.lambda
    ? attached
    : attached.slice(0, introductionsAmong(definitions)).reverse();
  const comments: AttachedDocs = {};
  for (const docs of nearestLast) Object.assign(comments, docs);
  const { inside } = comments;
  // Where tags describe a name, a plain comment is a note to other programmers.
  const isTagged = (tagged && hasText(tagged)) || (comments.tagged && hasText(comments.tagged));
  const plain = isTagged ? [] : [comments.above, comments.behind];
  const outer = mergeDocs([tagged, comments.tagged].concat(inCode, plain)) ?? comments.shared;
  // A comment in the body is more often about the code, unless it has labels or nothing else describes the function.
  const addsInside = !outer || (inside && !tagged && inside.params.length + inside.returns.length > 0);
  return mergeDocs([outer, addsInside ? inside : undefined, comments.parameters]);
}

/** How many of a variable's definitions introduce it: each branch may, and a declaration leaves it to the next. */
function introductionsAmong(definitions: SourceDefinition[]): number {
  const [first, second] = definitions;
  if (first?.conditional) return definitions.length;
  return second && !second.conditional && second.line <= first!.endLine + 3 ? 2 : 1;
}
