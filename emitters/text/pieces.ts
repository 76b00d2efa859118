// Spans as plain words, for the formats that have no markup for them.
import { textOfSpans, type SpanLink, type TextSpan } from "../flow/blocks.js";
import { runsOf } from "../flow/spans.js";

/** Raised and lowered text is marked, as 2 and 31 would otherwise read 231. */
export function withScriptsMarked(spans: TextSpan[]): TextSpan[] {
  const scriptOf = ({ styles }: TextSpan): string => (styles.includes("sup") ? "^" : styles.includes("sub") ? "_" : "");
  if (!spans.some(scriptOf)) return spans;
  return runsOf(spans, scriptOf).flatMap(([sign, run]) => {
    const text = textOfSpans(run);
    if (sign === "" || /^(st|nd|rd|th|[®™©*†])$/.test(text)) return run;
    const mark = (written: string): TextSpan => ({ text: written, styles: [], link: run[0]!.link });
    return /^-?[\p{L}\d]+$/u.test(text) ? [mark(sign), ...run] : [mark(`${sign}(`), ...run, mark(")")];
  });
}

/** Adds ` <url>` after each link and picture for which `urlOf` gives one, unless its text already is the URL. */
export function withUrls(spans: TextSpan[], urlOf: (link: SpanLink) => string | undefined): TextSpan[] {
  if (!spans.some(({ link, image }) => link ?? image)) return spans;
  const linkOf = ({ link, image }: TextSpan): SpanLink | undefined => link ?? (image ? { href: image } : undefined);
  return runsOf(spans, linkOf).flatMap(([link, run]) => {
    const url = link && urlOf(link);
    if (url === undefined || url.replace(/^mailto:/, "") === textOfSpans(run)) return run;
    return [...run, { text: `\u00a0<${url}>`, styles: [] }];
  });
}
