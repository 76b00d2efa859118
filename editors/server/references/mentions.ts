// Finds the names that a source file's comments and docstrings mention.
import { headOf, MAIN, termOf, walk } from "../../../extractor/newlisp/code/forms.js";
import { contextAt, countUpTo } from "../../../extractor/newlisp/code/outline.js";
import { runsOf } from "../../../extractor/newlisp/comments/runs.js";
import type { Reference } from "../../../extractor/newlisp/references/reference.js";
import type { ParsedFile } from "../../../extractor/newlisp/static.js";
import { parametersInSyntax } from "../../../extractor/tags/call-patterns.js";
import type { Span, SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import type { Page } from "../../../model/documentation.js";
import { entriesOfModule, proseOfEntry } from "../../../model/entries.js";
import { codeBlocksOf } from "../../../model/prose.js";
import { linesOf, mentionsIn, type DocLine } from "./doc-text.js";

interface DocBlock extends Span {
  lines: DocLine[];
  isExample?: boolean;
}

/** `references` are those of the file's code, and `page` is what reading made of it. */
export function mentionsInSource(parsed: ParsedFile, references: readonly Reference[], page?: Page): Reference[] {
  const { lines, outline } = parsed;
  const described = (page?.modules ?? [])
    .flatMap(entriesOfModule)
    .flatMap((entry) => (entry.commentLine === undefined ? [] : { line: entry.commentLine, entry }))
    .sort((a, b) => a.line - b.line);
  const bindings = references
    .filter(({ role }) => role === "binding")
    .map(({ start, written }) => ({ line: lines.lineAt(start), written }));
  const forms = parsed.tree.forms.map(({ start, end }) => ({ line: lines.lineAt(start), last: lines.lineAt(end) }));
  const between = <Item extends { line: number }>(items: Item[], first: number, last: number): Item[] =>
    items.slice(countUpTo(items, first - 1), countUpTo(items, last));
  const localsOfForms = new Map<object | undefined, Set<string>>();
  const codeLines = codeLinesOf(page);

  return [...commentBlocks(parsed), ...docstringBlocks(parsed)].flatMap((block) => {
    const [first, last] = [lines.lineAt(block.start), lines.lineAt(block.end)];
    const subjects = between(described, first, last).map(({ entry }) => entry);
    const parameters = new Set(subjects.flatMap(({ syntax }) => syntax.flatMap(parametersInSyntax)));
    // The form that holds the text, or follows it.
    const form = [forms[countUpTo(forms, last + 1) - 1]].find((each) => each && each.last >= first);
    if (!localsOfForms.has(form)) {
      localsOfForms.set(form, new Set(form && between(bindings, form.line, form.last).map(({ written }) => written)));
    }
    const around = contextAt(outline, first);
    return mentionsIn(block.lines, {
      context: subjects[0]?.context ?? (around === MAIN && !subjects[0] ? page?.modules[0]?.context : around) ?? MAIN,
      isParameter: (name) => parameters.has(name) || localsOfForms.get(form)!.has(name),
      isSubject: (name) => subjects.some((entry) => termOf(entry.name) === name),
      isCode: ({ text }) => block.isExample === true || codeLines.has(text.trim()),
    });
  });
}

function commentBlocks({ text, tree, lines }: ParsedFile): DocBlock[] {
  let next = 0;
  return runsOf(text, tree.comments, lines).map(({ start, end }) => {
    const own: DocLine[] = [];
    for (let comment; (comment = tree.comments[next]) && comment.start < end; next++) {
      const content = comment.text.replace(/^(?:;+|#+)/, "");
      own.push({ start: comment.end - content.length, text: content });
    }
    return { start, end, lines: own };
  });
}

/** The strings that are documentation, and no data of the program. */
function docstringBlocks({ text, outline }: ParsedFile): DocBlock[] {
  const found = new Map<SyntaxNode, boolean>();
  const collect = (form: SyntaxNode): void =>
    walk(form, (node) => {
      if (node.type === "string" && !found.has(node)) found.set(node, false);
      const isExample = /^examples?$/i.test(headOf(node) ?? "");
      if (node.type === "list" && isExample) for (const item of node.items.slice(1)) found.set(item, true);
      return true;
    });
  for (const { docstring, lambda: { parameters = [], body = [] } = {} } of outline.definitions) {
    for (const node of [docstring, ...parameters]) if (node?.type === "string") collect(node);
    for (const [index, form] of body.entries()) {
      const isDocstring = index === 0 && form.type === "string" && body.length > 1;
      if (!isDocstring && !/^(info|param|returns)$/.test(termOf(headOf(form) ?? ""))) break;
      collect(form);
    }
  }
  for (const { form } of outline.docForms) collect(form);
  return [...found].flatMap(([{ type, start, end }, isExample]) => {
    if (type !== "string") return [];
    const [opening, closing] = text[start] === "[" ? ["[text]".length, "[/text]".length] : [1, 1];
    const content = text.slice(start + opening, end - closing);
    // Each replacement is as long as its escape, so that the offsets hold.
    const plain = text[start] === '"' ? content.replaceAll('\\"', ' "').replaceAll("\\n", " \n") : content;
    return { start, end, lines: linesOf(plain, start + opening), isExample };
  });
}

/** Each markup has its own ways to mark code, so the page is asked which lines are that. */
function codeLinesOf(page: Page | undefined): Set<string> {
  const prose = (page?.modules ?? []).flatMap((module) => [
    ...module.body.flatMap((block) => (block.type === "prose" ? block.prose : [])),
    ...entriesOfModule(module).flatMap(proseOfEntry),
  ]);
  const lines = prose.flatMap(codeBlocksOf).flatMap(({ code }) => code.split("\n"));
  return new Set(lines.map((line) => line.trim()).filter((line) => line !== ""));
}
