// Decides what each comment of a file is about: a module, an entry, a definition, a section, or nothing public.
import { parameterNamesOf, type SourceDefinition } from "../code/definition.js";
import { termOf } from "../code/forms.js";
import { unescapedExample } from "../../markup/newlispdoc/entities.js";
import { isBlank, type Line } from "../../markup/lines.js";
import { appendDoc, hasText, isEmpty, type RawDoc, type Warn } from "../../raw-doc.js";
import { Attachments } from "./attachments.js";
import { readLabels } from "./labels.js";
import { documentationIn, splitHeading } from "./plain.js";
import type { AttachedDocs } from "./merging.js";
import { runsOf, type Run } from "./runs.js";
import type { LineMap, SyntaxTree } from "../../../interpreter/reader/syntax-tree.js";
import type { SourceFile } from "../../../model/documentation.js";
import { nameInSyntax } from "../../tags/call-patterns.js";
import { isTagLine, readDoc, readSections } from "../../tags/parsing.js";
import type { Section } from "../../tags/sections.js";

export interface Commentary {
  /** The sections that `@module` and `@index` open. */
  modules: Section[];
  indexes: Section[];
  /** The sections that `@syntax` opens. */
  entries: TaggedEntry[];
  /** The comments that open a file without `@module`. */
  opening: RawDoc[];
  /** What stands between entries. */
  prose: RawDoc[];
  headings: { title: string; line: number }[];
  /** The comments without `@syntax` that belong to a definition. */
  attached: Map<SourceDefinition, AttachedDocs>;
}

export interface TaggedEntry {
  notes: RawDoc;
  run: Run;
}

const MODULE_TAG = /^\s*@module\s/i;
const ABOUT_THE_FILE = /^\s*@?(authors?|version|licen[cs]e|copyright|description)\b[: ]|\.lsp\b/i;

export interface CommentedFile extends SourceFile {
  tree: SyntaxTree;
  lines: LineMap;
}

export function commentaryOf(
  { text, tree, lines }: CommentedFile,
  definitions: SourceDefinition[],
  warn: Warn,
): Commentary {
  const firstCodeLine = tree.forms[0] ? lines.lineAt(tree.forms[0].start) : Infinity;
  return readCommentary(runsOf(text, tree.comments, lines), definitions, firstCodeLine, warn);
}

export function readCommentary(
  runs: Run[],
  definitions: SourceDefinition[],
  firstCodeLine: number,
  warn: Warn,
): Commentary {
  const reader = new CommentaryReader(runs, new Attachments(definitions), firstCodeLine, warn);
  for (const run of runs) reader.read(run);
  return reader.commentary;
}

class CommentaryReader {
  readonly commentary: Commentary = {
    modules: [],
    indexes: [],
    entries: [],
    opening: [],
    prose: [],
    headings: [],
    attached: new Map(),
  };
  /** In a file that is written for newlispdoc, only `;;` comments are public. */
  private readonly isForNewlispdoc: boolean;
  private readonly hasModuleTag: boolean;
  /** The last entry, as long as only blank lines have followed it. */
  private unfinished?: TaggedEntry;

  constructor(
    runs: Run[],
    private readonly attachments: Attachments,
    private readonly firstCodeLine: number,
    private readonly warn: Warn,
  ) {
    this.isForNewlispdoc = runs.some(({ lines }) => lines.some((line) => line.marker === ";;" && isTagLine(line)));
    this.hasModuleTag = runs.some((run) => this.publicLines(run).some(({ text }) => MODULE_TAG.test(text)));
  }

  read(run: Run): void {
    const lines = this.publicLines(run);
    if (this.unfinished?.run.nextCodeLine !== run.nextCodeLine) this.unfinished = undefined;
    if (lines.some(isTagLine)) for (const section of readSections(lines, this.warn)) this.addSection(section, run);
    else this.readUntagged(run);
  }

  private publicLines({ lines }: Run): Line[] {
    return this.isForNewlispdoc ? lines.filter(({ marker }) => marker === ";;") : lines;
  }

  private addSection(section: Section, run: Run): void {
    const { type, doc: notes } = section;
    for (const part of notes.parts) if (part.type === "example") part.text = unescapedExample(part.text);
    if (type === "loose") return this.addLoose(notes, run);
    this.unfinished = type === "entry" ? { notes, run } : undefined;
    if (this.unfinished) this.commentary.entries.push(this.unfinished);
    else this.commentary[type === "module" ? "modules" : "indexes"].push(section);
  }

  /** Places what has tags around it, but no `@syntax` of its own. */
  private addLoose(notes: RawDoc, run: Run): void {
    const isAboutCall = notes.params.length + notes.returns.length > 0;
    const leadsToSection = run.lines.some(({ text }) => /^\s*@(syntax|module|index)\b/i.test(text));
    const isAboutModule =
      !isAboutCall && this.isOpening(run) && run.lines.some(({ text }) => ABOUT_THE_FILE.test(text));
    if (leadsToSection || isAboutModule) return this.addProse(notes, run);
    this.unfinished ??= this.entryBeforeDefinition(run);
    if (this.continuesEntry(notes, run, true)) return;
    let subjects = this.attachments.beside(run) ?? this.attachments.openedBy(run);
    if (isAboutCall) subjects ??= run.nested ? this.attachments.around(run) : this.attachments.at(run.nextCodeLine);
    if (subjects) this.attach(subjects, "tagged", notes);
    else if (!run.nested) this.addProse(notes, run);
  }

  /** The last entry, if only its own definition stands between it and `run`, as when an example follows the code. */
  private entryBeforeDefinition(run: Run): TaggedEntry | undefined {
    const entry = this.commentary.entries.at(-1);
    const isNext = entry && !run.nested && this.attachments.before(run)?.line === entry.run.nextCodeLine;
    return isNext && !this.attachments.at(run.nextCodeLine)?.some(({ line }) => line <= run.endLine + 2)
      ? { notes: entry.notes, run }
      : undefined;
  }

  private readUntagged(whole: Run): void {
    const beside = this.attachments.beside(whole);
    const { title, rest: run } =
      whole.nested || whole.trailing ? { rest: whole } : splitHeading(whole, beside?.[0]?.name, this.isOpening(whole));
    if (title !== undefined) {
      this.commentary.headings.push({ title, line: whole.line });
      this.unfinished = undefined;
    }
    if (run.lines.length === 0) return;
    const isAboutFile =
      this.isOpening(run) && !this.hasModuleTag && run.lines.some(({ text }) => ABOUT_THE_FILE.test(text));
    const subjects = isAboutFile ? undefined : (beside ?? this.attachments.namedBy(run));
    const opened = subjects ? undefined : this.attachments.openedBy(run);
    const free = run.trailing || (run.nested && !this.unfinished) ? undefined : this.freeNotes(run);
    if (free && this.continuesEntry(free, run, false)) return;
    const isPublic = this.isForNewlispdoc && !run.trailing && run.lines.every(({ marker }) => marker === ";;");
    if (subjects) this.attach(subjects, isPublic ? "tagged" : "beside", this.plainNotes(run, subjects[0]));
    else if (opened) this.attach(opened, "inside", this.plainNotes(run, opened[0]));
    else if (free && !run.nested) this.addProse(free, run);
  }

  /** What a comment says to readers if it belongs to no definition. */
  private freeNotes(run: Run): RawDoc | undefined {
    if (this.isOpening(run) && !this.hasModuleTag) return this.plainNotes(run);
    const lines = run.lines.filter(
      ({ marker }) => marker === ";;" || (!this.isForNewlispdoc && marker.startsWith(";;")),
    );
    if (lines.length === 0) return undefined;
    // newlispdoc shows all of them, so only what is nothing but code is left out.
    const first = lines.find(({ text }) => !isBlank(text));
    const isShownWhole = this.isForNewlispdoc && !/^\s*\(/.test(first?.text ?? "");
    return isShownWhole ? readDoc(lines, run.line) : this.plainNotes({ ...run, lines });
  }

  private plainNotes(run: Run, defined?: SourceDefinition): RawDoc {
    const subject = defined && { name: defined.name, parameters: parameterNamesOf(defined) };
    return readDoc(readLabels(documentationIn(run, defined?.name), subject), run.line);
  }

  /** Adds `notes` to the entry before them, if a blank line is all that parts them and they seem to go on with it. */
  private continuesEntry(notes: RawDoc, run: Run, hasTags: boolean): boolean {
    const entry = this.unfinished?.notes;
    if (!entry || /^<h\d>/i.test(notes.parts[0]?.text ?? "")) return false;
    const term = termOf(nameInSyntax(entry.syntax.at(-1)!.text));
    const precedesOwn = this.attachments.at(run.nextCodeLine)?.some(({ name }) => termOf(name) === term) ?? false;
    if (!precedesOwn && this.attachments.beside(run)) return false;
    const isIncomplete = entry.parts.at(-1)?.type === "example" || (!hasText(entry) && entry.returns.length === 0);
    if (!precedesOwn && !hasTags && !isIncomplete) return false;
    appendDoc(entry, notes);
    return true;
  }

  private addProse(notes: RawDoc, run: Run): void {
    if (isEmpty(notes)) return;
    this.commentary[this.isOpening(run) && !this.hasModuleTag ? "opening" : "prose"].push(notes);
    this.unfinished = undefined;
  }

  private attach(subjects: SourceDefinition[], place: keyof AttachedDocs, notes: RawDoc): void {
    if (isEmpty(notes)) return;
    const { attached } = this.commentary;
    for (const subject of subjects) {
      // The comment above a whole `set` gives way to that above its first name.
      const isNearer = subject.nameLine !== undefined && notes.line > subject.line && notes.line < subject.nameLine;
      const known = attached.get(subject);
      attached.set(subject, isNearer ? { ...known, [place]: notes } : { [place]: notes, ...known });
    }
  }

  private isOpening(run: Run): boolean {
    return run.line < this.firstCodeLine && this.commentary.entries.length + this.commentary.headings.length === 0;
  }
}
