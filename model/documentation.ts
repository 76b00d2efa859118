// The doc model: plain data that survives JSON. A library, its guides and the manual all become this,
// and every format and look-up reads only this.
import type { Root } from "hast";

export const MODEL_FORMAT = 1;

export interface Documentation {
  format: typeof MODEL_FORMAT;
  project: Project;
  pages: Page[];
  /** Other module collections, from `@index` files. */
  collections: Collection[];
  /** What every file was loaded with, where `--preload`, `--env` or a budget gave any. */
  setup?: LoadSetup;
}

export interface LoadSetup {
  preload: SourceFile[];
  env: Record<string, string>;
  /** The budgets, where they are not the default ones. */
  steps?: { perForm?: number; perFile?: number };
}

export interface Project {
  title: string;
  /** One line on what the project is for. */
  description?: string;
  /** Labelled facts such as the author, licence and version. */
  facts: Fact[];
  /** Where the files can be read on a forge: a link to a line is this, then the file's path, then `#L12`. */
  sourceRoot?: string;
  /** The release that this documents, such as a git tag. */
  version?: string;
}

export interface Collection {
  title: string;
  url: string;
  description: string;
}

export type Language = "newlisp" | "common-lisp" | "scheme" | "autolisp";

/** What one input file becomes. */
export interface Page {
  kind: "module" | "guide" | "manual";
  /**
   * The output name, less the format's extension, with `/` between folders: `lib/x.lsp` becomes `lib/x.lsp.html`.
   * The guide whose path is `index` is the front page.
   */
  path: string;
  /** The input, relative to the project root, with `/` between folders. */
  file: string;
  language: Language;
  /** Set where the file is not part of the library. Such pages stand apart, and do not count in coverage. */
  role?: "test" | "script";
  /** The files that are loaded before this one, in order, each after its own `needs`. */
  needs?: string[];
  /** The project's files that this one loads or includes itself, at first hand. */
  loads?: string[];
  /** The language of the prose, as a BCP 47 tag, where the source states it. */
  lang?: string;
  /** At least one. Only a file with several `@module` tags has more. */
  modules: Module[];
  /** The decoded text of a source file, with `\n` line ends. */
  source?: string;
  /** Where the raw file can be downloaded. */
  download?: string;
}

export interface Module {
  /** The name of a module, or the title of a guide or manual. */
  name: string;
  /** The one-line `@description`. */
  description?: Prose;
  /** In the author's order. */
  versions: Prose[];
  /** Author, location and custom tags. */
  facts: Fact[];
  /** The context in which the module's prose and examples spell names, where it is not MAIN. */
  context?: string;
  body: Block[];
  /** The manual's "functions in groups". */
  groups?: NameGroup[];
  errorTables?: ErrorTable[];
}

export interface Fact {
  /** As it is shown: `Author`. */
  label: string;
  value: Prose;
  line?: number;
}

export interface NameGroup {
  title: string;
  names: string[];
}

export interface ErrorTable {
  title: string;
  errors: { number: number; text: string }[];
}

export type Block = HeadingBlock | ProseBlock | EntriesBlock | UndocumentedBlock;

/** Opens a chapter or section. Depth 2 is the highest below the module's own title. */
export interface HeadingBlock {
  type: "heading";
  depth: number;
  title: string;
  /** Never empty. Links use the first; the others keep old links working. */
  anchors: string[];
}

export interface ProseBlock {
  type: "prose";
  prose: Prose;
}

/** Usually one entry. Several share their description, parameters and result: show each one's syntax, the rest once. */
export interface EntriesBlock {
  type: "entries";
  entries: Entry[];
}

/** Names with nothing but a call pattern, to be shown as a compact list. */
export interface UndocumentedBlock {
  type: "undocumented";
  entries: Entry[];
}

export interface Entry {
  /** As a caller in MAIN writes it: `Geo:area`. Unique within its page. */
  name: string;
  /** function, macro, variable, constant, context, foreign, builtin, or a def-form's own word. */
  kind: string;
  /** The context or package that the name belongs to, where it is not MAIN. */
  context?: string;
  /** Never empty, and unique within the page. Links use the first; the others keep old links working. */
  anchors: string[];
  documented: boolean;
  /** Call patterns as plain text: `(Geo:area num-w [num-h])`. */
  syntax: string[];
  params: Parameter[];
  returns?: Prose;
  /** Holds the examples too, each where the author put it. */
  description: Prose;
  /** Custom tags. */
  facts: Fact[];
  /** destructive, utf8, bigint, deprecated, global, exported, internal, … */
  flags: string[];
  /** The names of related entries. */
  seeAlso: string[];
  /** The definition, else its comment. */
  source: Position;
  /** Where the documentation starts in the page's file, if there is any. */
  commentLine?: number;
  /** Absent when no definition was found. */
  definition?: Definition;
  /** Other names of the same definition, as through an alias of its context. `anchors` has theirs too. */
  aliases?: string[];
  /** Of a class: the class that it was copied from, and those copied from it. */
  parent?: string;
  subclasses?: string[];
  /** Of a method that its class only inherits: the entry that defines it, such as `Shape:area`. */
  inheritedFrom?: string;
  /** Of a method that replaces an inherited one: that entry. */
  overrides?: string;
  /** The functions and macros that call or pass this name. */
  usedBy?: string[];
  /** Up to five real calls from the project's own code. */
  calls?: CallSite[];
  /** The release that added it. */
  since?: string;
}

export interface CallSite {
  /** The entry whose definition holds the call. Absent at the top level of a file. */
  caller?: string;
  /** Where `code` starts. */
  source: Position;
  /** A few lines around the call. */
  code: string;
}

export interface Parameter {
  name: string;
  text: Prose;
  line?: number;
}

export interface Definition {
  /** The last line of the defining form. */
  endLine: number;
  /** The names in a function's or macro's parameter list, without the locals after a comma. */
  parameters?: string[];
  /** Whether it takes arguments beyond those, as through `(args)`. */
  variadic?: boolean;
}

export interface Position {
  /** Relative to the project root. */
  file: string;
  line: number;
}

/**
 * A sanitized hast tree without positions. Text is plain (never `raw` nodes), and these elements have a meaning:
 *
 * - `var`: a parameter's name.
 * - `code` outside `pre`: inline code, which emitters link if it is the name of an entry.
 * - `pre` holding one `code` holding one text: a block of code. prose.ts makes and reads its properties.
 * - `a`: its `href` is absolute, or is written as it would be in the page's HTML file (`#anchor`, `../y.lsp.html`).
 * - any element may have an `id`, which links may point at, and a `dataLine`: its line in the page's file.
 */
export type Prose = Root;

/** A decoded input file. */
export interface SourceFile {
  /** Relative to the project root, with `/` between folders. */
  file: string;
  /** With `\n` line ends and no byte-order mark. */
  text: string;
}
