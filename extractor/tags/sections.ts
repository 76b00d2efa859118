// The sections of a comment, while its tags are being read.
import { withoutFrames } from "../markup/frames.js";
import { isBlank, joinLines, type Line } from "../markup/lines.js";
import { emptyDoc, isEmpty, type Part, type RawDoc } from "../raw-doc.js";

/** What `@module`, `@index` or `@syntax` opens, or what comes before any of them. */
export interface TagSection {
  type: "module" | "index" | "entry" | "loose";
  /** The text behind `@module` or `@index`. */
  title: string;
  doc: RawDoc;
}

export class SectionBuilder {
  readonly sections: TagSection[];
  current: TagSection;
  /** The names in the current section's call patterns. */
  names: Set<string> | undefined = undefined;
  /** Whether the last line was a call pattern, and whether it was text. */
  last: "syntax" | "text" | "other" = "other";

  constructor(line: number) {
    this.current = { type: "loose", title: "", doc: emptyDoc(line) };
    this.sections = [this.current];
  }

  get doc(): RawDoc {
    return this.current.doc;
  }

  open(type: TagSection["type"], { text: title, line }: Line): void {
    const { doc } = this;
    // What stands right before the tag is about the same thing, unless it is a heading.
    const leadsUp = doc.params.length > 0 || (this.last === "text" && !doc.parts.some(hasHeading));
    if (this.current.type === "loose" && (type !== "entry" || leadsUp || isEmpty(doc))) {
      this.current.type = type;
      this.current.title = title;
    } else this.sections.push((this.current = { type, title, doc: emptyDoc(line) }));
    if (type === "entry") this.doc.line = line;
    this.names = undefined;
  }

  addText(lines: Line[]): void {
    if (lines.length === 0) return;
    const { parts } = this.doc;
    const count = parts.length;
    const unframed = withoutFrames(lines);
    let start = 0;
    for (let at = 0; at <= unframed.length; at++) {
      const title = at < unframed.length ? unframed[at] : undefined;
      if (title && !title.isTitle) continue;
      const passage = joinLines(unframed.slice(start, at));
      if (passage) parts.push({ type: "text", text: passage.text, line: passage.line });
      if (title) parts.push({ type: "title", text: title.text.trim(), line: title.line });
      start = at + 1;
    }
    this.last = parts.length > count && !isBlank(lines.at(-1)!.text) ? "text" : "other";
  }
}

function hasHeading({ type, text }: Part): boolean {
  return type === "title" || /<h\d>/i.test(text);
}
