// Highlights newLISP, with the tokens that the interpreter itself would read.
import { type Token, Tokenizer } from "../../../interpreter/reader/tokenizer.js";
import { escapeHtml } from "../escape.js";
import type { Forms } from "./forms.js";
import { HighlightMarkup, type Symbols } from "./markup.js";

/** Shown as keywords even where there is no manual to link them to. */
export const NEWLISP_KEYWORDS: ReadonlySet<string> = new Set(
  `and begin case catch cond constant context define define-macro do-until do-while dolist dostring dotimes dotree fn
  fn-macro for if import lambda lambda-macro let letex letn local macro nil not or set setf setq throw true unless until
  when while`.split(/\s+/),
);

const CONTEXT_SWITCH = /\(\s*context\s+'?(?:MAIN:)?([^\s"'():,;]+)\s*\)/y;
const DEFINITION = /\(\s*(?:define|define-macro|macro)\s*\([^\s()]+/y;
const COLON = 58;

export function highlightNewlisp(
  code: string,
  symbols: Symbols,
  startContext: string | undefined,
  forms?: Forms,
): string {
  const markup = new HighlightMarkup(code);
  const tokenizer = new Tokenizer(code);
  const scope = new HighlightScope(code, startContext);
  for (let token = tokenizer.next(); token; token = tokenizer.next()) {
    const { kind, start } = token;
    if (kind === "open") {
      scope.open(start);
      forms?.open(start);
    } else if (kind === "close") {
      scope.close();
      forms?.close(start);
    } else if (kind === "symbol" || kind === "colon") {
      const end = endOfName(token, tokenizer);
      const name = code.slice(start, end);
      const isPlain = scope.isParameter(name, start) || forms?.isName(start, end) === false;
      const html = isPlain ? escapeHtml(name) : symbols.html(name, scope.context);
      if (html.length !== name.length) markup.replace(start, end, html);
    } else if (kind === "comment") markup.mark(start, token.end, "c");
    else if (kind === "string") markup.mark(start, token.end, "s");
    else if (kind !== "quote") markup.mark(start, token.end, "n");
  }
  return markup.finish();
}

/** Reads on to the end of `Context:name` or `:method`, which are several tokens. */
function endOfName(first: Token, tokenizer: Tokenizer): number {
  if (first.kind === "symbol" && tokenizer.text.charCodeAt(first.end) !== COLON) return first.end;
  const afterColon = first.kind === "colon" ? first.end : first.end + 1;
  tokenizer.offset = afterColon;
  const next = tokenizer.next();
  if (next?.kind !== "symbol" || next.start !== afterColon) tokenizer.offset = afterColon;
  return tokenizer.offset;
}

/** Follows the current context, and the parameters of the function being defined, which hide other names. */
class HighlightScope {
  private depth = 0;
  private readonly parameters = new Set<string>();
  /** Where the parameters start, while their list is open. */
  private parametersFrom = Infinity;

  constructor(
    private readonly code: string,
    public context: string | undefined,
  ) {}

  open(at: number): void {
    if (this.depth++ > 0) return;
    if (this.parameters.size > 0) this.parameters.clear();
    CONTEXT_SWITCH.lastIndex = DEFINITION.lastIndex = at;
    const context = CONTEXT_SWITCH.exec(this.code)?.[1];
    if (context !== undefined) this.context = context === "MAIN" ? undefined : context;
    this.parametersFrom = DEFINITION.test(this.code) ? DEFINITION.lastIndex : Infinity;
  }

  close(): void {
    if (this.depth > 0 && --this.depth <= 1) this.parametersFrom = Infinity;
  }

  isParameter(name: string, at: number): boolean {
    if (at >= this.parametersFrom && this.depth === 2) this.parameters.add(name);
    return this.depth > 0 && this.parameters.size > 0 && this.parameters.has(name);
  }
}
