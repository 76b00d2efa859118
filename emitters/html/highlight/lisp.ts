// Highlights Common Lisp, Scheme and AutoLISP, whose tokens are much alike.
import type { Language } from "../../../model/documentation.js";
import { escapeHtml } from "../escape.js";
import type { Forms } from "./forms.js";
import { HighlightMarkup, type Symbols } from "./markup.js";

export const LISP_KEYWORDS: ReadonlySet<string> = new Set(
  `and begin block case case-lambda catch cond declaim declare defclass defconstant defgeneric define define-compiler-macro
  define-condition define-library define-modify-macro define-record-type define-syntax define-values defmacro defmethod
  defpackage defparameter defstruct defsystem deftype defun defvar destructuring-bind do do* dolist dotimes ecase else
  etypecase eval-when export flet foreach function handler-bind handler-case if import in-package labels lambda let let*
  let-values letrec letrec* loop macrolet multiple-value-bind nil not or prog1 progn quote return return-from set! setf
  setq syntax-rules t tagbody the throw typecase unless unwind-protect values when while &allow-other-keys &aux &body
  &environment &key &optional &rest &whole`.split(/\s+/),
);

// The start of a token. Strings, block comments and |symbols| are finished by a loop, as they can be of any length.
const TOKEN = /#\||;\||;.*|#;|["|]|#\\[^][^\s()";'`,]*|#['.+-]|,@|[()]|[^\s()"';`,|]+/gu;
const LITERAL =
  /^(?:[+-]?(?:\d+(?:\/\d+|\.\d*)?|\.\d+)(?:[edfsl][+-]?\d+)?$|#[xob][\da-f]+$|#(?:t|f|true|false)$|#?:|#\\)/i;
const PACKAGE_SWITCH = /\s+(?:#?:|["'])?([^\s"()]+)/y;

export function highlightLisp(
  code: string,
  symbols: Symbols,
  context: string | undefined,
  language: Language,
  forms?: Forms,
): string {
  const markup = new HighlightMarkup(code);
  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(code); match; match = tokens.exec(code)) {
    const { 0: text, index: start } = match;
    const delimitedEnd = endOfDelimited(code, text, tokens.lastIndex, language);
    const end = (tokens.lastIndex = delimitedEnd ?? tokens.lastIndex);
    if (text === "(") forms?.open(start);
    else if (text === ")") forms?.close(start);
    else if (text === '"') markup.mark(start, end, "s");
    else if (/^(;|#[|;])/.test(text)) markup.mark(start, end, "c");
    else if (LITERAL.test(text)) markup.mark(start, end, "n");
    else if (forms?.isName(start, end) === false) markup.replace(start, end, escapeHtml(code.slice(start, end)));
    else markup.replace(start, end, symbols.html(code.slice(start, end), context));
    if (/^(cl:)?in-package$/i.test(text)) {
      PACKAGE_SWITCH.lastIndex = end;
      context = PACKAGE_SWITCH.exec(code)?.[1]?.toLowerCase() ?? context;
    }
  }
  return markup.finish();
}

function endOfDelimited(code: string, opener: string, from: number, language: Language): number | undefined {
  if (opener === "#|") return endOfBlockComment(code, from);
  if (opener === ";|") return language === "autolisp" ? endOf(code, "|;", from) : endOf(code, "\n", from);
  if (opener !== '"' && opener !== "|") return undefined;
  for (let at = from; at < code.length; at += code[at] === "\\" ? 2 : 1) if (code[at] === opener) return at + 1;
  return code.length;
}

function endOf(code: string, closer: string, from: number): number {
  const at = code.indexOf(closer, from);
  return at < 0 ? code.length : at + closer.length;
}

function endOfBlockComment(code: string, from: number): number {
  const delimiters = /#\||\|#/g;
  delimiters.lastIndex = from;
  for (let depth = 1; depth > 0;) {
    const match = delimiters.exec(code);
    if (!match) return code.length;
    depth += match[0] === "#|" ? 1 : -1;
  }
  return delimiters.lastIndex;
}
