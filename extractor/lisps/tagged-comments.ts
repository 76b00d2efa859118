// Comments that use newlispdoc's tags.
import type { Module } from "../../model/documentation.js";
import { createEntry } from "../../model/entries.js";
import { nameInSyntax, plainSyntax } from "../tags/call-patterns.js";
import { hasListedTag, readSections } from "../tags/parsing.js";
import { describeEntry } from "../tags/describing.js";
import type { TagSection } from "../tags/sections.js";
import { splitLines } from "../markup/lines.js";
import type { Markup } from "../markup/markup.js";
import { modulesOf } from "../newlisp/modules.js";
import { appendDoc, emptyDoc, type RawDoc } from "../raw-doc.js";
import { ProseRenderer } from "../markup/prose-renderer.js";
import type { LispDefinition, Docstring } from "./definitions.js";
import { groupBy } from "../collections.js";
import type { Unit } from "./unit.js";

export function hasTags({ value }: Docstring): boolean {
  return value.includes("@") && value.split("\n").some(hasListedTag) && !/^\s*@end \w/m.test(value);
}

export class TaggedComments {
  /** What `@syntax` describes, but no form that nldoc knows defines. */
  readonly undefinedNames: LispDefinition[] = [];
  private readonly aboutFile: TagSection[] = [];
  private readonly byName: Map<string, LispDefinition[]>;
  private readonly renderer: ProseRenderer;

  constructor(
    private readonly unit: Unit,
    private readonly definitions: LispDefinition[],
    markup: Markup | undefined,
  ) {
    this.byName = groupBy(definitions, ({ symbol }) => symbol.name);
    this.renderer = new ProseRenderer(markup, unit.warn);
  }

  /** A comment with `@syntax` belongs to the name there. One without belongs to the definition `below` it. */
  read({ value, start }: Docstring, below: LispDefinition | undefined): void {
    const lines = splitLines(value, this.unit.lineAt(start));
    for (const section of readSections(lines, this.unit.warn)) {
      const { type, doc } = section;
      if (type === "loose" && below) this.describe(below, doc);
      else if (type !== "entry") this.aboutFile.push(section);
      for (const [name, syntax] of groupBy(doc.syntax, ({ text }) => this.nameIn(text))) {
        this.describe(this.definitionOf(name, start), { ...doc, syntax });
      }
    }
  }

  /** What the tags say of the file as a whole, if they say anything. */
  module(): Module | undefined {
    const [first] = this.aboutFile;
    if (!first) return undefined;
    const doc = emptyDoc(first.doc.line);
    for (const section of this.aboutFile) appendDoc(doc, section.doc);
    const title = this.aboutFile.find(({ type }) => type === "module")?.title ?? "";
    const modules: TagSection[] = [{ type: "module", title, doc }];
    const commentary = { modules, indexes: [], entries: [], opening: [], prose: [], headings: [], attached: new Map() };
    const { file, warn } = this.unit;
    return modulesOf(commentary, [], { file, renderer: this.renderer, anchors: this.unit.anchors, warn })[0];
  }

  private nameIn(pattern: string): string {
    const written = nameInSyntax(pattern);
    return this.unit.language === "scheme" ? written : written.toLowerCase().replace(/^.*:/, "");
  }

  private definitionOf(name: string, start: number): LispDefinition {
    const { unit } = this;
    const known = this.byName.get(name)?.find(({ namespace }) => namespace !== "package");
    if (known) return known;
    const scope = this.definitions.at(-1)?.scope;
    const made: LispDefinition = {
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

  private describe(definition: LispDefinition, doc: RawDoc): void {
    const syntax = [...new Set(doc.syntax.map(({ text }) => plainSyntax(text)))];
    const source = { file: this.unit.file, line: doc.line };
    definition.tagged = createEntry({
      name: definition.symbol.name,
      kind: definition.kind,
      anchors: [],
      source,
      syntax,
    });
    describeEntry(definition.tagged, doc, this.renderer);
  }
}
