// Markdown as GitHub reads it.
import type { ElementContent, Root } from "hast";
import type { Code, Html } from "mdast";
import rehypeRaw from "rehype-raw";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype, { defaultHandlers, type Options } from "remark-rehype";
import { unified } from "unified";
import { element, text } from "../../model/prose.js";
import type { Markup, PassageContext } from "../markup.js";
import { withinLimits } from "./limits.js";
import { checkDepth, DROPPED_TAGS, KEPT_TAGS, MarkupLimitError, MAX_MARKUP_DEPTH, sanitize } from "./sanitize.js";

/** The parser takes quadratic time in the emphasis marks and brackets of one paragraph. */
const MAX_MARKS = 5000;

const parser = unified().use(remarkParse).use(remarkGfm).freeze();

export const markdown: Markup = withinLimits((passage, line, context) => {
  checkParagraphs(passage);
  const tree = parser.parse(passage);
  checkDepth(tree);
  let hasHtml = false;
  const options: Options = {
    allowDangerousHtml: true,
    // Passages share a page, so their footnotes need ids of their own.
    clobberPrefix: `line-${line}-`,
    footnoteLabelTagName: "p",
    handlers: {
      code(state, node: Code) {
        const pre = defaultHandlers.code(state, node);
        pre.properties.className = node.meta?.split(/[\s,{}]+/).filter((word) => word === "no-run");
        if (/^(```|~~~)/.test(passage.substr(node.position!.start.offset!, 3))) pre.properties.dataFenced = "";
        return pre;
      },
      html(state, node: Html) {
        const placeholder = placeholderIn(node.value, passage, context);
        hasHtml ||= !placeholder;
        return placeholder ?? defaultHandlers.html(state, node);
      },
    },
  };
  const processor = unified().use(remarkRehype, options);
  const converted = processor.runSync(tree);
  const parsed = hasHtml ? (unified().use(rehypeRaw).runSync(converted) as Root) : converted;
  return sanitize(parsed, (own) => line + own - 1);
});

/** `<name>` is HTML to Markdown, and would vanish. Unless it is a tag, its author meant a parameter or text. */
function placeholderIn(html: string, passage: string, context?: PassageContext): ElementContent | undefined {
  const word = /^<([\w-]+)>$/.exec(html)?.[1];
  if (word === undefined) return undefined;
  const tag = word.toLowerCase();
  if (context?.parameters?.has(word) && !passage.includes(`</${word}>`)) return element("var", [text(word)]);
  if (KEPT_TAGS.has(tag) || tag === "picture") return undefined;
  return DROPPED_TAGS.includes(tag) && passage.includes(`</${word}>`) ? undefined : text(html);
}

function checkParagraphs(passage: string): void {
  let marks = 0;
  let fenced = false;
  for (const line of passage.split("\n")) {
    if (/^ {0,3}(```[^`]*$|~~~)/.test(line)) fenced = !fenced;
    if (fenced) continue;
    const opening = /^(?:[ \t]*(?:>|[-+*][ \t]|\d{1,9}[.)][ \t])){0,101}/.exec(line)![0];
    if ((opening.match(/[-+*>.)]/g)?.length ?? 0) > MAX_MARKUP_DEPTH) {
      throw new MarkupLimitError(`is nested more than ${MAX_MARKUP_DEPTH} deep`);
    }
    // A blank line, a list item and a table row each start anew.
    if (/[^\s>]/.test(opening) || /^\s*(\||$)/.test(line)) marks = 0;
    marks += line.match(/[*_~[\]`<]/g)?.length ?? 0;
    if (marks > MAX_MARKS) throw new MarkupLimitError(`has a paragraph with more than ${MAX_MARKS} marks`);
  }
}
