// The documentation of what is under the cursor.
import type { Hover, MarkupKind } from "vscode-languageserver";
import type { Reference } from "../../../extractor/newlisp/references/reference.js";
import type { Entry } from "../../../model/documentation.js";
import { createEntry } from "../../../model/entries.js";
import type { Cursor } from "../cursor.js";
import type { ResolvedName, VisibleNames } from "../scope.js";
import { describe, withOrigin } from "./describing.js";
import { isDefiner, targetAt } from "./target.js";

const MAX_MEMBERS = 30;

export function hover(cursor: Cursor, scope: VisibleNames, formats?: MarkupKind[]): Hover | null {
  const { span, local, meanings = [] } = targetAt(cursor, scope) ?? {};
  const entries = local ? parameterEntries(local, scope) : entriesOf(meanings, scope);
  if (!span || entries.length === 0) return null;
  const parts = entries.map((entry) => describe(entry, formats));
  const contents = { kind: parts[0]!.kind, value: parts.map(({ value }) => value).join("\n") };
  return { contents, range: scope.source.rangeOf(span) };
}

/** A class is shown with its members, and then its constructor. */
function entriesOf([meaning, ...others]: ResolvedName[], scope: VisibleNames): Entry[] {
  if (!meaning) return [];
  const shown = (each: ResolvedName): Entry =>
    withOrigin({ ...scope.originOf(each), entry: each.entry }, scope.source.path);
  const { name, kind, seeAlso } = meaning.entry;
  if (kind !== "context") return [shown(meaning)];
  const functor = `${name}:${name}`;
  const members = [...(meaning.source?.entries.keys() ?? [])].filter(
    (each) => each.startsWith(`${name}:`) && each !== functor,
  );
  return [
    { ...shown(meaning), seeAlso: seeAlso.length > 0 ? seeAlso : members.slice(0, MAX_MEMBERS) },
    ...others
      .filter(({ entry }) => entry.name === functor)
      .slice(0, 1)
      .map(({ entry }) => entry),
  ];
}

/** What a function's documentation says of one parameter. `num-w` may describe `w`. */
function parameterEntries({ written: name, owner = "", enclosing }: Reference, scope: VisibleNames): Entry[] {
  const { params = [], source } = scope.source.entries.get(owner) ?? {};
  const param = params.find((each) => each.name === name) ?? params.find((each) => each.name.endsWith(`-${name}`));
  if (!param || !source || !isDefiner(enclosing)) return [];
  return [createEntry({ name, kind: "variable", anchors: [name], source, description: param.text })];
}
