// The customs of Lisp docstrings, which have no markup: indented code, bullets, and `quoted' names.
import type { Element, ElementContent } from "hast";
import { codeBlock, element, prose, text } from "../../model/prose.js";
import { dedent } from "../markup/lines.js";
import type { Markup } from "../markup/markup.js";

const BULLET = /^\s*[-*•] +(?=\S)/;
/** A line that opens with a form, rather than with a remark in parentheses. */
const CODE = /^\s*(?:\([^\s()]+(?:\s.*)?\)\s*(?:(?:;|=+>|-+>).*)?$|\((?:def|let|with-|lambda)|[*>] \()/;

/** Some authors indent the first line of a paragraph. */
const SENTENCE = /^ {1,4}\p{Lu}[\p{L}-]*,?(?: [\p{L}'-]+,?){4}/u;

interface Run {
  type: "paragraph" | "item" | "code";
  lines: string[];
  line: number;
}

export const customary: Markup = (passage, firstLine) => {
  const children: Element[] = [];
  for (const { type, lines, line } of runsOf(passage.split("\n"), firstLine)) {
    if (type === "code") {
      const code = withoutIndentation(lines, 0).join("\n").trimEnd();
      children.push(codeBlock({ code, line, language: /^(\(|;|[*>] \()/m.test(code) ? undefined : "text" }));
      continue;
    }
    const content = inline(lines.map((own) => own.trim()).join("\n"));
    if (type === "paragraph") children.push(element("p", content));
    else if (children.at(-1)?.tagName === "ul") children.at(-1)!.children.push(element("li", content));
    else children.push(element("ul", [element("li", content)]));
  }
  return prose(children);
};

function runsOf(lines: string[], firstLine: number): Run[] {
  const runs: Run[] = [];
  lines.forEach((line, index) => {
    const run = runs.at(-1);
    const previous = lines[index - 1] ?? "";
    const start = (type: Run["type"], content: string = line): void => {
      runs.push({ type, lines: [content], line: firstLine + index });
    };
    const isAfterBreak = previous.trim() === "";
    const isOpening = isAfterBreak || previous.trimEnd().endsWith(":");
    const isIndented = /^ /.test(line);
    if (line.trim() === "") {
      if (run?.type === "code") run.lines.push("");
    } else if (isAfterBreak && SENTENCE.test(line)) start("paragraph");
    else if (run?.type === "code" && (isIndented || CODE.test(line) || (!isAfterBreak && !/^ /.test(run.lines[0]!)))) {
      run.lines.push(line);
    } else if (isOpening && CODE.test(line)) start("code");
    else if (BULLET.test(line) && (isOpening || run?.type === "item")) start("item", line.replace(BULLET, ""));
    else if (isOpening && isIndented && run?.type !== "item") start("code");
    else if (isAfterBreak || !run || run.type === "code") start("paragraph");
    else run.lines.push(line);
  });
  return runs;
}

function inline(content: string): ElementContent[] {
  return content
    .split(/(`[^`'\s][^`'\n]{0,200}[`']|\bhttps?:\/\/[^\s<>"]{0,2000}[^\s<>".,;:!?)'])/)
    .flatMap((part, index): ElementContent[] => {
      if (index % 2 === 0) return part === "" ? [] : [text(part)];
      return [
        part.startsWith("`") ? element("code", [text(part.slice(1, -1))]) : element("a", [text(part)], { href: part }),
      ];
    });
}

/** Takes off the indentation that the lines from `first` on have in common. Emacs sets tabs eight apart. */
export function withoutIndentation(lines: string[], first: number): string[] {
  const spaced = lines.map((line) => line.replace(/^[ \t]+/, (space) => space.replace(/ {0,7}\t/g, " ".repeat(8))));
  return [...spaced.slice(0, first).map((line) => line.trimStart()), ...dedent(spaced.slice(first))];
}
