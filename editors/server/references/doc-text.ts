// Finds names in the text of documentation: in `@syntax`, `@see`, inline code and examples. In running text, only a
// name with its context counts, since any other may be a word.
import { contextOf, MAIN, qualify, termOf } from "../../../extractor/newlisp/code/forms.js";
import { outlineOf } from "../../../extractor/newlisp/code/outline.js";
import type { Reference } from "../../../extractor/newlisp/references/reference.js";
import { scanReferences } from "../../../extractor/newlisp/references/scanner.js";
import { LineMap, parseSyntax } from "../../../interpreter/reader/syntax-tree.js";

export interface DocLine {
  /** The offset of `text` in its file. */
  start: number;
  text: string;
}

interface DocScope {
  context: string;
  isParameter(name: string): boolean;
  /** Whether the text is about that name, which may then stand in it without quotes. */
  isSubject(name: string): boolean;
  /** Whether a line is code, though no tag or fence says so. */
  isCode(line: DocLine): boolean;
}

export const TAG = /^\s*@(?!link\b)([a-z][\w-]*):?\s*/i;
const FENCE = /^\s*(?:`{3,20}|~{3,20}|#\+(?:begin|end)_src)[ \t]{0,8}([\w+-]{0,30})[^`]*$/i;
const ARROW = String.raw`(?:={1,3}>|-{1,2}>|[→⇒⟶])`;
/** A comment in an example that states a result, which may name a class. */
const STATED_RESULT = new RegExp(String.raw`[;#]+(?=[ \t]*${ARROW})`, "g");
const STARTS_STEP = new RegExp(String.raw`(?:^|\n|${ARROW}|^>|\n>)[ \t]*'?$`);
const ENDS_STEP = new RegExp(String.raw`^[ \t]*(?:$|\n|;|${ARROW})`);
const OPERATOR = /^\(*\s*(?::\s*)?[<']?([^\s()<']*[^\s()<>'])/d;
const INLINE_CODE =
  /`([^`]{1,200})`|<(?:tt|code)>(.{1,200}?)<\/(?:tt|code)>|(?<![\p{L}\d])'([^\s'](?:[^']|(?<=[ (])'(?=\S)){0,200}?)'(?![\p{L}\d])/dgu;
const QUALIFIED = /(?<![^\s('"`>*[])[A-Za-z_][\w-]{0,80}:[^\s()'"`,:;<*\]/]{0,80}[^\s()'"`,:;<*\]/.]/g;
/** As in `Usage: (area 2 3)`. */
const LABEL = /^\s*(?:[A-Za-z][\w ]{0,20}:|e\.g\.)\s+/;
const NAME = /^:?[^\s()'",:]+(?::[^\s()'",:]+)?$/;

export function tagOf(text: string): string | undefined {
  return TAG.exec(text)?.[1]!.toLowerCase();
}

export function linesOf(text: string, offset: number = 0): DocLine[] {
  let start = offset;
  return text.split("\n").map((line) => ({ start: (start += line.length + 1) - line.length - 1, text: line }));
}

/** A guide's code is in fences, or is indented and starts with a parenthesis. */
export function mentionsInGuide(text: string): Reference[] {
  let inBlock = false;
  const isCode = (line: DocLine): boolean => (inBlock = (inBlock ? /^(\s{2}|\t)/ : /^(\s{2,}|\t)\(/).test(line.text));
  return mentionsIn(linesOf(text), { context: MAIN, isParameter: () => false, isSubject: () => false, isCode });
}

export function mentionsIn(lines: readonly DocLine[], scope: DocScope): Reference[] {
  const finder = new MentionFinder(scope);
  let block: "example" | "lisp" | "other" | undefined;
  let code: DocLine[] = [];
  for (const line of lines) {
    const isFenced = block === "lisp" || block === "other";
    const [fence, tag] = [FENCE.exec(line.text), isFenced ? null : TAG.exec(line.text)];
    if (!fence && !tag && (block === undefined ? scope.isCode(line) : block !== "other")) {
      code.push(line);
      continue;
    }
    finder.code(code);
    code = [];
    const labelled = slice(line, LABEL.exec(line.text)?.[0].length ?? 0);
    if (!fence && !tag && block === undefined && labelled.start > line.start && scope.isCode(labelled)) {
      code.push(labelled);
      continue;
    }
    const rest = slice(line, tag?.[0].length ?? 0);
    const name = tag?.[1]!.toLowerCase();
    if (fence) block = isFenced ? undefined : /^(newlisp|lsp|lisp|)$/i.test(fence[1]!) ? "lisp" : "other";
    else if (tag) block = name === "example" ? name : undefined;
    if (name === "example") code.push(rest);
    else if (name === "syntax") finder.pattern(rest);
    else if (name === "see") finder.related(rest);
    else if (!fence) finder.prose(rest);
  }
  finder.code(code);
  return [...finder.found.values()];
}

class MentionFinder {
  /** By their ends, so that a name which two rules find counts once. */
  readonly found = new Map<number, Reference>();

  constructor(private readonly scope: DocScope) {}

  pattern(line: DocLine): void {
    const span = OPERATOR.exec(line.text)?.indices![1];
    if (span) this.name(slice(line, ...span));
  }

  related(line: DocLine): void {
    const words = [...line.text.matchAll(/[^\s,'`]+/g)];
    if (words.length > line.text.split(",").length) return this.prose(line);
    for (const { 0: text, index } of words) this.name({ start: line.start + index, text });
  }

  prose(line: DocLine): void {
    for (const { 0: text, index } of line.text.matchAll(/[^\s()'",:`]+/g)) {
      if (this.scope.isSubject(text) && isSetOff(line.text, index, index + text.length))
        this.name({ start: line.start + index, text });
    }
    for (const { indices } of line.text.matchAll(INLINE_CODE)) {
      const span = slice(line, ...indices!.slice(1).find(Boolean)!);
      if (span.text.startsWith("(")) this.code([span], this.scope.isParameter);
      else if (!this.scope.isParameter(span.text)) this.name(span);
    }
    for (const { 0: text, index } of line.text.matchAll(QUALIFIED)) this.name({ start: line.start + index, text });
  }

  code(lines: readonly DocLine[], isParameter?: (name: string) => boolean): void {
    if (lines.length === 0) return;
    const offset = lines[0]!.start;
    // What stands between the lines, such as the marks of a comment, becomes white space.
    const padded = lines.map(({ start, text }, at) => {
      const gap = (lines[at + 1]?.start ?? 0) - start - text.length;
      return gap > 0 ? `${text}${" ".repeat(gap - 1)}\n` : text;
    });
    const text = padded.join("").replace(STATED_RESULT, (marks) => " ".repeat(marks.length));
    const [tree, lineMap] = [parseSyntax(text), new LineMap(text)];
    const code = { tree, lines: lineMap, outline: outlineOf(tree.forms, lineMap) };
    for (const reference of scanReferences(code, this.scope.context)) {
      const { start, end, written, enclosing, form, binding } = reference;
      // An example may have prose between its forms.
      const standsAlone = (): boolean =>
        STARTS_STEP.test(text.slice(Math.max(start - 80, 0), start)) && ENDS_STEP.test(text.slice(end, end + 80));
      const isCode = enclosing ?? form ?? contextOf(written) ?? standsAlone();
      if (isCode && !binding && !isParameter?.(written)) {
        this.found.set(offset + end, { ...reference, start: offset + start, end: offset + end });
      }
    }
    for (const { start, text: comment } of tree.comments) this.prose({ start: offset + start, text: comment });
  }

  private name({ start, text }: DocLine): void {
    const end = start + text.length;
    if (!NAME.test(text) || this.found.has(end)) return;
    const { context } = this.scope;
    const written = text.startsWith(":") ? termOf(text) : text;
    const name = written === text ? qualify(text, context) : text;
    const receiver = context === MAIN ? undefined : context;
    this.found.set(end, { start: end - written.length, end, written, name, context, role: "data", receiver });
  }
}

/** Whether a word is called, follows a label or is one: `(area)`, `Function: area` or `area - the size of …`. */
function isSetOff(text: string, start: number, end: number): boolean {
  const [before, after] = [text.slice(Math.max(start - 80, 0), start), text.slice(end, end + 80)];
  if (before.endsWith("(")) return true;
  return before.replace(LABEL, "").trim() === "" && /^(?::\s|\s+[-–—]+\s|:?\s*$)/.test(after);
}

function slice({ start, text }: DocLine, from: number, to?: number): DocLine {
  return { start: start + from, text: text.slice(from, to) };
}
