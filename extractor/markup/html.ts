// HTML as a markup. Formats that other readers turn into HTML pass through here too.
import rehypeParse from "rehype-parse";
import { unified } from "unified";
import type { Prose } from "../../model/documentation.js";
import type { Markup } from "./markup.js";
import { withinLimits } from "./limits.js";
import { sanitize, type LineOf } from "./sanitize.js";

const parser = unified().use(rehypeParse, { fragment: true }).freeze();

export function parseHtml(source: string, lineOf: LineOf): Prose {
  return sanitize(parser.parse(source), lineOf);
}

export const html: Markup = withinLimits((passage, line) => parseHtml(passage, (own) => line + own - 1));
