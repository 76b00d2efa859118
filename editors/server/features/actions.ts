// The code actions: fixes for findings, and help with writing a comment.
import {
  CodeActionKind,
  DiagnosticTag,
  Position,
  Range,
  TextEdit,
  type CodeAction,
  type Diagnostic,
} from "vscode-languageserver";
import { termOf } from "../../../extractor/newlisp/code/forms.js";
import type { Entry } from "../../../model/documentation.js";
import { nearestSpellings } from "../../../model/spelling.js";
import type { Document } from "../document.js";
import { commentAround } from "./doc-comment.js";
import { savedFindingsOf } from "./findings.js";
import { skeletonOf, signatureEdits } from "./signature-edits.js";

interface Fix {
  title: string;
  edits: TextEdit[];
}

/** A new fix for findings is a function and a row. The first that applies is the preferred one. */
const FIXES: ((diagnostic: Diagnostic, source: Document) => Fix | undefined)[] = [actualResult, suggestedSpelling];
const SIGNATURE_CODES = new Set<unknown>([
  "syntax-mismatch",
  "unknown-param",
  "swapped-parameters",
  "missing-parameter",
]);
/** Nothing can be read beyond these, so there is no living with them. */
const NOT_TO_IGNORE = new Set<unknown>(["syntax", "too-deep"]);

/** `diagnostics` are all of the file's. */
export function codeActions(source: Document, range: Range, diagnostics: Diagnostic[]): CodeAction[] {
  const touches = (first: number, last: number): boolean => first <= range.end.line && range.start.line <= last;
  const actionOf = ({ title, edits }: Fix, more: Partial<CodeAction> = {}): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    edit: { changes: { [source.uri]: edits } },
    ...more,
  });
  const here = diagnostics.filter(
    ({ range: { start }, tags }) => !tags?.includes(DiagnosticTag.Deprecated) && touches(start.line, start.line),
  );
  const fixes = here.flatMap((diagnostic) =>
    FIXES.flatMap((fix) => fix(diagnostic, source) ?? []).map((fix, index) =>
      actionOf(fix, { diagnostics: [diagnostic], isPreferred: index === 0 }),
    ),
  );
  const entries = [...new Set(source.entries.values())].filter(({ definition, inheritedFrom, source: { file } }) => {
    return definition?.parameters && !inheritedFrom && file === source.file;
  });
  const forEntries = entries.flatMap((entry) => {
    const { name, commentLine, source: place, definition } = entry;
    if (!touches(Math.min(commentLine ?? Infinity, place.line) - 1, definition!.endLine - 1)) return [];
    if (commentLine === undefined) return skeletonFor(entry, source).map((fix) => actionOf(fix));
    const edits = signatureEdits(entry, source);
    const title = `Bring @syntax and @param in line with the definition of ${name}`;
    const mended = here.filter(({ code }) => SIGNATURE_CODES.has(code));
    return edits.length > 0 ? actionOf({ title, edits }, mended.length > 0 ? { diagnostics: mended } : {}) : [];
  });
  const ignores = here
    .filter(({ code }, index) => !NOT_TO_IGNORE.has(code) && here.findIndex((each) => each.code === code) === index)
    .map((diagnostic) => actionOf(ignoring(diagnostic, source), { diagnostics: [diagnostic] }));
  return [...fixes, ...forEntries, ...ignores];
}

function skeletonFor(entry: Entry, source: Document): Fix[] {
  const defined = source.parsed.outline.definitions.findLast(({ name }) => name === entry.name);
  if (!defined?.lambda) return [];
  const edits = [insertLines(source, defined.line - 1, skeletonOf(defined, entry))];
  return [{ title: `Write a comment for ${entry.name}`, edits }];
}

function suggestedSpelling({ message, range: { start } }: Diagnostic, { lines }: Document): Fix | undefined {
  const [, fault = "", suggestion] = /^([^]*)did you mean (\S+)\?$/.exec(message) ?? [];
  if (suggestion === undefined) return undefined;
  // The misspelt word is one that both the line and the message have. The line may leave out its context.
  const mark = /^[@#]/.exec(suggestion)?.[0] ?? "";
  const pattern = new RegExp(String.raw`${mark}[^\s()[\]<>'"\`,#@]*[^\s()[\]<>'"\`,#@.:;]`, "g");
  const words = [...(lines[start.line] ?? "").matchAll(pattern)].filter(
    ([word]) => termOf(word) !== termOf(suggestion) && fault.includes(word),
  );
  const [nearest] = nearestSpellings(
    termOf(suggestion),
    words.map(([word]) => termOf(word)),
    1,
  );
  const found = words.find(([word]) => termOf(word) === nearest) ?? (mark === "" ? undefined : words[0]);
  if (!found) return undefined;
  const spelling = found[0].includes(":") ? suggestion : termOf(suggestion);
  const range = Range.create(start.line, found.index, start.line, found.index + found[0].length);
  return { title: `Change ${found[0]} to ${spelling}`, edits: [TextEdit.replace(range, spelling)] };
}

function actualResult({ range: { start }, code }: Diagnostic, source: Document): Fix | undefined {
  const failed = savedFindingsOf(source).find(
    ({ diagnostic }) => diagnostic.line === start.line + 1 && diagnostic.code === code,
  );
  if (!failed?.correction) return undefined;
  const { linesBelow, stated, before, actual } = failed.correction;
  const [line, statedLines] = [start.line + linesBelow, stated.split("\n")];
  const [text = "", lastText = ""] = [source.lines[line], source.lines[line + statedLines.length - 1]];
  const lead = before.trimStart();
  const at = text.indexOf(lead + statedLines[0]!.trimEnd(), /^\s*[;#]*/.exec(lead === "" ? text : "")![0].length);
  const last = statedLines.at(-1)!.trim();
  const end = statedLines.length === 1 ? at + lead.length + last.length : lastText.lastIndexOf(last) + last.length;
  const isComment = commentAround(source, line).length > 0;
  // Escapes and entities make the file differ from the example, and a string has to be kept closed.
  if (at < 0 || !lastText.includes(last) || (!isComment && /["\\{}]/.test(actual))) return undefined;
  const margin = /^\s*(?:[;#]+\s*)?/.exec(text)![0];
  const range = Range.create(line, at + lead.length, line + statedLines.length - 1, end);
  return {
    title: "Put the actual result in place",
    edits: [TextEdit.replace(range, actual.replaceAll("\n", `\n${margin}`))],
  };
}

/** The directive goes above the entry's comment or the form, as it would be text in an example or a string. */
function ignoring({ code, range: { start } }: Diagnostic, source: Document): Fix {
  const comment = commentAround(source, start.line);
  const { tree, lines } = source.parsed;
  const opensEntry = (at: number): boolean => /^\s*@syntax\b/.test(comment[at]?.text ?? "");
  const opening =
    comment.findLast(({ line }, at) => line <= start.line && opensEntry(at) && !opensEntry(at - 1)) ?? comment[0];
  const form = tree.forms.findLast((each) => lines.lineAt(each.start) <= start.line + 1);
  const isInForm = form !== undefined && lines.lineAt(form.end) > start.line;
  const line = isInForm ? lines.lineAt(form.start) - 1 : (opening?.line ?? start.line);
  const below = Number(line === 0 && source.text.startsWith("#!"));
  return { title: `Ignore ${code} here`, edits: [insertLines(source, line + below, [`; nldoc: ignore ${code}`])] };
}

/** They are indented as the line that they go before. */
function insertLines({ lines }: Document, line: number, texts: string[]): TextEdit {
  const indent = /^[ \t]*/.exec(lines[line] ?? "")![0];
  return TextEdit.insert(Position.create(line, 0), texts.map((text) => `${indent}${text}\n`).join(""));
}
