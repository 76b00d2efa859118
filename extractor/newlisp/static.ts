// Extraction that evaluates nothing. It accepts any text, however unbalanced.
import { LineMap, parseSyntax, type SyntaxTree } from "../../interpreter/reader/syntax-tree.js";
import { warning } from "../../model/diagnostics.js";
import type { Page, SourceFile } from "../../model/documentation.js";
import { Anchors } from "../anchors.js";
import { asAutolisp, parseAutolisp } from "./autolisp.js";
import type { SourceDefinition } from "./code/definition.js";
import { headOf } from "./code/forms.js";
import { outlineOf, type Outline } from "./code/outline.js";
import { commentaryOf } from "./comments/commentary.js";
import { isTest } from "./code/statements.js";
import { anchorOf } from "../tags/call-patterns.js";
import { entryOf } from "./entries.js";
import { collectionOf, modulesOf, type FileContents, type EntryAtLine } from "./modules.js";
import { rawTextOf, type Warn } from "../raw-doc.js";
import { withOneReason } from "./foreign-text.js";
import { isBuiltinFunction } from "./references/builtin-names.js";
import { withoutScratch } from "./scratch.js";
import type { Complaint, Extraction, StaticOptions } from "./options.js";
import { ProseRenderer } from "../markup/prose-renderer.js";
import { documentedNamesOf, type Reading, type DocumentedName } from "./documented-names.js";

/** A file that has been read, and what it defines. Loading may add to this. */
export interface ParsedFile extends SourceFile {
  tree: SyntaxTree;
  lines: LineMap;
  outline: Outline;
  loaded?: Reading["loaded"];
  role?: Page["role"];
  /** Of a script or a test on which no other file builds: the line from which it does its work. */
  worksFrom?: number;
}

const MAX_FAULTS = 20;

export function extractStatic(source: SourceFile, options: StaticOptions = {}): Extraction {
  return documentFile(parseFile(source, options), options);
}

export function parseFile({ file, text }: SourceFile, { language }: StaticOptions): ParsedFile {
  const tree = language === "autolisp" ? parseAutolisp(text) : parseSyntax(text);
  if (tree.faults.length > 0) tree.faults = faultsBeforeExit(tree);
  const lines = new LineMap(text);
  const outline = outlineOf(tree.forms, lines);
  outline.definitions = outline.definitions.map(language === "autolisp" ? asAutolisp : withCopiedBuiltin);
  return { file, text, tree, lines, outline };
}

/** `(constant 'sys-load load)` defines a function, even if it is not run. */
function withCopiedBuiltin(defined: SourceDefinition): SourceDefinition {
  return defined.sameAs !== undefined && isBuiltinFunction(defined.sameAs) ? { ...defined, kind: "function" } : defined;
}

/** newLISP never reads what follows `(exit)`. */
function faultsBeforeExit({ forms, faults }: SyntaxTree): SyntaxTree["faults"] {
  const end = forms.find((form) => headOf(form) === "exit")?.end ?? Infinity;
  return faults.filter(({ kind, offset }) => offset < end || kind === "too-deep");
}

export function documentFile(
  parsed: ParsedFile,
  { markup, language = "newlisp" }: StaticOptions,
  fromLoading: Complaint[] = [],
): Extraction {
  const { file, text, tree, lines, outline, loaded, role } = parsed;
  const faults = tree.faults
    .slice(0, MAX_FAULTS)
    .map(({ kind, message, offset }) =>
      warning(kind === "too-deep" ? kind : "syntax", message, { file, ...lines.positionAt(offset) }),
    );
  const diagnostics = language === "autolisp" ? faults : withOneReason([...faults, ...fromLoading], parsed);
  const warn = warnInto(diagnostics, file);
  const renderer = new ProseRenderer(markup, warn);

  const commentary = commentaryOf(parsed, outline.definitions, warn);
  const collections = commentary.indexes.flatMap((index) => collectionOf(index, warn));
  const names = documentedNamesOf({
    forms: tree.forms,
    outline,
    commentary,
    loaded,
    docstrings: {
      lineOf: ({ start }) => (start < 0 ? undefined : lines.lineAt(start)),
      whole: !renderer.isTransparent,
    },
    foldsCase: language === "autolisp",
    warn,
    warnUndefined: (name, message, line) => warn("undefined-name", message, line, { unset: [name] }),
  });
  const subjects = withoutScratch(names, parsed);
  if (commentary.indexes.length > 0 && commentary.modules.length + subjects.length === 0) {
    return { collections, diagnostics, filesRead: [] };
  }

  const layout: FileContents = { file, renderer, anchors: new Anchors(), warn };
  const modules = modulesOf(commentary, placeEntries(subjects, parsed, layout), layout);
  const page: Page = { kind: "module", path: file, file, language, modules, source: text };
  if (role) page.role = role;
  if (commentary.lang !== undefined) page.lang = commentary.lang;
  diagnostics.sort((a, b) => a.line - b.line);
  return { page, collections, diagnostics, filesRead: [], subclasses: outline.subclasses };
}

function placeEntries(
  subjects: DocumentedName[],
  { outline: { globals }, tree, lines }: ParsedFile,
  { file, renderer, anchors }: FileContents,
): EntryAtLine[] {
  const tests = new Set(tree.forms.filter(isTest).map(({ start }) => lines.lineAt(start)));
  // Other sites link to newlispdoc's anchors, so those are handed out first.
  const kept = subjects.map(({ spellings }) => spellings.map(anchorOf).filter((anchor) => anchors.claim(anchor)));
  return subjects.map((subject, index) => {
    const entry = entryOf(subject, file, renderer);
    const own = entry.anchors[0]!;
    const old = kept[index]!;
    entry.anchors = [old.includes(own) ? own : anchors.unique(own)];
    for (const anchor of old) if (anchor !== own) entry.anchors.push(anchor);
    if (globals.has(entry.name)) entry.flags.push("global");
    if (tests.size > 0 && subject.definitions.some(({ line }) => tests.has(line))) entry.flags.push("test");
    const { notes, tagged, definitions } = subject;
    const rawText = notes && rawTextOf(notes);
    // A variable stands where it is introduced, however often it is set.
    const line = tagged?.line ?? (definitions.at(-1)?.lambda ? undefined : definitions[0]?.line) ?? entry.source.line;
    return { type: "entry", entry, rawText, line };
  });
}

/** Says each thing once, though entries may share a comment. */
function warnInto(
  diagnostics: Complaint[],
  file: string,
): (...args: [...Parameters<Warn>, Partial<Complaint>?]) => void {
  const said = new Set<string>();
  return (code, message, line, more) => {
    if (!said.has(`${line} ${message}`)) diagnostics.push({ ...warning(code, message, { file, line }), ...more });
    said.add(`${line} ${message}`);
  };
}
