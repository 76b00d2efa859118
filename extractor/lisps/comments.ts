// Which comments are documentation, and of what.
import { posix } from "node:path";
import type { Module } from "../../model/documentation.js";
import { isLoneHeading, isTitleLike, namesGroup, spellsName } from "../markup/headings.js";
import { humanLanguageOf } from "../markup/human-language.js";
import type { Markup } from "../markup/markup.js";
import { readsLikeProse } from "../markup/prose-detection.js";
import { describesAction } from "../markup/sentences.js";
import { runsOf, type CommentRun } from "./comment-runs.js";
import type { LispDefinition, Docstring } from "./definitions.js";
import { hasTags, TaggedComments } from "./tagged-comments.js";
import type { Unit } from "./unit.js";

/** What a file says between its definitions. */
export interface Remark extends Docstring {
  type: "heading" | "prose" | "description";
}

/** What a file's comments say, besides what they add to its definitions. */
export interface LispCommentary {
  remarks: Remark[];
  /** What newlispdoc's tags say of the file, and the names that only they tell of. */
  module?: Module;
  definitions: LispDefinition[];
  /** The language of its prose, unless that is English or unclear. */
  lang?: string;
}

const CLOSING = /^(?:.{1,80} ends here|end of \S+|EOF)\.?$|^Local Variables:/i;
/** `name.scm --- What it is`, as Emacs and Guile open a file. */
const TITLE_LINE = /^(\(.{1,80}?\)|\S+)(?: +(?:-{1,3}|—) +(\S.*))?(?:\n|$)/;
/** What is left of a licence's paragraphs when they have none of its usual phrases. */
const LEGAL = /licen[cs]e|warrant|copyright|redistribut|liab(?:le|ility)/i;

/** Gives each definition without a docstring its comment. `markup` is for comments with tags. */
export function readComments(unit: Unit, definitions: LispDefinition[], markup: Markup | undefined): LispCommentary {
  const tagged = new TaggedComments(unit, definitions, markup);
  const reader = new CommentReader(unit, definitions);
  const runs = runsOf(unit).filter(({ value }) => value !== "");
  for (const run of runs) {
    if (run.trailing || !hasTags(run)) reader.read(run);
    else tagged.read(run, reader.subjectOfTags(run));
  }
  const texts = [...runs, ...definitions.flatMap(({ docstring }) => docstring ?? [])];
  const lang = humanLanguageOf(
    texts
      .slice(0, 40)
      .map(({ value }) => value)
      .join(" "),
  );
  return { remarks: reader.remarks, module: tagged.module(), definitions: tagged.undefinedNames, lang };
}

class CommentReader {
  readonly remarks: Remark[] = [];
  private readonly starting = new Map<number, LispDefinition>();
  private readonly firstForm: number;
  /** What follows the last form, such as "x.lisp ends here", heads nothing. */
  private readonly lastForm: number;

  constructor(
    private readonly unit: Unit,
    definitions: LispDefinition[],
  ) {
    for (const definition of definitions.toReversed()) {
      if (!definition.isExport) this.starting.set(unit.lineAt(definition.start), definition);
    }
    this.firstForm = unit.forms.items[0]?.start ?? Infinity;
    this.lastForm = unit.forms.items.at(-1)?.start ?? 0;
  }

  subjectOfTags(run: CommentRun): LispDefinition | undefined {
    const below =
      this.starting.get(run.endLine + 1) ?? (run.start > this.firstForm ? this.definitionAfterGap(run) : undefined);
    return below?.namespace === "package" ? undefined : below;
  }

  read(run: CommentRun): void {
    const { unit } = this;
    if (CLOSING.test(run.value)) return;
    if (run.trailing) return this.describe(this.definitionBefore(run), run);
    const isOutside = unit.columnAt(run.start) === 1;
    const isHeader = run.start < this.firstForm;
    const rest = isOutside && !isHeader ? this.withoutHeading(run) : isHeader ? this.withoutTitleLine(run) : run;
    if (rest.value === "") return;
    const below = this.definitionBelow(run);
    const subject =
      below ??
      (isOutside ? undefined : this.definitionOpenedBy(run)) ??
      this.subjectAfterGap(rest, isHeader, rest !== run);
    if (subject && run.weight < 4 && subject.namespace !== "system" && (rest === run || !isHeader))
      return this.describe(subject, rest);
    const standsApart = !unit.text.startsWith("\n(", run.end);
    const isShown = isHeader
      ? !LEGAL.test(rest.value) || rest.value.length > 400
      : standsApart && (run.weight >= 3 || rest !== run);
    if (isOutside && isShown && readsLikeProse(rest.value)) this.add("prose", rest.value, rest.start);
  }

  private add(type: Remark["type"], value: string, start: number): void {
    this.remarks.push({ type, value, start });
  }

  private describe(definition: LispDefinition | undefined, { value, start }: CommentRun): void {
    if (!definition) return;
    const [first = "", second] = value.split("\n", 2);
    // A name alone is a title, and the entry has one.
    const hasTitle = second !== undefined && !/[ (]/.test(first) && spellsName(first, definition.symbol.name);
    definition.docstring ??= { value: hasTitle ? value.slice(first.length).trim() : value, start };
  }

  private withoutHeading(run: CommentRun): CommentRun {
    const [title = "", second = ""] = run.value.split("\n", 2);
    const isAlone = title === run.value;
    if (
      run.start > this.lastForm ||
      second !== "" ||
      !isTitleLike(title) ||
      /^\P{L}|[:(]$|\(def/u.test(title) ||
      title.split(" ").length > 8
    )
      return run;
    const below = this.starting.get(run.endLine + 1);
    const next = below ?? this.definitionAfterGap(run);
    if (next && spellsName(title, next.symbol.name)) return run;
    const isMarked =
      run.weight >= 4 ||
      (!below &&
        (run.isFramed || (isAlone && run.weight === 3) || (!isAlone && run.weight === 3 && namesGroup(title))));
    const isHeading =
      next && run.weight < 4 && describesAction(title) && !namesGroup(title)
        ? false
        : isMarked || (isAlone && !below && next !== undefined && isLoneHeading(title, next.symbol.name));
    if (!isHeading) return run;
    this.add("heading", title, run.start);
    return { ...run, value: run.value.slice(title.length).trim(), start: run.start + 1 };
  }

  private withoutTitleLine(run: CommentRun): CommentRun {
    const [whole, name = "", description] = (this.remarks.length === 0 && TITLE_LINE.exec(run.value)) || [];
    const isLibrary = name.startsWith("(") && description !== undefined && whole!.includes("---");
    if (!isLibrary && posix.basename(name).toLowerCase() !== posix.basename(this.unit.file).toLowerCase()) return run;
    if (description !== undefined) this.add("description", description, run.start);
    return { ...run, value: run.value.slice(whole!.length).trim() };
  }

  /** A line such as `(declaim (inline f))` may stand between. */
  private definitionBelow({ end, endLine }: CommentRun): LispDefinition | undefined {
    const declaration = /^\s*?\n[ \t]*(\((?:declaim|export|:) .*)/.exec(this.unit.text.slice(end, end + 300))?.[1];
    const declared = declaration === undefined ? undefined : this.starting.get(endLine + 2);
    return declared && declaration!.toLowerCase().includes(declared.symbol.name.toLowerCase())
      ? declared
      : this.starting.get(endLine + 1);
  }

  private definitionAfterGap({ end, endLine }: CommentRun): LispDefinition | undefined {
    const below = /^[ \t]*\n[ \t]*\n/.test(this.unit.text.slice(end, end + 200))
      ? this.starting.get(endLine + 2)
      : undefined;
    return below && !/^(?:variable|package|system)$/.test(below.namespace) ? below : undefined;
  }

  /** A function that has a docstring leaves the comment where it is. */
  private subjectAfterGap(run: CommentRun, isHeader: boolean, hasHeading: boolean): LispDefinition | undefined {
    const below = this.definitionAfterGap(run);
    const [title = ""] = run.value.split("\n", 1);
    if (!below || below.docstring) return undefined;
    const isNamed = spellsName(/[^\s()]+/.exec(title)?.[0] ?? "", below.symbol.name);
    return isNamed || !(isHeader || hasHeading || namesGroup(title)) ? below : undefined;
  }

  /** A comment behind code describes a definition that ends on its line, or a function whose head stands there. */
  private definitionBefore({ line, start }: CommentRun): LispDefinition | undefined {
    const definition = this.starting.get(line);
    if (!definition || definition.namespace === "system") return undefined;
    return definition.end <= start || this.isBehindHead(definition, start) ? definition : undefined;
  }

  /** Scheme has no docstrings of its own, so a comment that opens a body often stands for one. */
  private definitionOpenedBy({ line, start }: CommentRun): LispDefinition | undefined {
    const definition = this.unit.language === "scheme" ? this.starting.get(line - 1) : undefined;
    if (!definition || !this.isBehindHead(definition, start)) return undefined;
    // With more comments in the body, it is the first of those on the steps.
    return /\n\s*[^\s;].*\n\s*;/.test(this.unit.text.slice(start, Math.min(definition.end, start + 2000)))
      ? undefined
      : definition;
  }

  private isBehindHead({ start, end, namespace }: LispDefinition, offset: number): boolean {
    const head = this.unit.text.slice(start, Math.min(offset, start + 300));
    return namespace === "function" && offset < end && /^\(\S+ (?:\S+ )?\([^()]*\)\s*$/.test(head);
  }
}
