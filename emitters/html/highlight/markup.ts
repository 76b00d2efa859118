// What the highlighters share.
import { escapeHtml } from "../escape.js";
import type { Lookups } from "../lookups.js";
import { remembered } from "../../../model/remembered.js";

/** The classes of tokens. They are short because a site has millions: comment, string, number, keyword. */
export type TokenClass = "c" | "s" | "n" | "k";

/** Copies code as HTML. Whatever lies between the marked tokens must need no escaping. */
export class HighlightMarkup {
  private html = "";
  private copied = 0;

  constructor(private readonly code: string) {}

  replace(start: number, end: number, html: string): void {
    this.html += this.code.slice(this.copied, start) + html;
    this.copied = end;
  }

  mark(start: number, end: number, tokenClass: TokenClass): void {
    this.replace(start, end, `<span class="${tokenClass}">${escapeHtml(this.code.slice(start, end))}</span>`);
  }

  finish(): string {
    return this.html + this.code.slice(this.copied);
  }
}

/** The HTML of symbols, remembered because code repeats them. */
export class Symbols {
  private readonly byContext = new Map<string | undefined, Map<string, string>>();

  constructor(
    private readonly keywords: ReadonlySet<string>,
    private readonly lookups?: Lookups,
  ) {}

  html(name: string, context: string | undefined): string {
    const known = this.byContext.get(context)?.get(name);
    if (known !== undefined) return known;
    const html = this.render(name, context);
    remembered(this.byContext, context, () => new Map<string, string>()).set(name, html);
    return html;
  }

  private render(name: string, context: string | undefined): string {
    const text = escapeHtml(name);
    const link = this.lookups?.linkName(name, { context });
    if (link) return `<a${link.builtin ? ' class="k"' : ""} href="${escapeHtml(link.href)}">${text}</a>`;
    return this.keywords.has(name.toLowerCase()) ? `<span class="k">${text}</span>` : text;
  }
}
