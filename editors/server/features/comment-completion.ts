// What fits at a place in a comment: a tag, a parameter or a name. Running text gets no offers.
import { CompletionItemKind } from "vscode-languageserver";
import { parameterNamesOf } from "../../../extractor/newlisp/code/definition.js";
import { contextOf } from "../../../extractor/newlisp/code/forms.js";
import { parametersInSyntax, plainSyntax } from "../../../extractor/tags/call-patterns.js";
import { TAGS } from "../../../extractor/tags/table.js";
import type { Cursor } from "../cursor.js";
import type { Document } from "../document.js";
import { TAG, tagOf } from "../references/doc-text.js";
import type { Wanted } from "./completion.js";
import { commentAround, type DocCommentLine } from "./doc-comment.js";

const TAG_WORDS = [...[...TAGS].flatMap(([tag, { unlisted }]) => (unlisted ? [] : tag)), "link"].map((tag) => ({
  label: `@${tag}`,
  kind: CompletionItemKind.Keyword,
}));
/** What stands before a name, or before a call that holds one. */
const OPENS_CODE = /(?:(?<![\p{L}\d])'|`|<tt>|<code>)(?:\([^'`]*)?$/u;

export function wantedInComment(
  { comment, offset, position, context }: Cursor,
  document: Document,
): Wanted | undefined {
  const before = comment!.text
    .slice(0, offset - comment!.start)
    .replace(/^[;#]+/, "")
    .slice(-500);
  const typed = /(?:<|(?<=[\s()[\]'"`,>]|^))(?:[^\s()[\]'"`,<>]|(?<=-)>)*$/.exec(before)?.[0] ?? "";
  const [lead, start] = [before.slice(0, before.length - typed.length), offset - typed.length];
  if (typed.startsWith("@")) return lead.trim() === "" ? { start, words: TAG_WORDS } : undefined;

  const run = commentAround(document, position.line);
  const after = (run.at(-1)?.line ?? position.line) + 1;
  const nextCode = document.lines.findIndex((text, at) => at >= after && text.trim() !== "");
  const defined = document.parsed.outline.definitions.find(({ line }) => line === nextCode + 1);
  const tag = tagOf(lead);
  const afterTag = lead.replace(TAG, "");
  const isInPattern = tag === "syntax" && /\S\s/.test(afterTag);
  if (typed.startsWith("<") || isInPattern || (tag === "param" && afterTag === "")) {
    const own = defined ? parameterNamesOf(defined) : [];
    const names = isInPattern
      ? own
      : parametersOf(
          run.filter(({ line }) => line !== position.line),
          own,
          tag === "param",
        );
    const isBare = typed !== "" && !typed.startsWith("<");
    return {
      start,
      words: names.map((name) => ({ label: isBare ? name : `<${name}>`, kind: CompletionItemKind.Variable })),
    };
  }
  const tags = run.filter(({ line }) => line < position.line).map(({ text }) => tagOf(text));
  const isInExample = (tag ?? tags.findLast(Boolean)) === "example";
  const takesName = tag === "syntax" || tag === "see" || isInExample || OPENS_CODE.test(lead) || /^[\w-]+:/.test(typed);
  if (!takesName) return undefined;
  return { start, words: [], names: { context: (defined && contextOf(defined.name)) ?? context, seesMain: true } };
}

/** Those of the comment's call patterns, or else the definition's. */
function parametersOf(comment: DocCommentLine[], defined: string[], onlyUndescribed: boolean): string[] {
  const textsOf = (tag: string): string[] =>
    comment.flatMap(({ text }) => (tagOf(text) === tag ? text.replace(TAG, "") : []));
  const stated = textsOf("syntax").flatMap((pattern) => parametersInSyntax(plainSyntax(pattern)));
  const described = new Set(onlyUndescribed ? textsOf("param").map((text) => /[^\s<>[\]]+/.exec(text)?.[0]) : []);
  return (stated.length > 0 ? stated : defined).filter((name) => !described.has(name));
}
