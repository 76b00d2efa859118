// `(help name)`, from the data of the previews. It is a fallback, so a program's own `help` wins.
import { Builtin } from "../../interpreter/builtin.js";
import { decodeUtf8, encodeUtf8 } from "../../interpreter/bytes.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { show } from "../../interpreter/printer.js";
import { List } from "../../interpreter/sequences.js";
import { Sym } from "../../interpreter/symbols.js";
import { Quote, type Value } from "../../interpreter/values.js";
import { pageFile, urlOf } from "../../model/urls.js";
import { EXTERNAL_PREVIEWS_FILE, type Preview, previewsFile } from "../../themes/script/preview-data.js";
import type { JobAnswer } from "../protocol.js";
import { namesOf } from "../site-data.js";
import type { SiteFiles } from "./site.js";

const MOST_LISTED = 40;
const USAGE = `(help name) shows how a function is called, and what it is for.
(help "text") lists the names that hold a text.`;

export class Help {
  private links: JobAnswer["links"] = [];

  constructor(
    private readonly lisp: Interpreter,
    private readonly site: SiteFiles,
  ) {
    lisp.addFallbacks({
      help: {
        syntax: ["(help name)", "(help str-text)", "(help)"],
        summary: "Prints the call patterns and the summary of a name, which is not evaluated, or searches the names.",
        compile:
          ({ args: [subject] }) =>
          () => (lisp.print(encodeUtf8(`${this.textFor(subject)}\n`)), null),
      },
    });
  }

  /** To the entries that were shown since the last time. */
  takeLinks(): JobAnswer["links"] {
    return this.links.splice(0);
  }

  private textFor(written: Value | undefined): string {
    const subject = written instanceof Quote ? written.quoted : written;
    if (subject === undefined) return USAGE;
    const name = decodeUtf8(typeof subject === "string" ? subject : show(subject, this.lisp));
    if (!(subject instanceof Sym)) return this.documented(name) ?? this.similar(name);
    const qualified = subject.context.isMain ? name : decodeUtf8(`${subject.context.name}:${subject.name}`);
    return this.documented(qualified) ?? fromValue(name, subject.value, this.lisp) ?? this.similar(name);
  }

  private documented(name: string): string | undefined {
    const { pages, isOneFile } = this.site.index;
    const page =
      pages.find(({ module }) => module?.provides.includes(name)) ?? pages.find(({ names }) => names.includes(name));
    const file = page ? previewsFile(isOneFile ? undefined : page.path) : EXTERNAL_PREVIEWS_FILE;
    const preview = this.site.get<Preview[]>(file).find(([each]) => each === name);
    if (!preview) return undefined;
    const [, patterns, summary, target] = preview;
    const url = page ? `${isOneFile ? "" : urlOf(pageFile(page))}#${target}` : target!;
    if (this.links.length < MOST_LISTED) this.links.push({ name, url });
    return entryText(patterns.length > 0 ? patterns : [name], summary);
  }

  private similar(text: string): string {
    const all = new Set([...Object.keys(this.lisp.declarations), ...this.site.index.pages.flatMap(namesOf)]);
    const found = [...all].filter((name) => name.toLowerCase().includes(text.toLowerCase())).sort();
    if (found.length === 0) return `No name holds "${text}".`;
    const more = found.length > MOST_LISTED ? `  and ${found.length - MOST_LISTED} more` : "";
    return `Names that hold "${text}":\n${found.slice(0, MOST_LISTED).join("  ")}${more}`;
  }
}

/** For what the site does not document, such as the reader's own functions. */
function fromValue(name: string, value: Value, lisp: Interpreter): string | undefined {
  if (value instanceof Builtin) return entryText(value.declaration.syntax, value.declaration.summary);
  const [parameters, docstring, ...rest] = value instanceof List && value.kind !== "list" ? value.items : [];
  if (!(parameters instanceof List)) return undefined;
  const pattern = `(${[name, ...parameters.items.map((each) => decodeUtf8(show(each, lisp)))].join(" ")})`;
  return entryText([pattern], typeof docstring === "string" && rest.length > 0 ? decodeUtf8(docstring) : "");
}

function entryText(patterns: readonly string[], summary: string): string {
  return [...patterns, ...(summary ? [`  ${summary}`] : [])].join("\n");
}
