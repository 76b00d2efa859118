// The documentation of what is under the cursor.
import type { Hover, MarkupKind } from "vscode-languageserver";
import type { Entry } from "../../../model/documentation.js";
import { createEntry } from "../../../model/entries.js";
import type { Cursor } from "../cursor.js";
import type { Local } from "../locals.js";
import type { Scope } from "../scope.js";
import { describe, withOrigin } from "./describing.js";
import { targetAt } from "./target.js";

export function hover(cursor: Cursor, scope: Scope, formats?: MarkupKind[]): Hover | null {
  const { span, local, meanings: [meaning] = [] } = targetAt(cursor, scope) ?? {};
  const entry = local ? parameterEntry(local, cursor, scope) : meaning && withOrigin(meaning, scope.source.path);
  return entry && span ? { contents: describe(entry, formats), range: cursor.rangeOf(span) } : null;
}

/** What a function's documentation says of one parameter. `num-w` may describe `w`. */
function parameterEntry({ name, owner = "" }: Local, { context }: Cursor, scope: Scope): Entry | undefined {
  const { params = [], source } = scope.meanings(owner, context)[0]?.entry ?? {};
  const param = params.find((each) => each.name === name) ?? params.find((each) => each.name.endsWith(`-${name}`));
  return param && source && createEntry({ name, kind: "variable", anchors: [name], source, description: param.text });
}
