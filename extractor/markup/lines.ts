// Lines of documentation, and their indentation.

export interface Line {
  text: string;
  /** Its number in the file. */
  line: number;
  /** It was underlined, or stood in a banner. */
  isTitle?: boolean;
}

const TAB_WIDTH = 4;

/** How many columns of white space open `text`. */
export function indentOf(text: string): number {
  let width = 0;
  for (let at = 0; text[at] === " " || text[at] === "\t"; at++) width += text[at] === " " ? 1 : TAB_WIDTH;
  return width;
}

export function isBlank(text: string): boolean {
  return text.trimEnd() === "";
}

/** The indentation that all lines share. */
export function marginOf(lines: readonly Line[]): number {
  let margin = Infinity;
  for (const { text } of lines) if (!isBlank(text)) margin = Math.min(margin, indentOf(text));
  return margin;
}

/** `text` without `margin` columns of its indentation, and without the white space at its end. */
function outdented(text: string, margin: number): string {
  let at = 0;
  let width = 0;
  while (width < margin && at < text.length) width += text[at++] === " " ? 1 : TAB_WIDTH;
  return (width > margin ? " ".repeat(width - margin) + text.slice(at) : text.slice(at)).trimEnd();
}

/** Takes away the indentation that all lines share, and the white space at their ends. */
export function dedentLines(lines: Line[]): Line[] {
  const margin = marginOf(lines);
  for (const line of lines) line.text = outdented(line.text, margin);
  return lines;
}

/** `dedentLines` for bare texts. */
export function dedent(texts: readonly string[]): string[] {
  return dedentLines(texts.map((text) => ({ text, line: 0 }))).map(({ text }) => text);
}

/** Makes one text of `lines`: dedented, and without blank lines at its ends. Undefined if all are blank. */
export function joinLines(lines: readonly Line[]): Line | undefined {
  const margin = marginOf(lines);
  if (margin === Infinity) return undefined;
  let first = 0;
  while (isBlank(lines[first]!.text)) first++;
  let text = outdented(lines[first]!.text, margin);
  for (let at = first + 1; at < lines.length; at++) text += `\n${outdented(lines[at]!.text, margin)}`;
  return { text: text.trimEnd(), line: lines[first]!.line };
}

export function withSingleSpaces(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, " ");
}

/** The lines of `text`, which starts at `line`. */
export function splitLines(text: string, line: number): Line[] {
  const lines: Line[] = [];
  for (let start = 0, end = 0; end >= 0; start = end + 1) {
    end = text.indexOf("\n", start);
    lines.push({ text: end < 0 ? text.slice(start) : text.slice(start, end), line: line + lines.length });
  }
  return lines;
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** The lines of a docstring that starts at `line`. The first follows the delimiter, so its indentation says nothing. */
export function docstringLines(docstring: string, line: number): Line[] {
  const [first = "", ...rest] = docstring.split(/\r\n?|\n/);
  return [first.trim(), ...dedent(rest)].map((text, index) => ({ text, line: line + index }));
}

/** How many more parentheses `code` opens than it closes. */
export function openParentheses(code: string): number {
  let open = 0;
  let quoted = false;
  for (let at = 0; at < code.length && (quoted || code[at] !== ";"); at++) {
    const character = code[at];
    if (character === "\\") at++;
    else if (character === '"') quoted = !quoted;
    else if (!quoted && character === "(") open++;
    else if (!quoted && character === ")") open--;
  }
  return open;
}

/** Marks the result of an example. */
export const RESULT_MARKER = /(?:^|[\s;)])(?:={1,2}>|-{1,2}>|→|⇒)(?:\s|$)/;
export const FENCE = /^\s*(`{3,}|~{3,})\s*([^`~]*)$/;

/** The lines that are neither in a fence nor between `<pre>` and `</pre>`. */
export function outsideCode<Own extends Line>(lines: Own[]): Own[] {
  let closer: RegExp | undefined;
  return lines.filter(({ text }) => {
    const wasOpen = closer !== undefined;
    if (closer?.test(text)) closer = undefined;
    else if (!wasOpen && text.includes("```") && FENCE.test(text)) closer = FENCE;
    if (closer === undefined && opensPre(text)) closer = END_OF_PRE;
    return !wasOpen && closer === undefined;
  });
}

export const END_OF_PRE = /<\/pre\s*>/i;
export const MENTIONS_PRE = /<\/?pre\b/i;

/** Whether a `<pre>` is open at the end of a line. One in quotes is only talked about. */
export function opensPre(text: string): boolean {
  const last = MENTIONS_PRE.test(text) ? text.match(/(?<!['`])<\/?pre\b/gi)?.at(-1) : undefined;
  return last !== undefined && last[1] !== "/";
}
