// Many built-ins are spelt like a sign, a common word, or a word of another language. In prose they often mean that.
import type { RootContent } from "hast";
import type { Page } from "./documentation.js";

/** Inline code among its neighbours. */
export interface Phrase {
  siblings: readonly RootContent[];
  index: number;
}

const SIGN = /^[^\p{L}\d]+$/u;
const OTHER_LANGUAGE_BEFORE = /\b(?:SQL|HTML|XML|CSS|HTTP|JSON|JavaScript|C|shell|Unix)(?:'s)?\s+$/;
const OTHER_NOUN_AFTER =
  /^\s+(?:attribute|character|clause|column|directory|element|field|folder|header|key|option|property|query|table|tag)(?:s|es)?\b/;
const SQL_WORDS = /^(?:select|delete|replace|join|union|set|count|unique|exists|index|case|begin)$/;
const ABOUT_SQL = /sql|\bodbc\b/i;

/** Whether `builtin`, as inline code on `page`, more likely means something other than the built-in. */
export function meansSomethingElse(builtin: string, { siblings, index }: Phrase, page: Page): boolean {
  // A lone `+` is mostly the character. The call `(+ 1 2)` is still linked.
  if (SIGN.test(builtin)) return true;
  const [before, after] = [textAt(siblings, index - 1), textAt(siblings, index + 1)];
  if (/^\s+(?:function|primitive|built-in)/.test(after)) return false;
  if (OTHER_LANGUAGE_BEFORE.test(before.slice(-20)) || OTHER_NOUN_AFTER.test(after)) return true;
  return SQL_WORDS.test(builtin) && (ABOUT_SQL.test(before + after) || isAboutSql(page));
}

function textAt(nodes: readonly RootContent[], index: number): string {
  const node = nodes[index];
  return node?.type === "text" ? node.value : "";
}

/** Only the opening of a file is read, which says what it is for. */
function isAboutSql({ file, source = "", modules }: Page): boolean {
  return ABOUT_SQL.test(`${file} ${modules[0]?.name} ${source.slice(0, 2000)}`);
}
