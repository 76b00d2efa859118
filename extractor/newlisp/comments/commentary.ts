// Decides what each comment of a file is about: a module, an entry, a definition, a section, or nothing public.
import type { LineMap, SyntaxTree } from "../../../interpreter/reader/syntax-tree.js";
import type { SourceFile } from "../../../model/documentation.js";
import { isRule } from "../../markup/frames.js";
import { humanLanguageOf, SAMPLE_LENGTH } from "../../markup/human-language.js";
import { blankLicences } from "../../markup/notices.js";
import { isBlank } from "../../markup/lines.js";
import { unescapedExample } from "../../markup/newlispdoc/entities.js";
import { appendDoc, emptyDoc, hasText, isEmpty, opensWithHeading, type RawDoc, type Warn } from "../../raw-doc.js";
import { assignedInSyntax, nameInSyntax } from "../../tags/call-patterns.js";
import { isTagLine, readDoc, readSections } from "../../tags/parsing.js";
import type { TagSection } from "../../tags/sections.js";
import { parameterNamesOf, type SourceDefinition } from "../code/definition.js";
import { termOf } from "../code/forms.js";
import { Attachments } from "./attachments.js";
import { hasHeadingMarker, splitHeading, withHeaderApart } from "./headings.js";
import { readLabels } from "./labels.js";
import type { AttachedDocs } from "./merging.js";
import { isInParameterList, parameterBeside } from "./parameters.js";
import { documentationIn } from "./plain.js";
import { runsOf, type CommentLine, type Run } from "./runs.js";
import {
  addsToDescription,
  introducesGroup,
  isFirstStep,
  isLateHeader,
  otherVariablesBelow,
  speaksOfFile,
  subjectAbove,
  subjectsBelow,
  subjectsWithinCode,
  withoutClosing,
} from "./subjects.js";

export interface Commentary {
  /** The sections that `@module` and `@index` open. */
  modules: TagSection[];
  indexes: TagSection[];
  /** The sections that `@syntax` opens. */
  entries: TaggedEntry[];
  /** The comments that open a file without `@module`. */
  opening: RawDoc[];
  /** What stands between entries. */
  prose: RawDoc[];
  headings: { title: string; line: number }[];
  /** The comments without `@syntax` that belong to a definition. */
  attached: Map<SourceDefinition, AttachedDocs>;
  /** The language of the comments, unless it is English or unclear. */
  lang?: string;
}

export interface TaggedEntry {
  notes: RawDoc;
  run: Run;
}

const MODULE_TAG = /^\s*@module\s/i;

export interface CommentedFile extends SourceFile {
  tree: SyntaxTree;
  lines: LineMap;
}

export function commentaryOf(source: CommentedFile, definitions: SourceDefinition[], warn: Warn): Commentary {
  const attachments = new Attachments(definitions);
  const { text, tree, lines } = source;
  const runs = withHeaderApart(runsOf(text, tree.comments, lines), tree.forms[0]?.start ?? 0, attachments);
  const reader = new CommentaryReader(runs, attachments, source, warn);
  runs.forEach((run, index) => reader.read(run, index));
  reader.commentary.lang = humanLanguageOf(openingOf(runs));
  return reader.commentary;
}

function openingOf(runs: Run[]): string {
  let sample = "";
  for (const { lines } of runs)
    for (const { text } of lines) if ((sample += ` ${text}`).length > SAMPLE_LENGTH) return sample;
  return sample;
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
  private readonly hasHeadingMarker: boolean;
  private readonly firstCodeLine: number;
  /** The last entry, as long as only blank lines have followed it. */
  private unfinished: TaggedEntry | undefined = undefined;

  constructor(
    private readonly runs: Run[],
    private readonly attachments: Attachments,
    private readonly source: CommentedFile,
    private readonly warn: Warn,
  ) {
    const [firstForm] = source.tree.forms;
    this.firstCodeLine = firstForm ? source.lines.lineAt(firstForm.start) : Infinity;
    this.isForNewlispdoc = runs.some(({ lines }) => lines.some((line) => line.marker === ";;" && isTagLine(line)));
    this.hasHeadingMarker = hasHeadingMarker(runs);
    this.hasModuleTag =
      /@module\s/i.test(source.text) &&
      runs.some((run) => this.publicLines(run).some(({ text }) => MODULE_TAG.test(text)));
  }

  read(run: Run, index: number): void {
    const lines = this.publicLines(run);
    if (this.unfinished?.run.nextCodeLine !== run.nextCodeLine) this.unfinished = undefined;
    const firstTag = lines.findIndex(isTagLine);
    if (firstTag < 0) return run.nested || run.trailing ? this.readWithinCode(run, index) : this.readBetweenForms(run);
    const privateCount = run.lines.indexOf(lines[0]!);
    if (privateCount > 0 && !run.nested) this.takeHeading({ ...run, lines: run.lines.slice(0, privateCount) });
    // What follows `@module` was put there to be shown.
    if (this.commentary.modules.length === 0 && run.line < this.firstCodeLine) {
      const end = lines.findIndex(({ text }) => MODULE_TAG.test(text));
      blankLicences(lines.slice(0, end < 0 ? firstTag : end));
    }
    for (const section of readSections(lines, this.warn)) this.addSection(section, run);
  }

  private publicLines({ lines }: Run): CommentLine[] {
    return this.isForNewlispdoc ? lines.filter(({ marker }) => marker === ";;") : lines;
  }

  private addSection(section: TagSection, run: Run): void {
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
    const isAboutModule = !isAboutCall && this.isOpening(run) && speaksOfFile(run);
    if (leadsToSection || isAboutModule) return this.addProse(notes, run);
    this.unfinished ??= this.entryBeforeDefinition(run);
    if (this.continuesEntry(notes, run, true)) return;
    let subjects = this.attachments.beside(run) ?? this.attachments.openedBy(run);
    if (isAboutCall) subjects ??= run.nested ? this.attachments.around(run) : this.attachments.at(run.nextCodeLine);
    const below =
      run.gap === 1 && !this.isOpening(run) && !opensWithHeading(notes) ? this.attachments.afterGap(run) : undefined;
    if (below?.lambda) subjects ??= [below];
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

  private readBetweenForms(written: Run): void {
    const { attachments } = this;
    const whole = withoutClosing(written, attachments, this.source.text);
    if (whole.lines.length === 0) return;
    const above = this.isForNewlispdoc ? undefined : subjectAbove(whole, attachments);
    if (above) return this.attach([above], "behind", this.plainDoc(whole, above));
    const below = attachments.beside(whole)?.[0] ?? attachments.afterGap(whole);
    const opensFile = this.opensFile(whole);
    const run = this.takeHeading(whole, below?.lambda || whole.gap === 0 ? below?.name : undefined, opensFile) ?? whole;
    if (run.lines.length === 0) return;
    const hasHeading = run !== whole;
    const subjects = subjectsBelow(run, attachments, {
      file: this.source.file,
      opensFile: opensFile && !hasHeading,
      hasHeading,
      isBeforeCode: run.line < this.firstCodeLine,
      hasModuleTag: this.hasModuleTag,
    });
    // What stands under a heading is meant for readers, unless it is a remark on the next line of code.
    const isShown = hasHeading
      ? run.gap > 0 || isRule(run.lines.at(-1)!.text)
      : this.isAboutFile(run, opensFile) || introducesGroup(run, below);
    const free = subjects && !this.unfinished ? undefined : isShown ? this.plainDoc(run) : this.freeDoc(run);
    if (free && this.continuesEntry(free, run, false)) return;
    if (subjects) this.attachPlain(subjects, run);
    else if (free) this.addProse(free, run, opensFile && !hasHeading);
  }

  /** Gives what is left of `run` if it has a heading. */
  private takeHeading(run: Run, subject?: string, opensFile: boolean = false): Run | undefined {
    const split = splitHeading(run, subject, opensFile, this.hasHeadingMarker);
    if (!split) return undefined;
    this.commentary.headings.push({ title: split.title, line: run.line });
    this.unfinished = undefined;
    return split.rest;
  }

  private readWithinCode(run: Run, index: number): void {
    const { attachments } = this;
    const around = run.nested ? attachments.around(run)?.[0] : undefined;
    if (around && isInParameterList(run, around, this.source.lines)) return this.addParameter(run, around);
    const free = !run.trailing && this.unfinished ? this.freeDoc(run) : undefined;
    if (free && this.continuesEntry(free, run, false)) return;
    const subjects = subjectsWithinCode(run, attachments);
    if (subjects) return this.attachPlain(subjects, run);
    const opened = attachments.openedBy(run);
    if (!opened || isFirstStep(run, this.runs.slice(index + 1, index + 4), opened[0]!, this.source.lines)) return;
    const doc = this.plainDoc(run, opened[0]);
    const isDescribed = this.commentary.attached.get(opened[0]!)?.inside?.line === opened[0]!.line;
    if (!isDescribed || addsToDescription(run, doc)) this.attach(opened, "inside", doc);
  }

  private addParameter(run: Run, defined: SourceDefinition): void {
    const parameter = parameterBeside(run, defined, this.source.lines);
    if (parameter) (this.docsOf(defined).parameters ??= emptyDoc(run.line)).params.push(parameter);
  }

  private attachPlain(subjects: SourceDefinition[], run: Run): void {
    const doc = this.plainDoc(run, subjects[0]);
    if (run.trailing) return this.attach(subjects, "behind", doc);
    const others = subjects[0]!.lambda ? undefined : otherVariablesBelow(run, subjects[0]!, this.attachments);
    if (others) return this.attach(others, "shared", doc);
    const isPublic = this.isForNewlispdoc && run.lines.every(({ marker }) => marker === ";;");
    this.attach(subjects, isPublic ? "tagged" : "above", doc);
  }

  /** What a comment says to readers if it belongs to no definition. */
  private freeDoc(run: Run): RawDoc | undefined {
    const lines = run.lines.filter(
      ({ marker }) => marker === ";;" || (!this.isForNewlispdoc && marker.startsWith(";;")),
    );
    if (lines.length === 0) return undefined;
    // newlispdoc shows all of them, so only what is nothing but code is left out.
    const first = lines.find(({ text }) => !isBlank(text));
    const isShownWhole = this.isForNewlispdoc && !/^\s*\(/.test(first?.text ?? "");
    if (!isShownWhole) return this.plainDoc({ ...run, lines });
    if (this.commentary.modules.length === 0) blankLicences(lines);
    return readDoc(lines, run.line);
  }

  private plainDoc(run: Run, defined?: SourceDefinition): RawDoc {
    const subject = defined && { name: defined.name, parameters: parameterNamesOf(defined) };
    return readDoc(readLabels(documentationIn(run.lines, defined?.name), subject), run.line);
  }

  /** Adds `notes` to the entry before them, if a blank line is all that parts them and they seem to go on with it. */
  private continuesEntry(notes: RawDoc, run: Run, hasTags: boolean): boolean {
    const entry = this.unfinished?.notes;
    if (!entry || opensWithHeading(notes)) return false;
    const pattern = entry.syntax.at(-1)!.text;
    const term = termOf(assignedInSyntax(pattern) ?? nameInSyntax(pattern));
    const precedesOwn = this.attachments.at(run.nextCodeLine)?.some(({ name }) => termOf(name) === term) ?? false;
    if (!precedesOwn && this.attachments.beside(run)) return false;
    const isIncomplete = entry.parts.at(-1)?.type === "example" || (!hasText(entry) && entry.returns.length === 0);
    if (!precedesOwn && !hasTags && !isIncomplete) return false;
    appendDoc(entry, notes);
    return true;
  }

  private addProse(notes: RawDoc, run: Run, opensFile: boolean = false): void {
    if (isEmpty(notes)) return;
    this.commentary[this.isAboutFile(run, opensFile) ? "opening" : "prose"].push(notes);
    this.unfinished = undefined;
  }

  private attach(subjects: SourceDefinition[], place: keyof AttachedDocs, notes: RawDoc): void {
    if (isEmpty(notes)) return;
    for (const subject of subjects) {
      // The comment above a whole `set` gives way to that above its first name.
      const isNearer = subject.nameLine !== undefined && notes.line > subject.line && notes.line < subject.nameLine;
      const docs = this.docsOf(subject);
      if (place === "inside" && docs.inside) appendDoc(docs.inside, notes);
      if (isNearer || !docs[place]) docs[place] = notes;
    }
  }

  private docsOf(defined: SourceDefinition): AttachedDocs {
    let docs = this.commentary.attached.get(defined);
    if (!docs) this.commentary.attached.set(defined, (docs = {}));
    return docs;
  }

  /** Whether `run` is the first to say anything. Below some lines of set-up, it must name the file. */
  private opensFile(run: Run): boolean {
    const { opening, modules } = this.commentary;
    if (opening.length + modules.length > 0) return false;
    return this.isOpening(run) || (!this.hasModuleTag && isLateHeader(run, this.source.file, this.attachments));
  }

  private isAboutFile(run: Run, opensFile: boolean): boolean {
    return (opensFile || this.isOpening(run)) && !this.hasModuleTag;
  }

  private isOpening(run: Run): boolean {
    return run.line < this.firstCodeLine && this.commentary.entries.length + this.commentary.headings.length === 0;
  }
}
