// The decoration around comments: rules, boxes, and titles in banners.
import { HAS_WORD, isTitleLike } from "./headings.js";
import { indentOf, marginOf, outsideCode, type Line } from "./lines.js";

const STROKES = "-=*#;_+─━═";
const ORNAMENTS = `${STROKES}/\\.~<>:%^@$•·│║┌┐└┘├┤╔╗╚╝`;
const escaped = (characters: string): string => characters.replace(/[\\^-]/g, "\\$&");
const ONLY_ORNAMENTS = new RegExp(`^[\\s${escaped(ORNAMENTS)}]*$`);
const THREE_STROKES = new RegExp(`(?:[${escaped(STROKES)}].*?){3}`);

/** Whether a line is only decoration. */
export function isRule(text: string): boolean {
  if (text.length < 3 || !ONLY_ORNAMENTS.test(text)) return false;
  const opening = text.trimStart().slice(0, 40);
  return THREE_STROKES.test(opening) || /\S{5}/.test(opening);
}

/** A banner opens with a stroke, or closes with several. */
const MAY_BE_BANNER = /^[\s!]*(?:[-=*#_~─━═]|[/<>+%:]{4})|[-=*#;_~─━═]{5}|\];;/;

/**
 * The title in a line that has its decoration beside it: `--- Lists ---`, `==={ Lists }===`, `LISTS------`, or
 * `- Lists -`, which is `light`.
 */
export function bannerOf(text: string): { title: string; light: boolean } | undefined {
  if (text.length > 300 || !MAY_BE_BANNER.test(text)) return undefined;
  const line = text.trim().replace(/^!\s*/, "");
  const isFiller = (at: number): boolean => line[at] === " " || line[at] === "\t" || ORNAMENTS.includes(line[at]!);
  let [start, end] = [0, line.length];
  while (start < end && isFiller(start)) start++;
  while (end > start && isFiller(end - 1)) end--;
  if (start === end || end - start === line.length) return undefined;
  if (/<\/?(?:p|b|i|h\d|br|pre|li|ul|tt|em)>/i.test(line)) return undefined;
  // Signs that touch a word may be its own: `*debug*`, `C++`, `<name>`, a full stop.
  start -= /\s[*+$<.:@%]$/.test(line.slice(0, start)) ? 1 : 0;
  end += /^[+*#>.]{1,2}(?=\s|$)/.exec(line.slice(end))?.[0].length ?? 0;
  const [left, right] = [line.slice(0, start), line.slice(end)];
  const isHeavy =
    /^(?:[-=*#_~─━═]{3}|## |([/<>+%:])\1{3})/.test(left) || /[-=*#;_~─━═]{5}/.test(right) || /^\[.*\];{2,}$/.test(line);
  const light = !isHeavy && /^(?:-{1,2}|={1,2}|\*\*|~{1,2}) +$/.test(left) && left.trim() === right.trim();
  if (!light && (!isHeavy || left.includes("->") || left.includes("=>"))) return undefined;
  const title = line.slice(start, end).replace(/^[[{]\s*(.*\S)\s*[\]}]$/, "$1");
  return HAS_WORD.test(title) ? { title, light } : undefined;
}

const RIGHT_EDGE = /\s(?:[;#*]{1,4}|[|│║])$/;
const LEFT_EDGE = /^\s*(?:[#*]{1,4}|[|│║])(?=\s)/;

/** Whether a line ends as the edge of a box does, or opens a comment of Java's. Few do, and then there is no box. */
export function mayBeBoxed({ text }: Line): boolean {
  return text !== "" && ";#*|│║".includes(text[text.length - 1]!);
}

/** The lines of a comment without the edges of a box around them, or the stars of one that imitates Java's. */
export function unboxed(texts: string[]): string[] {
  if (/^\s*\/\*\*?$/.test(texts[0] ?? ""))
    return texts.map((text) => text.replace(/^\s*(?:\/\*\*?|\*\/|\*)(?=\s|$)/, ""));
  const hasEdge = (text: string): boolean => RIGHT_EDGE.test(text.slice(-6));
  const edged = texts.filter(hasEdge);
  // One line may just end in a sign: "multiplies with *".
  if (edged.length === 0 || (edged.length === 1 && !edged[0]!.endsWith(";") && !texts.some(isRule))) return texts;
  const bordered = texts.map((text) => (/^\s*[|+][-=]{5,}[|+]$/.test(text) ? "-----" : text));
  const content = bordered.filter((text) => text !== "" && !isRule(text) && !bannerOf(text));
  // A table has bars between its cells too.
  if (content.some((text) => text.split("|").length > 3)) return texts;
  const isClosed = content.length < bordered.length && content.every((text) => hasEdge(text) && LEFT_EDGE.test(text));
  const isOwn = (text: string): boolean => !isClosed && (text.endsWith("|") || bannerOf(text) !== undefined);
  return bordered.map((text) => {
    if (/^\s{4,}\S+$/.test(text) && hasEdge(text) && content.some(hasEdge)) return "";
    if (!hasEdge(text) || isRule(text) || isOwn(text)) return text;
    const inner = text.slice(0, -6) + text.slice(-6).replace(RIGHT_EDGE, "");
    return (isClosed ? inner.replace(LEFT_EDGE, "") : inner).trimEnd();
  });
}

const THREE_ORNAMENTS = /[-=*#;_+─━═/\\.~<>:%^@$•·]{3}/;
const BETWEEN_STROKES = /^\s*[-=*~]{1,2} .*[-=*~]$/;

function mayHaveFrame({ text }: Line): boolean {
  return text.length > 2 && (THREE_ORNAMENTS.test(text) || BETWEEN_STROKES.test(text) || isRule(text));
}

/** `lines` with their rules made blank, and their titles marked and undecorated. Code and tables keep theirs. */
export function withoutFrames(lines: Line[]): Line[] {
  if (!lines.some(mayHaveFrame)) return lines;
  const open = new Set(outsideCode(lines));
  const textAt = (index: number): string => lines[index]?.text ?? "";
  const margin = marginOf(lines);
  const isIndented = (index: number): boolean => textAt(index) !== "" && indentOf(textAt(index)) >= margin + 2;
  const isPartOfBlock = (index: number): boolean =>
    (/\S {2,}\S|\+.*\+/.test(textAt(index)) &&
      (/\S {2,}\S|\|/.test(textAt(index - 1)) || textAt(index + 1).includes("|"))) ||
    (isIndented(index) && (/^\s*;/.test(textAt(index)) || (isIndented(index - 1) && isIndented(index + 1))));
  return lines.map((line, index) => {
    const { text } = line;
    if (!open.has(line) || text === "") return line;
    if (isRule(text)) return isPartOfBlock(index) ? line : { ...line, text: "" };
    const banner = /^\s*;/.test(text) ? undefined : bannerOf(text);
    if (banner) return { ...line, text: banner.title, isTitle: isTitleLike(banner.title) };
    const underline = textAt(index + 1).trim();
    const isUnderlined = /^(?:-{3,}|={3,})$/.test(underline) && Math.abs(underline.length - text.trim().length) <= 2;
    const standsApart = textAt(index - 1) === "" && index + 2 < lines.length;
    return isUnderlined && standsApart && isTitleLike(text.trim()) ? { ...line, isTitle: true } : line;
  });
}
