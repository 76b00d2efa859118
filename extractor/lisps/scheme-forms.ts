// Scheme's defining forms, from R7RS, R6RS, Guile and their kin.
import { firstOf, headOf, itemsOf, nameOf, print, stringOf, type Datum } from "./datum.js";
import { docstringOfBody, meaningOf, signatureOf, type FormReader, type Meaning } from "./definitions.js";

/** In `(lambda args …)`, one name takes all the arguments. */
function formalsOf(formals: Datum | undefined): ReturnType<typeof signatureOf> {
  const name = nameOf(formals);
  return name === undefined ? signatureOf(itemsOf(formals)) : { patterns: [[".", name]], parameters: [name] };
}

function merged(signatures: ReturnType<typeof signatureOf>[]): ReturnType<typeof signatureOf> {
  return {
    patterns: signatures.flatMap(({ patterns }) => patterns),
    parameters: [...new Set(signatures.flatMap(({ parameters }) => parameters))],
  };
}

function definition(kind: string): FormReader {
  return ([target, ...body]) => {
    if (target?.type !== "list") return valueDefinition(target, body, kind);
    // `(define ((adder a) b) …)` defines `adder`.
    let header = target.items;
    while (header[0]?.type === "list") header = header[0].items;
    const fields = { kind, ...signatureOf(header.slice(1)), docstring: docstringOfBody(body) };
    return meaningOf(header[0], { namespace: "function", ...fields });
  };
}

function valueDefinition(target: Datum | undefined, body: Datum[], kind: string): Meaning[] {
  const [head, ...rest] = itemsOf(body.at(-1));
  const docstring = docstringOfBody(body);
  if (/^(lambda\*?|λ)$/.test(nameOf(head) ?? "")) {
    const own = docstringOfBody(rest.slice(1));
    return meaningOf(target, { kind, namespace: "function", ...formalsOf(rest[0]), docstring: docstring ?? own });
  }
  if (nameOf(head) !== "case-lambda") return meaningOf(target, { kind: "variable", namespace: "variable", docstring });
  const clauses = rest.filter(({ type }) => type === "list").map((clause) => formalsOf(itemsOf(clause)[0]));
  return meaningOf(target, {
    kind,
    namespace: "function",
    ...merged(clauses),
    docstring: docstring ?? stringOf(rest[0]),
  });
}

const syntax: FormReader = ([target, ...body]) => {
  const [head, ...rest] = itemsOf(body.at(-1));
  const isRules = nameOf(head) === "syntax-rules";
  // The first list holds the literals.
  const [literals, ...rules] = isRules ? rest.filter(({ type }) => type === "list") : [];
  const { patterns, parameters } = merged(rules.map((rule) => signatureOf(itemsOf(itemsOf(rule)[0]).slice(1))));
  const keywords = new Set(itemsOf(literals).map(nameOf));
  return meaningOf(firstOf(target), {
    kind: "macro",
    namespace: "function",
    patterns,
    parameters: parameters.filter((name) => !keywords.has(name)),
    docstring: docstringOfBody(body) ?? (isRules ? rest.map(stringOf).find(Boolean) : docstringOfBody(rest.slice(1))),
  });
};

/** A procedure that a record's definition makes. */
function procedure(name: string | undefined, kind: string, parameters: string[], part?: Datum): Meaning[] {
  return name === undefined
    ? []
    : [{ symbol: { name }, kind, namespace: "function", patterns: [parameters], parameters, part }];
}

const R6RS_CLAUSE = /^(fields|parent|protocol|sealed|opaque|nongenerative)$/;

const record: FormReader = ([header, ...rest]) => {
  const name = nameOf(firstOf(header));
  if (name === undefined) return [];
  const isR6rs = rest.every((clause) => R6RS_CLAUSE.test(headOf(clause) ?? ""));
  const instance = name.replace(/^<(.+)>$/, "$1");
  const { fields, made } = isR6rs ? r6rsRecord(header!, rest, instance) : r7rsRecord(rest, instance);
  const slots = fields.map((field) => ({ name: field, options: [] }));
  return [{ symbol: { name }, kind: "record", namespace: "type", slots }, ...made];
};

interface RecordParts {
  fields: string[];
  made: Meaning[];
}

function r7rsRecord([maker, predicate, ...specifications]: Datum[], instance: string): RecordParts {
  const fields = specifications.map((field) => print(firstOf(field) ?? field));
  const made = [
    ...procedure(
      nameOf(firstOf(maker)),
      "function",
      maker?.type === "list" ? maker.items.slice(1).map(print) : fields,
      maker,
    ),
    ...procedure(nameOf(predicate), "function", ["object"], predicate),
    ...specifications.flatMap((field) => [
      ...procedure(nameOf(itemsOf(field)[1]), "accessor", [instance], field),
      ...procedure(nameOf(itemsOf(field)[2]), "writer", [instance, "value"], field),
    ]),
  ];
  return { fields, made };
}

function r6rsRecord(header: Datum, clauses: Datum[], instance: string): RecordParts {
  const [, maker, predicate] = itemsOf(header).map(nameOf);
  const specifications = itemsOf(clauses.find((clause) => headOf(clause) === "fields")).slice(1);
  const fields = specifications.map((field) => print(itemsOf(field)[1] ?? field));
  const accessors = specifications.flatMap((field, index) => {
    const usual = `${instance}-${fields[index]}`;
    const [mutability, , reader = usual, writer = `${usual}-set!`] = itemsOf(field).map(nameOf);
    return [
      ...procedure(reader, "accessor", [instance], field),
      ...procedure(mutability === "mutable" ? writer : undefined, "writer", [instance, "value"], field),
    ];
  });
  const made = [
    ...procedure(maker ?? `make-${instance}`, "function", fields),
    ...procedure(predicate ?? `${instance}?`, "function", ["object"]),
    ...accessors,
  ];
  return { fields, made };
}

const values: FormReader = ([names]) =>
  itemsOf(names).flatMap((name) =>
    nameOf(name) === "." ? [] : meaningOf(name, { kind: "variable", namespace: "variable" }),
  );

export const SCHEME_FORMS: ReadonlyMap<string, FormReader> = new Map([
  ...["define", "define*", "define-public", "define*-public", "define-inline", "define-inlinable"].map(
    (head) => [head, definition("function")] as const,
  ),
  ["define-macro", definition("macro")],
  ["define-syntax-rule", definition("macro")],
  ["define-syntax", syntax],
  ["define-record-type", record],
  ["define-values", values],
]);
