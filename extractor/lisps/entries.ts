// Writes the entry for a subject.
import type { ElementContent } from "hast";
import type { Entry, Fact } from "../../model/documentation.js";
import { createEntry } from "../../model/entries.js";
import { element, prose, text } from "../../model/prose.js";
import type { CataloguedName } from "./catalogue.js";
import { SLOT_FUNCTION, type LispDefinition, type Docstring } from "./definitions.js";
import type { Docstrings } from "./docstrings.js";

export interface EntrySetting {
  docstrings: Docstrings;
  /** Whether a word names an entry, as seen from a package. */
  isName(word: string, context: string | undefined): boolean;
}

type Describe = (docstring: Docstring | undefined, definition: LispDefinition) => ElementContent[];

export function entryOf(subject: CataloguedName, anchor: string, { docstrings, isName }: EntrySetting): Entry {
  const { name, context, visibility } = subject;
  const definitions = withoutVariants(subject.definitions);
  const [main] = definitions as [LispDefinition];
  const describe: Describe = (docstring, { parameters = [] }) =>
    docstrings.get(docstring, {
      parameters: new Set([...parameters, ...(main.parameters ?? [])]),
      isName: (word) => isName(word, context),
    });
  const described = describedOf(definitions);
  const methods = definitions.filter(({ kind }) => kind === "method");
  const hasMethodList = methods.length > (main.kind === "method" ? 1 : 0);
  const patterns = definitions.filter(
    (other) => other === main || (!other.isAddition && other.namespace !== "type") || SLOT_FUNCTION.test(other.kind),
  );
  const { unit, start, end } = main;
  const entry = createEntry({
    name,
    kind: main.kind,
    ...(context !== undefined && { context }),
    anchors: [anchor],
    documented: described.length > 0,
    syntax: [...new Set(patterns.flatMap((definition) => syntaxOf(subject, definition)))],
    description: prose(
      described.flatMap((definition) => [
        ...captionOf(definition, main),
        ...describe(definition.docstring, definition),
      ]),
    ),
    facts: [
      ...definitions.flatMap((definition) => factsOf(definition, describe)),
      ...(hasMethodList ? [methodsFact(subject, methods, described, describe)] : []),
      ...codeFact("Same as", main.aliasOf === undefined ? [] : [main.aliasOf]),
      ...codeFact("Only with", main.unmet === undefined ? [] : [main.unmet]),
    ],
    flags: visibility ? [visibility] : [],
    source: { file: unit.file, line: unit.lineAt(start) },
    ...(main.docstring && { commentLine: unit.lineAt(main.docstring.start) }),
    definition: { endLine: unit.lineAt(Math.max(start, end - 1)) },
  });
  const tagged = definitions.find((definition) => definition.tagged)?.tagged;
  return tagged ? withTags(entry, tagged) : entry;
}

/** What newlispdoc's tags say follows the docstring, and their call patterns replace the lambda list. */
function withTags(entry: Entry, tagged: Entry): Entry {
  const { params, returns, seeAlso, commentLine, since } = tagged;
  return {
    ...entry,
    documented: true,
    syntax: tagged.syntax.length > 0 ? tagged.syntax : entry.syntax,
    description: prose([...entry.description.children, ...tagged.description.children]),
    facts: [...entry.facts, ...tagged.facts],
    flags: [...new Set([...entry.flags, ...tagged.flags])],
    params,
    returns,
    seeAlso,
    commentLine,
    ...(since !== undefined && { since }),
  };
}

/** Leaves out what only repeats a definition for another implementation. */
function withoutVariants(definitions: LispDefinition[]): LispDefinition[] {
  const documented = new Set<string>();
  return definitions.filter(({ kind, unmet, docstring }, index) => {
    const isKept = index === 0 || unmet === undefined || (docstring !== undefined && !documented.has(kind));
    if (docstring) documented.add(kind);
    return isKept;
  });
}

/** The definitions whose docstrings make the description. A method's does only where the function has none. */
function describedOf(definitions: LispDefinition[]): LispDefinition[] {
  const seen = new Set<string>();
  const documented = definitions.filter(({ kind, docstring }) => {
    const value = kind === "compiler macro" ? undefined : docstring?.value.trim();
    return value && !seen.has(value) && seen.add(value);
  });
  const own = documented.filter(({ kind }) => kind !== "method");
  return own.length > 0 ? own : documented.slice(0, 1);
}

/** Tells the docstring of a name's second meaning from that of its first. */
function captionOf(definition: LispDefinition, main: LispDefinition): ElementContent[] {
  const { kind, namespace, parameters } = definition;
  const isForSlot = definition !== main && SLOT_FUNCTION.test(kind);
  if (!isForSlot && (namespace === main.namespace || main.namespace === "unknown")) return [];
  const owner = isForSlot && parameters ? ` of ${parameters.at(-1)}` : "";
  return [element("h4", [text(`As ${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}${owner}`)])];
}

function syntaxOf(
  { symbol }: CataloguedName,
  { patterns = [], qualifiers = [], isSetter, namespace }: LispDefinition,
): string[] {
  const call = (words: string[]): string => `(${[symbol, ...qualifiers, ...words].join(" ")})`;
  // A setter takes the new value first.
  if (isSetter) return patterns.map(([value = "value", ...rest]) => `(setf ${call(rest)} ${value})`);
  return patterns.filter((pattern) => namespace !== "type" || pattern.length > 0).map(call);
}

function factsOf(definition: LispDefinition, describe: Describe): Fact[] {
  const slots = (definition.slots ?? []).map(({ name, options, docstring }) =>
    term([name, ...options].join(" "), describe(docstring, definition)),
  );
  const note = definition.kind === "compiler macro" ? describe(definition.docstring, definition) : [];
  return [
    ...(note.length > 0 ? [{ label: "Compiler macro", value: prose(note) }] : []),
    ...(definition.facts ?? []).flatMap(([label, names]) => codeFact(label, names)),
    ...(slots.length > 0 ? [listFact(definition.kind === "record" ? "Fields" : "Slots", slots)] : []),
  ];
}

function methodsFact(
  subject: CataloguedName,
  methods: LispDefinition[],
  described: LispDefinition[],
  describe: Describe,
): Fact {
  const items = methods.map((method) =>
    term(syntaxOf(subject, method)[0]!, described.includes(method) ? [] : describe(method.docstring, method)),
  );
  return listFact("Methods", items);
}

function code(value: string): ElementContent {
  return element("code", [text(value)]);
}

function term(name: string, description: ElementContent[]): ElementContent {
  return element("li", [code(name), ...description]);
}

function listFact(label: string, items: ElementContent[]): Fact {
  return { label, value: prose([element("ul", items)]) };
}

function codeFact(label: string, names: string[]): Fact[] {
  const children = names.flatMap((name) => [text(", "), code(name)]).slice(1);
  return names.length > 0 ? [{ label, value: prose(children) }] : [];
}
