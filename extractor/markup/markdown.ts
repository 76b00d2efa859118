// Markdown as GitHub reads it.
import type { ElementContent, Root } from "hast";
import type { Code, Html } from "mdast";
import rehypeRaw from "rehype-raw";
import remarkRehype, { defaultHandlers, type Options } from "remark-rehype";
import { unified } from "unified";
import { element, text } from "../../model/prose.js";
import type { Markup, PassageContext } from "./markup.js";
import { withinLimits } from "./limits.js";
import { parseMarkdown } from "./markdown-parser.js";
import { DROPPED_TAGS, KEPT_TAGS, sanitize } from "./sanitize.js";

export const markdown: Markup = withinLimits((passage, line, context) => {
  const tree = parseMarkdown(passage);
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
