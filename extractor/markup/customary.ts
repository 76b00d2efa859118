// The customs of text that has no markup, such as Lisp docstrings: indented code, bullets, and `quoted' names.
import type { Element, ElementContent } from "hast";
import { codeBlock, element, prose, text } from "../../model/prose.js";
import { isRule } from "./frames.js";
import { isTitleLike } from "./headings.js";
import { dedent, indentOf, isBlank, type Line } from "./lines.js";
import type { Markup } from "./markup.js";
import { fenced, tableAt } from "./newlispdoc/code-blocks.js";
import { withoutPunctuation } from "./newlispdoc/spans.js";
import { breakBetween, describesAction, hasStop, widthOf } from "./sentences.js";

const BULLET = /^\s*(?:[-*•]|(\d{1,2})[.)]) +(?=\S)/;
/** A line that opens with a form, rather than with a remark in parentheses. */
const CODE = /^\s*(?:\([^\s()]+(?:\s.*)?\)\s*(?:(?:;|=+>|-+>).*)?$|\((?:def|let|with-|lambda)|[*>] \(|\$ \w)/;
/** Some authors indent the first line of a paragraph. */
const SENTENCE = /^ {1,4}\p{Lu}[\p{L}-]*,?(?: [\p{L}'-]+,?){4}/u;

interface LineGroup {
  type: "paragraph" | "item" | "code";
  lines: string[];
  line: number;
}

export const customary: Markup = (passage, firstLine) => {
  const lines = passage.split("\n").map((text, index) => ({ text: text.trimEnd(), line: firstLine + index }));
  const width = widthOf(lines);
  const children: Element[] = [];
  let margin = 0;
  for (const run of runsOf(lines)) {
    if (run.type === "element") children.push(run);
    else if (run.type === "paragraph") for (const paragraph of paragraphsOf(run.lines, width)) children.push(paragraph);
    else if (run.type === "item") {
      if (!lastElementOf(children, /^[uo]l$/)) margin = indentOf(run.lines[0]!);
      addItem(children, run.lines, indentOf(run.lines[0]!) > margin + 1);
    } else {
      const code = withoutIndentation(run.lines, 0).join("\n").trimEnd();
      children.push(codeBlock({ code, line: run.line, language: /^(\(|;|[*>] \()/m.test(code) ? undefined : "text" }));
    }
  }
  return prose(children);
};

function runsOf(lines: Line[]): (LineGroup | Element)[] {
  const runs: (LineGroup | Element)[] = [];
  let run: LineGroup | undefined;
  for (let index = 0; index < lines.length; index++) {
    const { text: line, line: number } = lines[index]!;
    const previous = lines[index - 1]?.text ?? "";
    const start = (type: LineGroup["type"]): unknown => runs.push((run = { type, lines: [line], line: number }));
    const isAfterBreak = isBlank(previous);
    const isOpening = isAfterBreak || previous.endsWith(":") || !run;
    const isIndented = /^[ \t]/.test(line);
    const isInCode =
      run?.type === "code" && (isIndented || CODE.test(line) || (!isAfterBreak && !/^[ \t]/.test(run.lines[0]!)));
    const block = line === "" || isInCode ? undefined : blockAt(lines, index, isOpening && !isIndented);
    if (block) {
      if (block.node) runs.push(block.node);
      [index, run] = [block.next - 1, undefined];
    } else if (line === "") {
      if (run?.type === "code") run.lines.push("");
    } else if (isAfterBreak && SENTENCE.test(line) && run?.type !== "item") start("paragraph");
    // A call pattern, then what it does.
    else if (
      run?.type === "code" &&
      CODE.test(previous) &&
      !/^\s/.test(previous) &&
      /^\s*\p{Lu}\p{Ll}/u.test(line) &&
      describesAction(line.trim())
    )
      start("paragraph");
    else if (isInCode) run!.lines.push(line);
    else if ((isOpening || (isIndented && hasStop(previous))) && CODE.test(line)) start("code");
    else if (BULLET.test(line) && (isOpening || run?.type === "item" || BULLET.test(lines[index + 1]?.text ?? "")))
      start("item");
    else if (isOpening && isIndented && run?.type !== "item") start("code");
    else if (isAfterBreak || !run || run.type === "code") start("paragraph");
    else run.lines.push(line);
  }
  return runs;
}

/** A fence, a table, an underlined heading or a rule. */
function blockAt(lines: Line[], index: number, opensBlock: boolean): { node?: Element; next: number } | undefined {
  const { text: line } = lines[index]!;
  const code = fenced(lines, index) ?? (opensBlock ? tableAt(lines, index) : undefined);
  if (code) return { node: code.block && codeBlock({ ...code.block, noRun: true }), next: code.next };
  if (isRule(line)) return { next: index + 1 };
  const underline = lines[index + 1]?.text.trim() ?? "";
  const isHeading = isBlank(lines[index - 1]?.text ?? "") || isRule(lines[index - 1]!.text);
  if (!isHeading || !/^(?:={3,}|-{3,}|~{3,}|\*{3,})$/.test(underline) || !isTitleLike(line.trim())) return undefined;
  return { node: element(underline[0] === "=" ? "h3" : "h4", [text(line.trim())]), next: index + 2 };
}

function paragraphsOf(lines: string[], width: number): Element[] {
  const paragraphs: string[][] = [[""]];
  lines.forEach((line, index) => {
    const gap = index > 0 && breakBetween(lines[index - 1]!, line, lines[index + 1], width);
    if (gap === "paragraph") paragraphs.push([]);
    const pieces = paragraphs.at(-1)!;
    if (gap) pieces.push(line.trim());
    else pieces[pieces.length - 1] += (index > 0 ? "\n" : "") + line.trim();
  });
  return paragraphs.map((pieces) =>
    element("p", pieces.flatMap((piece) => [element("br"), ...inline(piece)]).slice(1)),
  );
}

/** An item that is indented deeper than the first of its list goes into the item before it. */
function addItem(children: ElementContent[], lines: string[], isNested: boolean): void {
  const outer = lastElementOf(children, /^[uo]l$/);
  const parent = isNested && outer ? lastElementOf(outer.children, /^li$/)!.children : children;
  const [bullet, number] = BULLET.exec(lines[0]!)!;
  const tag = number === undefined ? "ul" : "ol";
  if (lastElementOf(parent, /^[uo]l$/)?.tagName !== tag)
    parent.push(element(tag, [], Number(number) > 1 ? { start: Number(number) } : {}));
  const content = [lines[0]!.slice(bullet.length), ...lines.slice(1)].map((line) => line.trim()).join("\n");
  lastElementOf(parent, /^[uo]l$/)!.children.push(element("li", inline(content)));
}

function lastElementOf(nodes: ElementContent[], tag: RegExp): Element | undefined {
  const last = nodes.at(-1);
  return last?.type === "element" && tag.test(last.tagName) ? last : undefined;
}

const SPAN =
  /(`[^`'\s][^`'\n]{0,200}[`']|\[[^[\]]{1,200}\]\(https?:\/\/[^\s()]{1,2000}\)|\bhttps?:\/\/[^\s<>"]{1,2000})/;

function inline(content: string): ElementContent[] {
  return content.split(SPAN).flatMap((part, index): ElementContent[] => {
    if (index % 2 === 0) return part === "" ? [] : [text(part)];
    if (part.startsWith("`")) return [element("code", [text(part.slice(1, -1))])];
    const [, label, target] = /^\[(.*?)\]\((.*)\)$/s.exec(part) ?? [];
    if (label !== undefined) return [element("a", [text(label)], { href: target })];
    const href = withoutPunctuation(part);
    return [element("a", [text(href)], { href }), ...(href === part ? [] : [text(part.slice(href.length))])];
  });
}

/** Takes off the indentation that the lines from `first` on have in common. Emacs sets tabs eight apart. */
export function withoutIndentation(lines: string[], first: number): string[] {
  const spaced = lines.map((line) => line.replace(/^[ \t]+/, (space) => space.replace(/ {0,7}\t/g, " ".repeat(8))));
  return [...spaced.slice(0, first).map((line) => line.trimStart()), ...dedent(spaced.slice(first))];
}
