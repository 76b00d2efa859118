// Gathers, for each name in a file, its definitions and all that is said about it.
import type { SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import { nearestSpellings } from "../../model/spelling.js";
import { addTo } from "../collections.js";
import { withoutAlias } from "./code/aliases.js";
import type { SourceDefinition } from "./code/definition.js";
import { notesInDefinition, notesInDocForm, type DocstringSetting } from "./code/docstrings.js";
import { contextOf, headOf, MAIN, qualify, quotedSymbolOf, symbolOf, termOf, walk } from "./code/forms.js";
import { contextAt, type Outline } from "./code/outline.js";
import type { Commentary, TaggedEntry } from "./comments/commentary.js";
import { mergeSources } from "./comments/merging.js";
import { assignedInSyntax, nameInSyntax } from "../tags/call-patterns.js";
import { Matcher } from "./matching.js";
import { appendDoc, emptyDoc, hasText, isEmpty, mergeDocs, type RawDoc, type Passage, type Warn } from "../raw-doc.js";

export interface DocumentedName {
  /** As a caller in MAIN writes it. */
  name: string;
  /** In the order in which they are made, so the last one holds. */
  definitions: SourceDefinition[];
  /** Its name as each `@syntax` line spells it. */
  spellings: string[];
  /** What the comments with `@syntax` say. */
  tagged?: RawDoc;
  /** All that is said. */
  notes?: RawDoc;
}

/** A file, as far as it has been read. */
export interface Reading {
  forms: SyntaxNode[];
  outline: Outline;
  commentary: Commentary;
  /** Absent if it was only read. */
  loaded?: {
    ranToItsEnd: boolean;
    /** Whether a name had a value in the end, which another file may have given it. */
    defines: (name: string) => boolean;
  };
  docstrings: Omit<DocstringSetting, "isOwn">;
  foldsCase: boolean;
  warn: Warn;
  /** Another file may yet turn out to define the name. */
  warnUndefined: (name: string, message: string, line: number) => void;
}

/** Looking for near spellings takes time in line with the file, so it is done only this often. */
const MAX_SUGGESTIONS = 50;
const MAKERS_OF_NAMES = ["sym", "eval", "eval-string", "load", "new"];

export function documentedNamesOf(reading: Reading): DocumentedName[] {
  return new NameGatherer(reading).gather();
}

class NameGatherer {
  private readonly subjects = new Map<string, DocumentedName>();
  private readonly fromDocForms = new Map<DocumentedName, RawDoc>();
  private readonly setting: DocstringSetting;
  private callable?: Set<string>;
  private definedTerms?: Set<string>;
  private mentioned?: Set<string>;
  private suggestions = 0;

  constructor(private readonly reading: Reading) {
    const { definitions } = reading.outline;
    const isOwn = (term: string): boolean =>
      (this.callable ??= termsOf(definitions.filter(({ lambda }) => lambda))).has(term);
    this.setting = { lineOf: reading.docstrings.lineOf, whole: reading.docstrings.whole, isOwn };
    for (const defined of definitions) this.subject(defined.name).definitions.push(defined);
  }

  gather(): DocumentedName[] {
    const { outline, commentary, foldsCase } = this.reading;
    if (commentary.entries.length > 0) {
      const matcher = new Matcher(outline.definitions, (name) => (foldsCase ? name.toLowerCase() : name));
      for (const entry of commentary.entries) this.addTagged(entry, matcher);
    }
    for (const docForm of outline.docForms) this.addDocForm(docForm);
    for (const subject of this.subjects.values()) subject.notes = this.notesOf(subject);
    for (const subject of [...this.subjects.values()]) this.nameAfterContext(subject);
    return [...this.subjects.values()];
  }

  private subject(name: string): DocumentedName {
    let subject = this.subjects.get(name);
    if (!subject)
      this.subjects.set(
        name,
        (subject = { name, definitions: [], spellings: [], tagged: undefined, notes: undefined }),
      );
    return subject;
  }

  private addTagged({ notes, run }: TaggedEntry, matcher: Matcher): void {
    const context = contextAt(this.reading.outline, run.line);
    const patterns = new Map<DocumentedName, Passage[]>();
    for (const pattern of notes.syntax) {
      const written = nameInSyntax(pattern.text);
      const assigned = assignedInSyntax(pattern.text);
      const isVariable = assigned !== undefined && !this.setting.isOwn(written);
      const meant = withoutAlias(isVariable ? assigned : written, this.reading.outline.aliases);
      // A setting may be left for the user to define.
      const name =
        matcher.match(meant, run, context) ??
        (isVariable ? qualify(meant, context) : this.undefinedName(meant, pattern, context));
      const subject = this.subject(name);
      subject.spellings.push(written);
      addTo(patterns, subject, pattern);
    }
    for (const [subject, syntax] of patterns) {
      const first = subject.tagged?.syntax[0];
      if (first?.text === syntax[0]!.text) {
        this.reading.warn(
          "duplicate",
          `${subject.name} is already documented in line ${first.line}: join the two comments`,
          syntax[0]!.line,
        );
      }
      appendDoc((subject.tagged ??= emptyDoc(notes.line)), patterns.size > 1 ? { ...notes, syntax } : notes);
    }
  }

  private addDocForm({ form, line, context }: Outline["docForms"][number]): void {
    const written = symbolOf(form.items[1]) ?? quotedSymbolOf(form.items[1]);
    const isOwn = [qualify("doc", context), ...(this.reading.outline.globals.has("doc") ? ["doc"] : [])].some(
      (name) => this.subjects.get(name)?.definitions.length,
    );
    if (written === undefined || isOwn) return;
    const notes = notesInDocForm(form, { name: written, line }, this.setting);
    if (isEmpty(notes)) return;
    const known = [qualify(written, context), written].find((name) => this.subjects.has(name));
    const subject = this.subject(known ?? this.undefinedName(qualify(written, context), { text: "(", line }, context));
    // A later form replaces only what it says anew.
    const earlier = this.fromDocForms.get(subject) ?? emptyDoc(line);
    this.fromDocForms.set(subject, mergeDocs([notes, hasText(notes) ? { ...earlier, parts: [] } : earlier])!);
  }

  private notesOf(subject: DocumentedName): RawDoc | undefined {
    const { definitions, tagged, name } = subject;
    const attached = definitions.map((defined) => this.reading.commentary.attached.get(defined));
    const docstrings = definitions.map((defined) => notesInDefinition(defined, this.setting));
    // Most names have one source of documentation, or none.
    if (!docstrings.some(Boolean) && !attached.some(Boolean) && !this.fromDocForms.has(subject)) return tagged;
    const written = definitions.filter((defined, index) => !defined.conditional && docstrings[index]);
    const replaced = written.at(-2);
    const last = written.at(-1);
    if (replaced && last && replaced.line !== last.line) {
      this.reading.warn(
        "duplicate",
        `${name} is defined again, which replaces the documentation in line ${replaced.line}`,
        last.line,
      );
    }
    const inCode = [this.fromDocForms.get(subject), docstrings.findLast(Boolean)];
    return mergeSources({ definitions, attached, tagged, inCode });
  }

  /** A default functor that is documented as `(Box …)` is the entry `Box`, and stands for its context too. */
  private nameAfterContext(subject: DocumentedName): void {
    const term = subject.spellings[0];
    if (term === undefined || subject.name !== `${term}:${term}`) return;
    const context = this.subjects.get(term);
    if (context?.tagged || context?.definitions.some(({ kind }) => kind !== "context")) return;
    this.subjects.delete(term);
    subject.notes = mergeDocs([subject.notes, context?.notes]);
    subject.name = term;
  }

  /** Gives the name of an entry without a definition, and warns unless the definition may only be out of sight. */
  private undefinedName(written: string, { text, line }: Passage, context: string): string {
    const { loaded, outline, warnUndefined } = this.reading;
    const term = termOf(written);
    const isContext = outline.contexts.some(({ name }) => name === written);
    const name =
      isContext || (context === MAIN && written.startsWith(":"))
        ? written
        : qualify(written.replace(/^:/, ""), context);
    if (isContext || loaded?.defines(name) || loaded?.defines(written)) return name;
    const isSure = loaded?.ranToItsEnd && text.startsWith("(");
    const definedTerms = (this.definedTerms ??= termsOf(outline.definitions));
    if (!isSure && !definedTerms.has(term) && this.mentions(term)) return name;
    const near = this.suggestions++ < MAX_SUGGESTIONS ? this.nearestDefined(name, definedTerms) : undefined;
    if (near === undefined && !isSure && MAKERS_OF_NAMES.some((maker) => this.mentions(`(${maker}`))) return name;
    const advice = near === undefined ? "define it, or correct the name" : `did you mean ${near}?`;
    warnUndefined(name, `${name} is documented but not defined: ${advice}`, line);
    return name;
  }

  private mentions(word: string): boolean {
    return (this.mentioned ??= mentionedIn(this.reading.forms)).has(word);
  }

  private nearestDefined(name: string, definedTerms: Set<string>): string | undefined {
    const [term] = name.length > 100 ? [] : nearestSpellings(termOf(name), definedTerms);
    const namesakes = this.reading.outline.definitions.filter((defined) => termOf(defined.name) === term);
    return (namesakes.find((defined) => contextOf(defined.name) === contextOf(name)) ?? namesakes[0])?.name;
  }
}

function termsOf(definitions: SourceDefinition[]): Set<string> {
  return new Set(definitions.map(({ name }) => termOf(name)));
}

/** The terms and strings that the code holds. An operator has its parenthesis before it. */
function mentionedIn(forms: SyntaxNode[]): Set<string> {
  const mentioned = new Set<string>();
  for (const form of forms) {
    if (headOf(form) === "doc") continue;
    walk(form, (node) => {
      if (node.type !== "list") return true;
      node.items.forEach((item, index) => {
        const word = item.type === "quote" ? quotedSymbolOf(item) : item.type === "list" ? undefined : item.value;
        if (word !== undefined) mentioned.add(index === 0 && item.type === "symbol" ? `(${word}` : termOf(word));
      });
      return true;
    });
  }
  return mentioned;
}
