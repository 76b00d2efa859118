// The sections of a comment, while its tags are being read.
import { isBlank, isRule, joinLines, type Line } from "../markup/lines.js";
import { emptyDoc, type RawDoc } from "../raw-doc.js";

/** What `@module`, `@index` or `@syntax` opens, or what comes before any of them. */
export interface Section {
  type: "module" | "index" | "entry" | "loose";
  /** The text behind `@module` or `@index`. */
  title: string;
  doc: RawDoc;
}

export class SectionBuilder {
  readonly sections: Section[];
  /** The names in the current section's call patterns. */
  names = new Set<string>();
  /** Whether the last line was a call pattern, and whether it was text. */
  last: "syntax" | "text" | "other" = "other";

  constructor(line: number) {
    this.sections = [{ type: "loose", title: "", doc: emptyDoc(line) }];
  }

  get current(): Section {
    return this.sections.at(-1)!;
  }

  get doc(): RawDoc {
    return this.current.doc;
  }

  open(type: Section["type"], { text: title, line }: Line): void {
    const { doc } = this;
    // What stands right before the tag is about the same thing, unless it is a heading.
    const leadsUp = doc.params.length > 0 || (this.last === "text" && !/<h\d>/i.test(doc.parts[0]!.text));
    if (this.current.type === "loose" && (type !== "entry" || leadsUp)) Object.assign(this.current, { type, title });
    else this.sections.push({ type, title, doc: emptyDoc(line) });
    if (type === "entry") this.doc.line = line;
    this.names = new Set();
  }

  addText(lines: Line[]): void {
    if (lines.length === 0) return;
    const passage = joinLines(lines.map((line) => (isRule(line.text) ? { ...line, text: "" } : line)));
    if (passage) this.doc.parts.push({ type: "text", text: passage.text, line: passage.line });
    this.last = passage && !isBlank(lines.at(-1)!.text) ? "text" : "other";
  }
}
