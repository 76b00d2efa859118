// Writes the `@syntax` and `@param` of a comment from the definition that it describes.
import { Position, Range, TextEdit } from "vscode-languageserver";
import { signatureOf, type Signature, type SourceDefinition } from "../../../extractor/newlisp/code/definition.js";
import { termOf } from "../../../extractor/newlisp/code/forms.js";
import { nameInSyntax } from "../../../extractor/tags/call-patterns.js";
import type { Entry } from "../../../model/documentation.js";
import type { Document } from "../document.js";
import { TAG } from "../references/doc-text.js";
import { commentAround, type DocCommentLine } from "./doc-comment.js";
import { readPattern } from "./patterns.js";

/** A tag, and the last of the lines that continue it. */
interface Tagged extends DocCommentLine {
  tag: string;
  /** Where its content starts in `text`. */
  at: number;
  lastLine: number;
}

/** A parameter as the comment is to have it. */
interface Aligned {
  name: string;
  optional: boolean;
  /** What the comment has called it so far. */
  old?: string;
  /** The definition takes it through `(args)`. */
  isExtra?: true;
}

export function skeletonOf({ name, lambda }: SourceDefinition, { syntax: [pattern = ""] }: Entry): string[] {
  const { parameters, variadic } = signatureOf(lambda!);
  // The entry knows whether it is called as a method or as a functor.
  const { 1: operator = name, 2: object } = /^\((:\S+(?= ([^\s)]+))|[^\s)]+)/.exec(pattern) ?? [];
  const head = object === undefined ? operator : `${operator} <${object}>`;
  return [
    `;; @syntax ${patternOf(head, parameters, variadic)}`,
    ...parameters.map((parameter) => `;; @param <${parameter.name}>`),
    ";; @return",
  ];
}

/** Empty if the comment agrees with the definition. What the author wrote about a parameter stays while that does. */
export function signatureEdits({ name, commentLine }: Entry, source: Document): TextEdit[] {
  const lambda = source.parsed.outline.definitions.findLast((each) => each.name === name)?.lambda;
  const tags = tagsOfEntry(commentAround(source, commentLine! - 1), commentLine! - 1);
  const [patterns, params] = [tags.filter(({ tag }) => tag === "syntax"), tags.filter(({ tag }) => tag === "param")];
  const [pattern] = patterns;
  const written = pattern?.text.slice(pattern.at).trimEnd() ?? "";
  // Of several patterns, each may rightly show only some of the parameters.
  const isPlain = pattern ? /^\([^()|]*\)$/.test(written) && isAbout(written, name) : params.length > 0;
  if (!lambda || patterns.length > 1 || !isPlain) return [];

  const signature = signatureOf(lambda);
  const spans = readPattern(written).parameters.slice(/^\(\s*:/.test(written) ? 1 : 0);
  const stated = pattern
    ? spans.map(({ start, end }) => ({ name: bare(written.slice(start, end)), optional: isInBrackets(written, start) }))
    : params.map((param) => ({ name: nameOfParam(param), optional: false }));
  const aligned = align(stated, signature);
  const edits = paramEdits(params, aligned, source);
  const isSame = aligned.length === stated.length && aligned.every((each, at) => each.name === stated[at]!.name);
  if (!pattern || isSame) return edits;
  const head = written.slice(1, spans[0]?.start ?? -1).replace(/[\s[]+$/, "");
  const from = pattern.column + pattern.at;
  const range = Range.create(pattern.line, from, pattern.line, from + written.length);
  return [TextEdit.replace(range, patternOf(head, aligned, signature.variadic && written.includes(".."))), ...edits];
}

function isAbout(pattern: string, name: string): boolean {
  return termOf(nameInSyntax(pattern)) === termOf(name);
}

/** Parameters pair up by name, where `num-w` stands for `w`, and the rest in their order. */
function align(stated: Signature["parameters"], { parameters, variadic }: Signature): Aligned[] {
  const unpaired = [...stated];
  const take = (isWanted: (name: string) => boolean): Signature["parameters"][0] | undefined => {
    const at = unpaired.findIndex(({ name }) => isWanted(name));
    return at < 0 ? undefined : unpaired.splice(at, 1)[0];
  };
  const exact = parameters.map(({ name }) => take((each) => each === name));
  const kept = parameters.map(({ name }, at) => exact[at] ?? take((each) => each.endsWith(`-${name}`)));
  const aligned = parameters.map(({ name, optional }, at): Aligned => {
    const old = kept[at] ?? take(() => true);
    return { name: kept[at]?.name ?? name, optional: optional || (old?.optional ?? false), old: old?.name };
  });
  return [
    ...aligned,
    ...(variadic ? unpaired.map((each) => ({ ...each, old: each.name, isExtra: true as const })) : []),
  ];
}

/** Rewrites the tags in the order of the parameters, if the comment describes any. */
function paramEdits(params: Tagged[], aligned: Aligned[], { lines }: Document): TextEdit[] {
  const [first] = params;
  if (!first) return [];
  const unpaired = new Set(params);
  const take = (isWanted: (name: string) => boolean): Tagged | undefined => {
    const found = [...unpaired].find((param) => isWanted(nameOfParam(param)));
    if (found) unpaired.delete(found);
    return found;
  };
  const named = aligned.map(
    ({ name, old = name }) =>
      take((each) => each === old) ?? take((each) => each === name || name.endsWith(`-${each}`)),
  );
  const texts = aligned.map(({ name, old, isExtra }, at) => {
    // A tag that nothing else claims is taken for that of a renamed parameter, and not of a new one.
    const param = named[at] ?? (old === undefined ? undefined : take(() => true));
    if (!param && isExtra) return "";
    if (!param) return `${lines[first.line]!.slice(0, first.column + first.at).trimEnd()} <${name}>\n`;
    const [head, from] = [lines[param.line]!, param.column + param.at];
    const own = nameOfParam(param);
    const renamed = name.endsWith(`-${own}`) ? head : head.slice(0, from) + head.slice(from).replace(own, () => name);
    return `${[renamed, ...lines.slice(param.line + 1, param.lastLine + 1)].join("\n")}\n`;
  });
  const before = params.map(({ line, lastLine }) => `${lines.slice(line, lastLine + 1).join("\n")}\n`);
  if (texts.join("") === before.join("")) return [];
  return params.map(({ line, lastLine }, at) =>
    TextEdit.replace(
      Range.create(Position.create(line, 0), Position.create(lastLine + 1, 0)),
      at === 0 ? texts.join("") : "",
    ),
  );
}

/** One comment may describe several entries, each from its `@syntax` on. */
function tagsOfEntry(comment: DocCommentLine[], firstLine: number): Tagged[] {
  const tags: Tagged[] = [];
  const indentOf = ({ text }: DocCommentLine): number => text.search(/\S/);
  for (const line of comment.filter((each) => each.line >= firstLine)) {
    const [match, last] = [TAG.exec(line.text), tags.at(-1)];
    const tag = match?.[1]!.toLowerCase();
    if (tag === "syntax" && last && last.tag !== "syntax" && tags.some((each) => each.tag === "syntax")) break;
    if (tag) tags.push({ ...line, tag, at: match![0].length, lastLine: line.line });
    else if (last?.lastLine === line.line - 1 && indentOf(line) > indentOf(last)) last.lastLine = line.line;
  }
  return tags;
}

function patternOf(head: string, parameters: Signature["parameters"], isOpen: boolean): string {
  const words = parameters.map(({ name, optional }) => (optional ? `[<${name}>]` : `<${name}>`));
  return `(${[head, ...words, ...(isOpen ? ["..."] : [])].join(" ")})`;
}

function nameOfParam({ text, at }: Tagged): string {
  return bare(/^\S*/.exec(text.slice(at))![0]);
}

function bare(word: string): string {
  return word.replace(/^[['<]+|[\]>:]+$/g, "");
}

function isInBrackets(pattern: string, offset: number): boolean {
  const before = pattern.slice(0, offset);
  return before.split("[").length > before.split("]").length;
}
