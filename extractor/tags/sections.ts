// The sections of a comment, while its tags are being read.
import { withoutFrames } from "../markup/frames.js";
import { isBlank, joinLines, type Line } from "../markup/lines.js";
import { emptyDoc, type Part, type RawDoc } from "../raw-doc.js";

/** What `@module`, `@index` or `@syntax` opens, or what comes before any of them. */
export interface TagSection {
  type: "module" | "index" | "entry" | "loose";
  /** The text behind `@module` or `@index`. */
  title: string;
  doc: RawDoc;
}

export class SectionBuilder {
  readonly sections: TagSection[];
  /** The names in the current section's call patterns. */
  names = new Set<string>();
  /** Whether the last line was a call pattern, and whether it was text. */
  last: "syntax" | "text" | "other" = "other";

  constructor(line: number) {
    this.sections = [{ type: "loose", title: "", doc: emptyDoc(line) }];
  }

  get current(): TagSection {
    return this.sections.at(-1)!;
  }

  get doc(): RawDoc {
    return this.current.doc;
  }

  open(type: TagSection["type"], { text: title, line }: Line): void {
    const { doc } = this;
    // What stands right before the tag is about the same thing, unless it is a heading.
    const leadsUp = doc.params.length > 0 || (this.last === "text" && !doc.parts.some(hasHeading));
    if (this.current.type === "loose" && (type !== "entry" || leadsUp)) Object.assign(this.current, { type, title });
    else this.sections.push({ type, title, doc: emptyDoc(line) });
    if (type === "entry") this.doc.line = line;
    this.names = new Set();
  }

  addText(lines: Line[]): void {
    if (lines.length === 0) return;
    const { parts } = this.doc;
    const count = parts.length;
    let pending: Line[] = [];
    const flush = (): void => {
      const passage = joinLines(pending);
      if (passage) parts.push({ type: "text", text: passage.text, line: passage.line });
      pending = [];
    };
    for (const line of withoutFrames(lines)) {
      if (!line.isTitle) {
        pending.push(line);
        continue;
      }
      flush();
      parts.push({ type: "title", text: line.text.trim(), line: line.line });
    }
    flush();
    this.last = parts.length > count && !isBlank(lines.at(-1)!.text) ? "text" : "other";
  }
}

function hasHeading({ type, text }: Part): boolean {
  return type === "title" || /<h\d>/i.test(text);
}
