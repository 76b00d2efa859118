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
  return !/\S/.test(text);
}

/** Takes away the indentation that all lines share, and the white space at their ends. */
export function dedent(lines: readonly string[]): string[] {
  let shared = Infinity;
  for (const line of lines) if (!isBlank(line)) shared = Math.min(shared, indentOf(line));
  return lines.map((line) => {
    let at = 0;
    let width = 0;
    while (width < shared && at < line.length) width += line[at++] === " " ? 1 : TAB_WIDTH;
    return (width > shared ? " ".repeat(width - shared) + line.slice(at) : line.slice(at)).trimEnd();
  });
}

/** Makes one text of `lines`: dedented, and without blank lines at its ends. Undefined if all are blank. */
export function joinLines(lines: readonly Line[]): Line | undefined {
  const first = lines.findIndex(({ text }) => !isBlank(text));
  if (first < 0) return undefined;
  const kept = lines.slice(first, lines.findLastIndex(({ text }) => !isBlank(text)) + 1);
  return { text: dedent(kept.map(({ text }) => text)).join("\n"), line: kept[0]!.line };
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

/** Whether a `<pre>` is open at the end of a line. One in quotes is only talked about. */
export function opensPre(text: string): boolean {
  const last = text.includes("<") ? text.match(/(?<!['`])<\/?pre\b/gi)?.at(-1) : undefined;
  return last !== undefined && last[1] !== "/";
}
