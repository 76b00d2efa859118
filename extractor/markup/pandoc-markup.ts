// A format of pandoc's as a markup. Passages wait as plain text until all can be converted together.
import { countLineEnds } from "./lines.js";
import { warning, type Diagnostic } from "../../model/diagnostics.js";
import type { Prose } from "../../model/documentation.js";
import { elementsOf, textOf } from "../../model/prose.js";
import { plain, type PassageContext } from "./markup.js";
import { PANDOC_BINARY_FORMATS } from "./formats.js";
import { parseHtml } from "./html.js";
import type { LoadedMarkup } from "./index.js";
import { withinLimits } from "./limits.js";
import { convertWithPandoc, PandocUnusable, type Conversion } from "./pandoc.js";

interface PendingPassage {
  source: string;
  line: number;
  context?: PassageContext;
  prose: Prose;
}

export function pandocMarkup(format: string): LoadedMarkup {
  const waiting: PendingPassage[] = [];
  let isUsable = true;
  return {
    name: format,
    markup(source, line, context) {
      const prose = plain(source, line);
      if (isUsable && source.trim() !== "") waiting.push({ source, line, context, prose });
      return prose;
    },
    finish(file = ".") {
      const passages = waiting.splice(0);
      if (passages.length === 0) return [];
      try {
        const conversions = convertWithPandoc(
          format,
          passages.map(({ source }) => source),
        );
        passages.forEach(({ source, line, context, prose }, index) => {
          prose.children = proseOfConversion(conversions[index]!, source, line, context).children;
        });
        return [];
      } catch (error) {
        if (!(error instanceof PandocUnusable)) throw error;
        isUsable = false;
        return [pandocWarning(error, format, file)];
      }
    },
  };
}

export function pandocWarning({ message }: PandocUnusable, format: string, file: string): Diagnostic {
  const outcome = PANDOC_BINARY_FORMATS.includes(format) ? "left out" : "shown plain";
  return warning("no-pandoc", `${format} text is ${outcome}, because ${message}`, { file });
}

/** What pandoc made of `source`, which starts at `line`; or, with a warning, the source as plain text. */
export function proseOfConversion(
  conversion: Conversion,
  source: string,
  line: number,
  context?: PassageContext,
): Prose {
  if ("error" in conversion) {
    const outcome = source === "" ? "left out" : "shown plain";
    context?.warn?.("bad-markup", `pandoc cannot read this text, so it is ${outcome}: ${conversion.error}`, line);
    return plain(source, line);
  }
  for (const file of conversion.refusedFiles) {
    context?.warn?.("include-refused", `"${file}" is not included: pandoc may read no other file`, line);
  }
  const prose = withinLimits(() => parseHtml(conversion.html, () => line))(source, line, context);
  findLines(prose, source, line);
  return prose;
}

/** How far after the last find the next is looked for. It keeps the search linear. */
const SEARCH_WINDOW = 20_000;

/** Pandoc tells no positions, so code and links are looked up in the source, in their order. */
function findLines(prose: Prose, source: string, firstLine: number): void {
  let offset = 0;
  let line = firstLine;
  for (const node of elementsOf(prose)) {
    const { dataLine, href, src } = node.properties;
    if (dataLine === undefined) continue;
    const sought = String(href ?? src ?? textOf(node))
      .split("\n", 1)[0]!
      .trim();
    const found = source.slice(offset, offset + SEARCH_WINDOW).indexOf(sought);
    if (found >= 0) line += countLineEnds(source.slice(offset, offset + found));
    if (found >= 0) offset += found + sought.length;
    node.properties.dataLine = line;
  }
}
