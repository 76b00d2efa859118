// Whether what an example states is what happened. Spacing never matters, and `...` matches anything.
import { integerContent } from "../../interpreter/reader/literals.js";
import { parseSyntax, type SyntaxNode } from "../../interpreter/reader/syntax-tree.js";

const ELLIPSIS = /\.{3,}|…/;
const IN_WORDS = [
  /^(?:an?|the|some|either|random|returns|prints) \p{L}/iu,
  /^\p{L}+ (?:of|if|or|when|with|on) \S/iu,
  /^<\p{L}[\p{L} -]*>$/u,
  /^(?:sets|creates|makes|writes|sends|opens|starts|defines|loads|adds|removes|displays|shows|outputs) \p{L}/iu,
  /^(?:e\.g\.|for (?:example|instance)|something like|such as|varies|depends|\(?no (?:output|result|value)\b)/i,
  /^(?:\p{L}+ ){1,3}(?:function|macro|object|instance|context|handle|list|string|number|value)\.?$/iu,
];
/** As in `=> returns 5` or `=> prints: hello`. */
const LEAD_IN = /^(?:(?:returns|gives|yields|prints|outputs|output|result|about|approx\.?):?\s+|[~≈]\s*)/i;
const ERROR_IN_WORDS = /^(?:(?:throws|raises|signals)(?: an?)? )?(?:error|exception)\b[^\p{L}:]*(?:$|(?<=!))/iu;
const FLOAT = /^[+-]?\d*(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** `shown` is a value as newLISP prints it. */
export function matchesValue(stated: string, shown: string): boolean {
  const wanted = parseSyntax(stated.replace(/(?<=\d)\.{3,}/g, " ..."));
  const actual = parseSyntax(shown);
  // A symbol that `sym` made may not read back, so the text itself counts too.
  if (wanted.faults.length > 0 || actual.faults.length > 0) return matchesText(stated, shown);
  const [first, ...others] = wanted.forms;
  const unquoted = first?.type === "quote" && first.quoted ? [first.quoted, ...others] : undefined;
  return matchesAll(wanted.forms, actual.forms) || (unquoted !== undefined && matchesAll(unquoted, actual.forms));
}

/** The value alone, where words follow it on its line or after a blank one, as in `12 (with tax)` or `3, the length`. */
export function withoutRemark(stated: string): string {
  const [first] = parseSyntax(stated).forms;
  if (!first || (first.type === "symbol" && !/^(true|nil)$/.test(first.value))) return stated;
  const isRemark = /^(\.$|[ \t,(–—-]+\p{L}{2}.*$|[ \t]*\n[ \t]*\n\s*\p{L}+ \p{L})/u.test(stated.slice(first.end));
  return isRemark && !describesInWords(stated) ? stated.slice(0, first.end) : stated;
}

/** Whether it only says what kind of result there is, as in `a list of names`, `true if found` or `<id>`. */
export function describesInWords(stated: string): boolean {
  return IN_WORDS.some((pattern) => pattern.test(stated));
}

export function withoutLeadIn(stated: string): string {
  return stated.replace(LEAD_IN, "");
}

/** A string may be stated without its quotes, or in single ones, unless that reads as another value, such as `6`. */
export function matchesBareString(stated: string, content: string): boolean {
  const { forms } = parseSyntax(stated);
  if (/^'.*'$/s.test(stated) && matchesText(stated.slice(1, -1), content)) return true;
  const isOtherValue = forms.length === 1 && (forms[0]!.type !== "symbol" || /^(nil|true)$/.test(stated));
  return !isOtherValue && matchesText(stated, content);
}

/** Printed output may be stated as it is, or as strings, one a line. */
export function matchesOutput(stated: string, output: string): boolean {
  if (output.trim() === "") return false;
  const { forms, faults } = parseSyntax(stated);
  const strings = forms.flatMap((form) => (form.type === "string" ? [form.value] : []));
  const areStrings = faults.length === 0 && strings.length > 0 && strings.length === forms.length;
  return matchesText(stated, output) || (areStrings && matchesText(strings.join(" "), output));
}

/** The stated message may stop early, and may leave out which function failed. `error` alone states any. */
export function matchesError(stated: string, message: string): boolean {
  if (!/^ERR\b/.test(stated)) return ERROR_IN_WORDS.test(stated);
  const opening = `${stated.split("\n")[0]}...`;
  return [message, message.replace(/ in function \S+/, "")].some((text) => matchesText(opening, text));
}

function matchesText(stated: string, text: string): boolean {
  const squeeze = (spaced: string): string => spaced.replace(/\s+/g, " ").trim();
  return matchesPieces(stated.split(ELLIPSIS).map(squeeze), squeeze(text));
}

/** Whether `text` is the pieces, with anything between them. */
function matchesPieces(pieces: string[], text: string): boolean {
  if (pieces.length === 1) return pieces[0] === text;
  if (!text.startsWith(pieces[0]!)) return false;
  let at = pieces[0]!.length;
  for (const piece of pieces.slice(1, -1)) {
    const found = text.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return text.length - pieces.at(-1)!.length >= at && text.endsWith(pieces.at(-1)!);
}

/** After a mismatch, the last ellipsis takes one more element. */
function matchesAll(wanted: SyntaxNode[], actual: SyntaxNode[]): boolean {
  let retry: { wantedAt: number; actualAt: number } | undefined;
  let wantedAt = 0;
  for (let actualAt = 0; actualAt < actual.length;) {
    const next = wanted[wantedAt];
    if (next && isEllipsis(next)) retry = { wantedAt: ++wantedAt, actualAt };
    else if (next && matchesNode(next, actual[actualAt]!)) [wantedAt, actualAt] = [wantedAt + 1, actualAt + 1];
    else if (retry) [wantedAt, actualAt] = [retry.wantedAt, ++retry.actualAt];
    else return false;
  }
  return wanted.slice(wantedAt).every(isEllipsis);
}

function isEllipsis(node: SyntaxNode): boolean {
  return node.type === "symbol" && /^(\.{3,}|…)$/.test(node.value);
}

function matchesNode(wanted: SyntaxNode, actual: SyntaxNode): boolean {
  if (wanted.type === "list") return actual.type === "list" && matchesAll(wanted.items, actual.items);
  if (wanted.type === "quote") {
    return actual.type === "quote" && !!wanted.quoted && !!actual.quoted && matchesNode(wanted.quoted, actual.quoted);
  }
  if (actual.type !== wanted.type) return false;
  if (wanted.type === "string") return matchesPieces(wanted.value.split(ELLIPSIS), actual.value);
  if (wanted.type === "number") return matchesNumber(wanted.value, actual.value);
  return matchesSymbol(wanted.value, actual.value);
}

/** Which prefix is printed depends on the current context, so one side may lack it. */
function matchesSymbol(wanted: string, actual: string): boolean {
  const keyword = wanted.replace(/^fn(?=$|-macro$)/, "lambda");
  return keyword === actual || actual.endsWith(`:${wanted}`) || wanted.endsWith(`:${actual}`);
}

/** A float holds to the digits shown, rounded or cut off. An integer is exact. */
function matchesNumber(wanted: string, actual: string): boolean {
  const isFloat = (spelling: string): boolean => FLOAT.test(spelling) && /[.e]/i.test(spelling);
  if (!isFloat(wanted) && !isFloat(actual)) return integerContent(wanted).value === integerContent(actual).value;
  const valueOf = (spelling: string): number => Number(isFloat(spelling) ? spelling : integerContent(spelling).value);
  const [stated, real] = [valueOf(wanted), valueOf(actual)];
  const [, decimals = "", exponent = "0"] = FLOAT.exec(wanted) ?? [];
  const lastDigit = isFloat(wanted) ? 10 ** (Number(exponent) - decimals.length) : 0;
  // Printing itself rounds the sixteenth digit.
  const noise = Math.abs(real) * 1e-14;
  const cutOff = (real - stated) * Math.sign(real || stated);
  return Math.abs(real - stated) <= lastDigit / 2 + noise || (cutOff >= 0 && cutOff < lastDigit - noise);
}
