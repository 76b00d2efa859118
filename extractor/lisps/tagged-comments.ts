// Comments that use newlispdoc's tags. newLISP's extractor reads and renders them.
import type { Entry, Module } from "../../model/documentation.js";
import { nameInSyntax } from "../comments/syntax.js";
import { readSections, type Section } from "../comments/tags.js";
import { entryOf } from "../entries.js";
import type { Markup } from "../markup.js";
import { modulesOf } from "../modules.js";
import { emptyNotes, appendNotes } from "../notes.js";
import { Renderer } from "../rendering.js";
import type { Definition, Docstring } from "./definitions.js";
import { groupBy } from "./group-by.js";
import type { Unit } from "./unit.js";

export function hasTags({ value }: Docstring): boolean {
  return /^[ \t]*@(module|description|author|version|syntax|param|return|example|see|deprecated)\b/im.test(value);
}

export class TaggedComments {
  /** What `@syntax` describes, but no form that nldoc knows defines. */
  readonly undefinedNames: Definition[] = [];
  private readonly aboutFile: Section[] = [];
  private readonly byName: Map<string, Definition[]>;
  private readonly renderer: Renderer;

  constructor(
    private readonly unit: Unit,
    private readonly definitions: Definition[],
    markup: Markup | undefined,
  ) {
    this.byName = groupBy(definitions, ({ symbol }) => symbol.name);
    this.renderer = new Renderer(markup, unit.warn);
  }

  /** A comment with `@syntax` belongs to the name there. One without belongs to the definition `below` it. */
  read({ value, start }: Docstring, below: Definition | undefined): void {
    const firstLine = this.unit.lineAt(start);
    const lines = value.split("\n").map((text, index) => ({ text, line: firstLine + index }));
    for (const section of readSections(lines, this.unit.warn)) {
      const subject = section.type === "entry" ? this.definitionFor(section, start) : section.type === "loose" && below;
      if (subject) subject.tagged = this.entryFor(section, subject);
      else this.aboutFile.push(section);
    }
  }

  /** What the tags say of the file as a whole, if they say anything. */
  module(): Module | undefined {
    const [first] = this.aboutFile;
    if (!first) return undefined;
    const notes = emptyNotes(first.notes.line);
    for (const section of this.aboutFile) appendNotes(notes, section.notes);
    const title = this.aboutFile.find(({ type }) => type === "module")?.title ?? "";
    const modules: Section[] = [{ type: "module", title, notes }];
    const commentary = { modules, indexes: [], entries: [], opening: [], prose: [], headings: [], attached: new Map() };
    const { file, warn } = this.unit;
    return modulesOf(commentary, [], { file, renderer: this.renderer, anchors: this.unit.anchors, warn })[0];
  }

  private definitionFor({ notes }: Section, start: number): Definition {
    const { unit } = this;
    const written = nameInSyntax(notes.syntax[0]!.text);
    const name = unit.language === "scheme" ? written : written.toLowerCase().replace(/^.*:/, "");
    const known = this.byName.get(name)?.find(({ namespace }) => namespace !== "package");
    if (known) return known;
    const scope = this.definitions.at(-1)?.scope;
    const made: Definition = {
      symbol: { name },
      kind: "function",
      namespace: "function",
      unit,
      start,
      end: start,
      scope,
    };
    this.undefinedNames.push(made);
    return made;
  }

  private entryFor({ notes }: Section, { symbol }: Definition): Entry {
    return entryOf({ name: symbol.name, definitions: [], spellings: [], notes }, this.unit.file, this.renderer);
  }
}
