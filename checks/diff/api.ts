// What a release offers its callers, taken from its doc model or from its index.
import { parseSyntax, type SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import type { Documentation, Entry, Language, Position } from "../../model/documentation.js";
import { entriesOf, type PlacedEntry } from "../../model/entries.js";
import { oneLine, summaryOf } from "../../model/prose.js";
import { entryUrl } from "../../model/urls.js";
import { ParameterReader } from "../parameters.js";
import type { ComparedSignature } from "./signatures.js";

export interface Api {
  names: ApiName[];
  /** The library's source files, each with the project's files that it loads. An index does not know the latter. */
  files: ReadonlyMap<string, readonly string[] | undefined>;
  /** All source files, also those of tests and scripts. An index has none. */
  sources?: ReadonlyMap<string, SourceText>;
  /**
   * Whether it is an index that was written before names were related. It has no parents, and lists an alias as an
   * entry of its own, a definition under each file that includes it, and the variables of scripts.
   */
  isUnrelated?: boolean;
}

export interface ApiName extends Pick<Entry, "name" | "kind" | "documented" | "syntax" | "flags" | "source"> {
  aliases: readonly string[];
  parent?: string;
  inheritedFrom?: string;
  /** From the root of the site. */
  url: string;
  /** Whether it belongs to a test or a script. */
  isApart?: boolean;
  /** Whether it is documented, but no definition was found. An index does not tell. */
  isUndefined?: boolean;
  /** Whether, beyond that, no code of its file has the name: the comment is about something that is not there. */
  isPhantom?: boolean;
  summary?: string;
  /** What its `@deprecated` says. */
  advice?: string;
  /** As the code has it. It is worked out on demand, since that takes a parse of the file. */
  signature?(): ComparedSignature | undefined;
}

/** The fields of an index that a comparison reads. The optional ones came after the first release. */
export interface IndexedName extends Pick<ApiName, "name" | "kind" | "documented" | "syntax" | "flags" | "url"> {
  source: Position;
  summary?: unknown;
  aliases?: string[];
  parent?: string;
  inheritedFrom?: string;
}

export function apiOf(documentation: Pick<Documentation, "pages">): Api {
  const reader = new ParameterReader(documentation);
  const modules = documentation.pages.filter(({ kind }) => kind === "module");
  const sources = new Map(modules.map(({ file, source = "", language }) => [file, new SourceText(source, language)]));
  return {
    names: entriesOf(documentation).map((placed) => {
      const named = nameOf(placed, reader);
      return named.isUndefined ? { ...named, isPhantom: !sources.get(placed.page.file)!.mentions(named.name) } : named;
    }),
    files: new Map(modules.filter(({ role }) => role === undefined).map(({ file, loads = [] }) => [file, loads])),
    sources,
  };
}

class SourceText {
  private terms?: ReadonlySet<string>;

  constructor(
    readonly text: string,
    readonly language: Language,
  ) {}

  /** Whether the code has the name, in any context, as a symbol or as a whole string. */
  mentions(name: string): boolean {
    this.terms ??= new Set(parseSyntax(this.text).forms.flatMap(atomsOf).map(termOf));
    return this.terms.has(termOf(name));
  }
}

function atomsOf(node: SyntaxNode): string[] {
  if (node.type === "quote") return node.quoted ? atomsOf(node.quoted) : [];
  return node.type === "list" ? node.items.flatMap(atomsOf) : [node.value];
}

function termOf(name: string): string {
  return name.slice(name.lastIndexOf(":") + 1);
}

function nameOf(placed: PlacedEntry, reader: ParameterReader): ApiName {
  const { entry, page } = placed;
  const { name, kind, documented, syntax, flags, source, aliases = [], parent, inheritedFrom } = entry;
  const advice = entry.facts.find(({ label }) => /^deprecated$/i.test(label));
  return {
    ...{ name, kind, documented, syntax, flags, source, aliases, parent, inheritedFrom },
    url: entryUrl(page, entry),
    isApart: page.role !== undefined || flags.includes("test"),
    isUndefined: page.kind === "module" && page.language === "newlisp" && !entry.definition && !inheritedFrom,
    summary: summaryOf(entry.description),
    advice: advice && oneLine(advice.value),
    signature: () => signatureOf(placed, reader),
  };
}

function signatureOf(placed: PlacedEntry, reader: ParameterReader): ComparedSignature | undefined {
  const defined = reader.parametersOf(placed);
  if (!defined) return undefined;
  // Old code declares its local variables as further parameters, without the comma.
  const given = defined.slice(0, defined.findLastIndex(({ use }) => use !== "local") + 1);
  return {
    parameters: given.map((each) => ({ ...each, optional: each.default !== undefined || each.use !== "needed" })),
    variadic: placed.entry.definition?.variadic ?? false,
    keywords: [],
  };
}

export function apiOfIndex(entries: readonly IndexedName[]): Api {
  return {
    names: entries.map(
      ({ name, kind, documented, syntax, flags, source, url, summary, aliases = [], parent, inheritedFrom }) => ({
        ...{ name, kind, documented, syntax, flags, source, url, aliases },
        summary: typeof summary === "string" ? summary : undefined,
        parent: parent || undefined,
        inheritedFrom: inheritedFrom || undefined,
      }),
    ),
    files: new Map(entries.map(({ source }) => [source.file, undefined])),
    isUnrelated: entries.some(({ aliases }) => aliases === undefined),
  };
}

/** Without documentation, a variable is its module's own state, and a name with a leading underscore is private. */
export function isPublic({ name, kind, flags, documented, isApart, isPhantom }: ApiName): boolean {
  if (isApart || isPhantom || flags.includes("internal")) return false;
  if (documented || flags.includes("global") || flags.includes("exported")) return true;
  return kind !== "variable" && !/(^|:)_/.test(name);
}

export function isInherited({ flags, inheritedFrom }: ApiName): boolean {
  return inheritedFrom !== undefined || flags.includes("inherited");
}
