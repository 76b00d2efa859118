// Tells code from the words around it. Authors put output, tables and whole sentences into the same blocks as code.

/** What may stand before a form on its line: nothing, a prompt, a label such as `syntax:` or the `<%` of a template, then perhaps a quote. */
const BEFORE_FORM = /(?:^|\n)[ \t]*(?:(?:\S*>|[a-z]+:|<%=?)[ \t]*)?(?:#?'|[`,])?$/i;
/** What may follow a name that stands for itself: nothing, a comment, or an arrow to its value. */
const AFTER_NAME = /[ \t]*(?:$|\n|;|→|[-=]+>)/y;
/** No prompt or indentation is longer. */
const LONGEST_LEAD = 200;

/** Follows the parentheses of a block, from its start to its end. */
export class Forms {
  private depth = 0;
  /** Where the last form ended. */
  private end = -Infinity;

  constructor(private readonly code: string) {}

  /** A parenthesis in the middle of a sentence opens a remark, not a form. */
  open(at: number): void {
    if (this.depth > 0 || this.startsLine(at) || this.followsForm(at)) this.depth++;
  }

  close(at: number): void {
    if (this.depth > 0 && --this.depth === 0) this.end = at + 1;
  }

  /** Whether the word from `start` to `end` is a name in code. */
  isName(start: number, end: number): boolean {
    if (this.depth > 0 || /.:./.test(this.code.slice(start, end))) return true;
    AFTER_NAME.lastIndex = end;
    return AFTER_NAME.test(this.code) && this.startsLine(start);
  }

  private startsLine(at: number): boolean {
    const from = Math.max(0, at - LONGEST_LEAD);
    return BEFORE_FORM.test((from > 0 ? "… " : "") + this.code.slice(from, at));
  }

  private followsForm(at: number): boolean {
    return at - this.end <= LONGEST_LEAD && /^[ \t]*'?$/.test(this.code.slice(this.end, at));
  }
}
