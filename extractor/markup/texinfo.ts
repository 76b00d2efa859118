// Texinfo, which pandoc writes but does not read. This covers what libraries' manuals use, by way of HTML.
import type { Markup, PassageContext } from "./markup.js";
import { html } from "./html.js";

/** Commands with the same meaning share a row. */
function table<Value>(rows: [commands: string, value: Value][]): ReadonlyMap<string, Value> {
  return new Map(rows.flatMap(([commands, value]) => commands.split(" ").map((command) => [command, value] as const)));
}

type Inline = (content: string) => string;

const wrapIn =
  (tag: string): Inline =>
  (content) =>
    `<${tag}>${content}</${tag}>`;
const argumentsOf = (content: string): string[] => content.split(",").map((part) => part.trim());
const linkTo =
  (scheme: string): Inline =>
  (content) => {
    const [url, label] = argumentsOf(content);
    return `<a href="${scheme}${url}">${label || url}</a>`;
  };

/** `@command{content}`. Any other shows its content. */
const INLINE = table<Inline>([
  ["code samp file command option env t", wrapIn("code")],
  ["var", wrapIn("var")],
  ["emph dfn cite i", wrapIn("em")],
  ["strong b", wrapIn("strong")],
  ["kbd key", wrapIn("kbd")],
  ["uref url", linkTo("")],
  ["email", linkTo("mailto:")],
  ["xref", (content) => `See ${argumentsOf(content)[0]}`],
  ["pxref", (content) => `see ${argumentsOf(content)[0]}`],
  ["ref", (content) => argumentsOf(content)[0]!],
  ["footnote", (content) => ` (${content})`],
  ["anchor", (content) => `<a id="${content}"></a>`],
  [
    "image",
    (content) => `<img src="${argumentsOf(content)[0]}.${argumentsOf(content)[4]?.replace(".", "") || "png"}">`,
  ],
  ["dots enddots", () => "…"],
  ["result expansion", () => "=>"],
  ["copyright", () => "©"],
  ["bullet", () => "•"],
  ["minus", () => "−"],
  ["TeX", () => "TeX"],
]);

/** `@command` … `@end command`, and its tag. */
const BLOCKS = table([
  ["example smallexample lisp smalllisp verbatim display format", "pre"],
  ["itemize multitable", "ul"],
  ["enumerate", "ol"],
  ["table ftable vtable deffn defun defmac defspec defvar defvr defopt deftp deftypefn", "dl"],
  ["quotation smallquotation indentedblock", "blockquote"],
]);

/** Commands that take the rest of their line, and their tags. */
const LINES = table([
  ["settitle", "h1"],
  ["chapter unnumbered appendix majorheading chapheading", "h2"],
  ["section unnumberedsec appendixsec heading", "h3"],
  ["subsection unnumberedsubsec appendixsubsec subheading", "h4"],
  ["subsubsection subsubheading", "h5"],
  ["center", "p"],
]);

/** Blocks that are for other outputs, or that the site's own navigation replaces. */
const SKIPPED = /^(ignore|menu|direntry|titlepage|macro|tex|iftex|ifinfo|ifnothtml)$/;
const LINE_COMMAND = /^\s*(?:@([a-z]+)(?:\s+(.*))?|\\input\b.*)$/;

export const texinfo: Markup = (passage, firstLine, context) => {
  const blocks = new BlockTranslator(context?.warn);
  // A line of HTML for each line of Texinfo keeps the line numbers.
  const lines = passage.split("\n").map((line, index) => blocks.translate(escaped(line), firstLine + index));
  return html(translateInline(lines.join("\n"), blocks.values), firstLine, context);
};

class BlockTranslator {
  /** What `@set` has set. */
  readonly values = new Map<string, string>();
  private readonly open: string[] = [];
  private skipped?: string;
  private isInParagraph = false;

  constructor(private readonly warn: PassageContext["warn"]) {}

  translate(source: string, line: number): string {
    const match = LINE_COMMAND.exec(source.trimEnd());
    const [, command = "", argument = ""] = match ?? [];
    const block = this.open.at(-1) ?? "";
    if (this.skipped !== undefined) {
      if (command === "end" && argument === this.skipped) this.skipped = undefined;
      return "";
    }
    if (command === "end" && argument === block) return this.endParagraph() + this.endBlock();
    if (block === "verbatim") return source.replace(/[@{}]/g, "@$&");
    if (!match) return BLOCKS.get(block) === "pre" ? source : this.text(source);
    if (command === "include")
      this.warn?.("include-refused", `"${argument}" is not included: no other file is read`, line);
    if (command === "set") this.values.set(argument.split(" ", 1)[0]!, argument.replace(/^\S*\s*/, ""));
    if (SKIPPED.test(command)) this.skipped = command;
    const markup = this.command(command, argument);
    return markup === "" ? "" : this.endParagraph() + markup;
  }

  /** Any other command, such as `@node` and `@cindex`, shows nothing. */
  private command(command: string, argument: string): string {
    if (LINES.has(command)) return wrapIn(LINES.get(command)!)(argument);
    const term = `<dt><code>${argument}</code></dt><dd>`;
    if (/^(itemx?|headitem|def\w+x)$/.test(command))
      return BLOCKS.get(this.open.at(-1) ?? "") === "dl" ? term : `<li>${argument}`;
    const tag = BLOCKS.get(command);
    if (tag === undefined) return "";
    this.open.push(command);
    // A line end right after `<pre>` does not count.
    return tag === "pre" ? '<pre data-fenced="">' : `<${tag}>${command.startsWith("def") ? term : ""}`;
  }

  private endBlock(): string {
    return `</${BLOCKS.get(this.open.pop()!)}>`;
  }

  private text(source: string): string {
    if (source.trim() === "") return this.endParagraph();
    const opening = this.isInParagraph ? "" : "<p>";
    this.isInParagraph = true;
    return opening + source.replace(/@c(omment)? .*/, "").replace(/@tab\b/g, "—");
  }

  private endParagraph(): string {
    const closing = this.isInParagraph ? "</p>" : "";
    this.isInParagraph = false;
    return closing;
  }
}

const MAX_OPEN_BRACES = 20;

function translateInline(source: string, values: ReadonlyMap<string, string>): string {
  const open = [{ command: "", content: "" }];
  for (const [piece, command] of source.matchAll(/(?:@([a-zA-Z]+))?\{|@[^a-zA-Z]|\}|@?[^@{}]+/g)) {
    let output = piece;
    if (piece.endsWith("{") && piece !== "@{" && open.length < MAX_OPEN_BRACES) {
      open.push({ command: command ?? "", content: "" });
      continue;
    }
    if (piece === "}" && open.length > 1) {
      const { command: closed, content } = open.pop()!;
      output = (closed === "value" ? values.get(content)?.slice(0, 200) : INLINE.get(closed)?.(content)) ?? content;
    } else if (/^@[^a-zA-Z]$/.test(piece)) output = piece === "@*" ? "<br>" : piece.slice(1).replace(/[:/-]/, "");
    open.at(-1)!.content += output;
  }
  return open.map(({ content }) => content).join("");
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
}
