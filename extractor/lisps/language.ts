// Tells a source file's language. `.lsp` and `.lisp` are used for several, so there the text decides.
import type { Language } from "../../model/documentation.js";

const EXTENSIONS = new Map<string, Language>([
  ["lisp", "common-lisp"],
  ["asd", "common-lisp"],
  ["cl", "common-lisp"],
  ["scm", "scheme"],
  ["sld", "scheme"],
  ["sls", "scheme"],
  ["ss", "scheme"],
]);

/** Without their dots. */
export const LISP_EXTENSIONS: readonly string[] = [...EXTENSIONS.keys()];

/** Whether `languageOf` would look at the text of this file. */
export function needsText(file: string, dialect?: Language): boolean {
  return dialect === undefined && /\.li?sp$/i.test(file);
}

/** `dialect` is what the user stated. AutoLISP is never guessed here: see `looksLikeAutolisp`. */
export function languageOf(file: string, dialect?: Language, text?: string): Language {
  const extension = file.slice(file.lastIndexOf(".") + 1).toLowerCase();
  const usual = EXTENSIONS.get(extension);
  if (usual !== undefined && extension !== "lisp") return usual;
  if (dialect !== undefined || text === undefined || !needsText(file)) return dialect ?? usual ?? "newlisp";
  const { newlisp, scheme, "common-lisp": commonLisp, autolisp, define, defun } = evidenceIn(text);
  if (scheme > newlisp * 2 && scheme > commonLisp + defun && scheme + define > 1) return "scheme";
  if (usual) return newlisp + define > commonLisp + defun ? "newlisp" : usual;
  // newLISP programs often bring their own `defun`, so that alone says nothing.
  return commonLisp > (newlisp + define) * 2 + autolisp && commonLisp + defun > 1 ? "common-lisp" : "newlisp";
}

export function looksLikeAutolisp(text: string): boolean {
  const { autolisp, newlisp, define, defun, "common-lisp": commonLisp } = evidenceIn(text);
  return autolisp > (newlisp + define) * 2 + commonLisp && autolisp + defun > 1;
}

/** `define` speaks for newLISP or Scheme, and `defun` for Common Lisp or AutoLISP. */
type Witness = Language | "define" | "defun";

/** Operators and signs that are common in one language and rare in the others. */
const MARKS = new Map(
  Object.entries({
    newlisp: `context println fn set' constant global new letn letex silent exit nil? true? empty? lookup starts-with
      ends-with main-args eval-string read-file write-file doargs args dostring if-not regex find-all slice inc dec module
      [text] #`,
    "common-lisp": `in-package defpackage defvar defparameter defconstant defclass defgeneric defmethod defstruct deftype
      defsystem define-condition declare declaim eval-when funcall multiple-value-bind destructuring-bind handler-case
      make-instance gethash incf return-from labels #' #+ #- #.`,
    scheme: `define-module define-library library define-syntax define-record-type define-public define-values
      syntax-rules use-modules set! letrec call/cc call-with-current-continuation else newline display eq? eqv? equal?
      pair? string-append vector-ref #t #f #lang`,
    autolisp: `c: / getvar setvar entget entsel entmod entmake entlast ssget sslength ssname getpoint getstring getkword
      initget strcat itoa rtos tblsearch command foreach vl- prompt alert ;|`,
    define: "define define-macro",
    defun: "defun defmacro",
  }).flatMap(([witness, marks]) => marks.split(/\s+/).map((mark) => [mark, witness as Witness] as const)),
);

/** Comments and strings are matched whole, so that nothing in them counts. */
const TOKEN =
  /(;\|)|;.*(?:\s+;(?!\|).*){0,100}|(#)[ !#].*|#\\.|#\|[^]*?(?:\|#|$)|"[^"\\]*(?:\\[^][^"\\]*)*"?|(\[text\])[^]*?(?:\[\/text\]|$)|\{[^{}]*\}|\(\s*([^\s()"';{]+)(?: +(c:|')|(?: +[^\s()]+ *\([^()/\n]{0,200}(?<=[\s(])(\/)[\s)]))?|(#(?:['+.-]|[tf](?=[\s)])|lang))/gi;
const MAX_LENGTH = 60_000;
/** So many different marks settle it, if they all agree. */
const ENOUGH = 4;

/** How many different marks of each language the opening of `text` holds. */
function evidenceIn(text: string): Record<Witness, number> {
  const counts = { newlisp: 0, "common-lisp": 0, scheme: 0, autolisp: 0, define: 0, defun: 0 };
  if (/^#!.{0,200}newlisp/.test(text)) return { ...counts, newlisp: ENOUGH };
  const seen = new Set<string>();
  const note = (mark: string | undefined): void => {
    const witness = mark === undefined || seen.has(mark) ? undefined : MARKS.get(mark);
    if (witness === undefined) return;
    seen.add(mark!);
    counts[witness] += mark === "in-package" ? ENOUGH : 1;
  };
  const opening = text.slice(0, MAX_LENGTH);
  TOKEN.lastIndex = 0;
  for (let token; (token = TOKEN.exec(opening));) {
    const { 1: block, 2: hash, 3: tag, 4: operator, 5: behind, 6: slash, 7: sign } = token;
    const head = operator?.toLowerCase().replace(/^vl(a|ax|r)?-.*/, "vl-");
    if (head === "defun") note(slash ?? (behind === "'" ? undefined : behind?.toLowerCase()));
    note(head === "set" && behind === "'" ? "set'" : head === "/" ? undefined : (head ?? block ?? hash ?? tag ?? sign));
    if (seen.size >= ENOUGH && counts.newlisp + counts.define === seen.size) break;
  }
  return counts;
}
