// Makes an entry of all that is known about a name.
import type { Entry } from "../../model/documentation.js";
import { createEntry } from "../../model/entries.js";
import { callPatternOf, signatureOf, type SourceDefinition, type Signature } from "./code/definition.js";
import { contextOf } from "./code/forms.js";
import { anchorOf, assignedInSyntax, plainSyntax } from "../tags/call-patterns.js";
import { describeEntry } from "../tags/describing.js";
import type { ProseRenderer } from "../markup/prose-renderer.js";
import type { DocumentedName } from "./documented-names.js";

export function entryOf({ name, definitions, notes }: DocumentedName, file: string, renderer: ProseRenderer): Entry {
  const defined = definitions.at(-1);
  const signature = defined?.lambda && signatureOf(defined.lambda);
  const written = notes?.syntax.map(({ text }) => plainSyntax(text)) ?? [];
  const syntax =
    written.length > 0
      ? written
      : callPatternsOf(notes ? definitions.slice(-1) : alternativesOf(definitions), signature);
  const entry = createEntry({
    name,
    kind: kindOf(defined, written[0]),
    anchors: [anchorOf(name)],
    syntax: syntax.length > 1 ? [...new Set(syntax)] : syntax,
    source: { file, line: defined?.line ?? notes?.line ?? 1 },
  });
  const context = contextOf(defined?.name ?? name);
  if (context !== undefined) entry.context = context;
  if (defined?.inherited) {
    entry.flags.push("inherited");
    entry.inheritedFrom = defined.inherited;
  }
  if (defined) entry.definition = { endLine: defined.endLine };
  if (signature && !defined.guessed) {
    entry.definition!.parameters = signature.parameters.map((parameter) => parameter.name);
    entry.definition!.variadic = signature.variadic;
  }
  if (notes) describeEntry(entry, notes, renderer);
  return entry;
}

function kindOf(defined: SourceDefinition | undefined, pattern: string | undefined): string {
  const isCalled =
    pattern === undefined ? !defined : pattern.startsWith("(") && assignedInSyntax(pattern) === undefined;
  // The value of such a variable is computed, and the author knows best what it is.
  if (isCalled && (!defined || defined.kind === "variable" || defined.kind === "constant")) return "function";
  return defined?.kind ?? "variable";
}

/** The last definition, and those that it may be an alternative to. */
function alternativesOf(definitions: SourceDefinition[]): SourceDefinition[] {
  return definitions.slice(
    Math.max(
      definitions.findLastIndex(({ conditional }) => !conditional),
      0,
    ),
  );
}

function callPatternsOf(definitions: SourceDefinition[], lastSignature: Signature | undefined): string[] {
  const patterns = definitions.map((defined) => {
    const signature = defined === definitions.at(-1) ? lastSignature : defined.lambda && signatureOf(defined.lambda);
    return callPatternOf(defined, signature);
  });
  return patterns.filter((pattern) => pattern !== undefined);
}
