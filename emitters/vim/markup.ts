// Keeps Vim's markup apart from text that only looks like it.
//
// Help has no escapes, and what is markup depends on the neighbouring characters. So ours is laid out as control
// characters, which no user's text holds by then, and each finished line is made harmless before they are replaced.
import { runsOf } from "../flow/spans.js";

const STAR = "\x01";
const BAR = "\x02";
const BACKTICK = "\x03";
const TILDE = "\x04";
/** Starts a line of code. */
const CODE = "\x05";

const SIGNS = new Map([
  [STAR, "*"],
  [BAR, "|"],
  [BACKTICK, "`"],
  [TILDE, "~"],
  [CODE, ""],
]);

export const tag = (name: string): string => STAR + name + STAR;
export const jump = (name: string): string => BAR + name + BAR;
export const header = (line: string): string => `${line} ${TILDE}`;
export const codeLine = (line: string): string => CODE + line;
export const literal = (word: string): string => (word.includes("`") ? word : BACKTICK + word + BACKTICK);

export const hidesPartOf = (text: string): boolean => text.includes(BAR) || text.includes(BACKTICK);

export function finish(lines: string[]): string[] {
  const runs = runsOf(lines, (line) => /^ *\x05/.test(line));
  return runs.flatMap(([isCode, run], i) => {
    if (isCode) return [">", ...run.map(finishCode), "<"];
    // The marks around code take the place of blank lines.
    const start = i > 0 && run[0] === "" ? 1 : 0;
    const end = i < runs.length - 1 && run.at(-1) === "" ? -1 : run.length;
    return run.slice(start, end).map(finishText);
  });
}

/** Older releases find tags even in code, and refuse a repeated one. A no-break space before it hides it. */
function finishCode(line: string): string {
  return line
    .replace(CODE, "")
    .replace(/[ \t](?=\*[^ \t*|]+\*(?:[ \t]|$))/g, (blank) => (blank === " " ? "\u00a0" : "\t\u00a0"))
    .trimEnd();
}

/** A tag, a link or the start of a modeline. */
const LOOKS_LIKE_MARKUP = /^\*[^*|]+\*$|\|[^*|"]+\||^(?:[vV]im?[<=>]?\d*|ex):/;

function finishText(line: string): string {
  const quoted = /[*|:]/.test(line) ? line.replace(/[^ \t]+/g, quotedIfMarkup) : line;
  // At the end of a line, these would start an example or make a header.
  const ended = /(?:(?:^| )>[a-z\d]*|~)$/.test(quoted) ? `${quoted} ` : quoted;
  return ended.replace(/[\x01-\x05]/g, (sign) => SIGNS.get(sign)!);
}

function quotedIfMarkup(word: string): string {
  if (!LOOKS_LIKE_MARKUP.test(word) || word.includes(BACKTICK)) return word;
  return word.includes(BAR) ? word.replaceAll("|", "\\|") : `\`${word}\``;
}
