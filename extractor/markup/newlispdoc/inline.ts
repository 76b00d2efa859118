// The markup within a line: parameters, code, links and HTML.
import type { Element, Properties } from "hast";
import { codeBlock, element, text } from "../../../model/prose.js";
import { isSafeUrl } from "../../../model/urls.js";
import { countLineEnds } from "../lines.js";
import type { PassageContext } from "../markup.js";
import { preformatted } from "./code-blocks.js";
import { decodeEntities } from "./entities.js";
import {
  attributeOf,
  closedTagsIn,
  HARMLESS_TAGS,
  HTML_TAG,
  mentionedTagsAt,
  MODERN_TAGS,
  OWN_TAGS,
  PAGE_TAGS,
} from "./html-tags.js";
import { closingBacktick, closingQuote, codeContent, continuesWord, parameterAt, withoutPunctuation } from "./spans.js";
import type { TreeBuilder } from "./tree-builder.js";

/** The first character of what may be markup. */
const SPECIAL = /[<'`\n]|\[(?=[^[\]\n]{1,200}\]\(https?:)|@(?=link\b)|\b(?:h(?=ttps?:\/\/)|f(?=tp:\/\/))/gi;
const LINK = /@link[ \t]+(\S+)(?:[ \t]+(?!@link\b)((?:<[a-z]+>)?[^\s<]+(?:<\/[a-z]+>)?))?([ \t]+(?=[.,;](?:\s|$)))?/iy;
const MARKDOWN_LINK = /\[([^\]]+)\]\(([^\s()]{1,2000})\)/y;
const BARE_URL = /[^\s<>"]+/y;
const ADDRESS = /<((?:https?|ftp):\/\/[^\s<>]{1,2000}|[\w.+-]{1,64}@[\w-]{1,64}(?:\.[\w-]{1,64}){1,8})>/y;
const NEEDS_TIDYING = /[&\t]| {2}/;
const END_OF_PRE = /<\/pre\s*>/gi;
/** Where a `<pre>` ends that is never closed. */
const NEXT_BLOCK = /^[ \t]*(?=<(?:p|h\d|pre)>)|(?<=<\/(?:code|blockquote)>)$/gim;

export class InlineReader {
  private readonly closedTags: ReadonlySet<number>;
  private line = 0;
  private hasEndOfPre = true;

  constructor(
    private readonly source: string,
    private readonly tree: TreeBuilder,
    private readonly context: PassageContext,
  ) {
    this.closedTags = closedTagsIn(source);
  }

  /** Reads on from `start`, which is in `line`, to a line end, and gives its offset. A span may cross lines. */
  readLine(start: number, line: number): number {
    const { source } = this;
    this.line = line;
    let done = start;
    for (;;) {
      SPECIAL.lastIndex = done;
      const at = SPECIAL.test(source) ? SPECIAL.lastIndex - 1 : source.length;
      if (at > done) this.addText(source.slice(done, at));
      if (at === source.length || source[at] === "\n") return at;
      const end = this.readSpan(at);
      if (end === undefined) this.tree.text(source[at]!);
      done = end ?? at + 1;
    }
  }

  /** Gives the end of the span at `at`, or undefined if its first character is only text. */
  private readSpan(at: number): number | undefined {
    const opener = this.source[at];
    if (opener === "<") return this.readTag(at) ?? this.readAddress(at) ?? this.readParameter(at);
    if (opener === "[") return this.readMarkdownLink(at);
    if (opener === "@") return this.readLink(at);
    return opener === "'" || opener === "`" ? this.readCode(at) : this.readBareUrl(at);
  }

  private readCode(at: number): number | undefined {
    const quoted = this.source[at] === "'";
    const end = (quoted ? closingQuote : closingBacktick)(this.source, at);
    if (end === undefined || this.tree.isOpen("code")) return undefined;
    const code = this.source.slice(at + 1, end);
    this.tree.add(element("code", quoted ? codeContent(code, this.context.parameters) : [text(code)]));
    return end + 1;
  }

  private readParameter(at: number): number | undefined {
    const name = parameterAt(this.source, at);
    // With a closing tag or the name of one, it is markup that is being talked about.
    const isMarkup = name !== undefined && (this.closedTags.has(at) || PAGE_TAGS.has(name.toLowerCase()));
    if (name === undefined || (isMarkup && !this.context.parameters?.has(name))) return undefined;
    this.tree.add(element("var", [text(decodeEntities(name))]));
    return at + name.length + 2;
  }

  private readTag(at: number): number | undefined {
    const found = this.match(HTML_TAG, at);
    if (!found) return undefined;
    const { 0: whole, 1: slash, 2: spelling, 3: attributes = "" } = found;
    const name = spelling!.toLowerCase();
    if (!HARMLESS_TAGS.has(name)) return undefined;
    const end = at + whole.length;
    const tag = MODERN_TAGS.get(name) ?? name;
    if (slash) {
      if (!OWN_TAGS.has(name) && !this.tree.isOpen(tag)) return undefined;
      this.tree.close(tag);
      return end;
    }
    if (!this.isHtml(at, spelling!)) return undefined;
    const mentioned = mentionedTagsAt(this.source, at, end, this.closedTags.has(at));
    if (mentioned) {
      this.tree.add(element("code", [text(mentioned)]));
      return at + mentioned.length;
    }
    if (tag === "pre") return this.readPre(at, end, attributes);
    if (tag === "br") this.tree.lineBreak();
    else if (tag === "hr") this.tree.add(element("hr"));
    else this.tree.open(tag, this.propertiesOf(tag, attributes));
    return end;
  }

  private isHtml(at: number, spelling: string): boolean {
    if (this.closedTags.has(at)) return true;
    if (this.context.parameters?.has(spelling)) return false;
    if (/^t[rdh]$/i.test(spelling)) return this.tree.isOpen("table");
    if (/^d[td]$/i.test(spelling)) return this.tree.isOpen("dl");
    // `<B>` and `<P>` are more often a matrix and a point than HTML.
    return OWN_TAGS.has(spelling.length > 1 ? spelling.toLowerCase() : spelling);
  }

  private propertiesOf(tag: string, attributes: string): Properties {
    if (tag === "a") {
      const href = attributeOf(attributes, "href");
      return (href !== undefined && this.linkProperties(href)) || {};
    }
    if (tag !== "td" && tag !== "th") return {};
    const span = (name: string): number => Math.min(Number(attributeOf(attributes, name)) || 1, 100);
    return {
      ...(span("colspan") > 1 && { colSpan: span("colspan") }),
      ...(span("rowspan") > 1 && { rowSpan: span("rowspan") }),
    };
  }

  private readPre(at: number, start: number, attributes: string): number {
    const { source } = this;
    const closer = this.hasEndOfPre ? this.match(END_OF_PRE, start) : null;
    this.hasEndOfPre = closer !== null;
    const content = source.slice(start, (closer ?? this.match(NEXT_BLOCK, start))?.index);
    // What was opened before the block may be closed just inside it.
    const { 0: misplaced = "", 1: outer } = /<\/(blockquote|center|p|li|div)>\s*$/i.exec(content.slice(-40)) ?? [];
    const tag = outer && (MODERN_TAGS.get(outer.toLowerCase()) ?? outer.toLowerCase());
    const closes = tag !== undefined && this.tree.isOpen(tag) && !content.includes(`<${outer}`);
    const before = source.slice(Math.max(0, at - 200), start);
    const code = closes ? content.slice(0, -misplaced.length) : content;
    const block = preformatted(code, this.line, before.slice(before.lastIndexOf("\n") + 1));
    const classes = `${attributeOf(attributes, "class")} ${/^\s*<code class="[^"]*"/.exec(content)?.[0]}`;
    if (block) this.tree.add(codeBlock({ code: block.code, line: block.line, noRun: /\bno-run\b/.test(classes) }));
    if (closes) this.tree.close(tag);
    this.line += countLineEnds(content);
    return start + content.length + (closer?.[0].length ?? 0);
  }

  private readLink(at: number): number | undefined {
    const [whole, target, word = "", space = ""] = this.match(LINK, at) ?? [];
    if (whole === undefined || continuesWord(this.source[at - 1])) return undefined;
    const url = word === "" ? withoutPunctuation(target!) : target!;
    const spelling = decodeEntities(word.replace(/<\/?[a-z]+>/g, ""));
    const label = withoutPunctuation(spelling);
    if (!this.addLink(url, label || decodeEntities(url))) this.tree.text(`${url} ${label}`.trim());
    // newlispdoc needs a space between a label and the punctuation after it. A reader does not.
    this.tree.text(target!.slice(url.length) + spelling.slice(label.length));
    return at + whole.length - (label === spelling ? 0 : space.length);
  }

  private readMarkdownLink(at: number): number | undefined {
    const [whole, label, url] = this.match(MARKDOWN_LINK, at) ?? [];
    return whole !== undefined && this.addLink(url!, label!) ? at + whole.length : undefined;
  }

  private readAddress(at: number): number | undefined {
    const [whole, address] = this.match(ADDRESS, at) ?? [];
    if (whole === undefined) return undefined;
    this.tree.text("<");
    this.addLink(address!.includes("://") ? address! : `mailto:${address}`, address!);
    this.tree.text(">");
    return at + whole.length;
  }

  private readBareUrl(at: number): number | undefined {
    if (this.tree.isOpen("code")) return undefined;
    const url = withoutPunctuation(this.match(BARE_URL, at)![0]);
    if (url.endsWith("://")) return undefined;
    this.addLink(url, decodeEntities(url));
    return at + url.length;
  }

  private addLink(url: string, label: string): boolean {
    const properties = this.linkProperties(url);
    if (!properties) return false;
    const link: Element = element("a", [text(label.replaceAll("\u00a0", " "))], properties);
    if (this.tree.isOpen("a")) this.tree.text(label);
    else this.tree.add(link);
    return true;
  }

  private linkProperties(written: string): Properties | undefined {
    const url = decodeEntities(written);
    if (isSafeUrl(url)) return { href: url.startsWith("www.") ? `http://${url}` : url, dataLine: this.line };
    const message = `the link to ${url.slice(0, 80)} is shown as text: use http, https, mailto, ftp or a relative link`;
    this.context.warn?.("unsafe-link", message, this.line);
    return undefined;
  }

  private addText(value: string): void {
    this.tree.text(NEEDS_TIDYING.test(value) ? decodeEntities(value.replace(/[ \t]{2,}|\t/g, " ")) : value);
  }

  private match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.source);
  }
}
