// Documentation as an editor shows it.
import { basename } from "node:path";
import { MarkupKind, type MarkupContent } from "vscode-languageserver";
import { entryMarkdown } from "../../../emitters/markdown/entry.js";
import { entryText } from "../../../emitters/text/entry.js";
import type { Entry, Fact } from "../../../model/documentation.js";
import { element, prose, text } from "../../../model/prose.js";
import type { ResolvedName } from "../scope.js";

/** `formats` are those that the editor can show, the one it prefers first. */
export function describe(entry: Entry, formats: readonly MarkupKind[] = []): MarkupContent {
  if (formats[0] !== MarkupKind.Markdown) return { kind: MarkupKind.PlainText, value: entryText(entry) };
  return { kind: MarkupKind.Markdown, value: entryMarkdown(entry, { language: "newlisp" }) };
}

/** The entry, saying where it comes from unless that is the file at `here`. */
export function withOrigin({ entry, path, isStandard }: ResolvedName, here: string): Entry {
  if (path === undefined || path === here || entry.kind === "builtin") return entry;
  const file = basename(path);
  const origin = isStandard ? fact("Load with", `(module ${JSON.stringify(file)})`) : fact("Source", file);
  return { ...entry, facts: [...entry.facts, origin] };
}

function fact(label: string, code: string): Fact {
  return { label, value: prose([element("code", [text(code)])]) };
}
