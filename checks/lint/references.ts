// Finds links and names in prose that lead nowhere.
import { BUILTIN_ANCHORS } from "../../interpreter/manual-anchors.js";
import { tokenize } from "../../interpreter/reader/tokenizer.js";
import { warning, type Diagnostic } from "../../model/diagnostics.js";
import type { Documentation, Entry, Page, Prose } from "../../model/documentation.js";
import { entriesOf, proseOfEntry } from "../../model/entries.js";
import { Names, type Scope } from "../../model/names.js";
import { elementsOf, textOf } from "../../model/prose.js";
import { nearestSpellings } from "../../model/spelling.js";
import { pageFile, sourcePageFile, targetOf } from "../../model/urls.js";

/** Prose, with where it stands. */
interface Passage extends Scope {
  prose: Prose;
  line: number;
}

const SITE_PAGES = /^(index\.html)?$/;
const QUALIFIED_NAME = /^([^\s():"']+):([^\s():"']+)$/;
/** Stands for any name, as in `Geo:xxx`. */
const PLACEHOLDER = /^(x{3,}|\*|\.{3})$|[*<]/;

export class References {
  private readonly names: Names;
  private readonly pagesByFile = new Map<string, Page>();
  private readonly contexts = new Map<string, { names: string[]; pages: Set<Page> }>();
  private readonly anchors = new Map<Page, Set<string>>();
  private readonly spellings = new Map<Page, Set<string>>();

  /** `files` are what the site holds besides its pages, such as images. */
  constructor(
    documentation: Pick<Documentation, "pages">,
    private readonly files: ReadonlySet<string>,
  ) {
    this.names = new Names(documentation);
    for (const page of documentation.pages) this.pagesByFile.set(pageFile(page), page).set(sourcePageFile(page), page);
    for (const { entry, page } of entriesOf(documentation)) {
      if (entry.context === undefined || page.language !== "newlisp") continue;
      if (!this.contexts.has(entry.context)) this.contexts.set(entry.context, { names: [], pages: new Set() });
      this.contexts.get(entry.context)!.names.push(entry.name);
      this.contexts.get(entry.context)!.pages.add(page);
    }
  }

  lint(page: Page): Diagnostic[] {
    const inProse = passagesOf(page).flatMap((passage) => this.lintPassage(passage));
    const blocks = page.modules.flatMap(({ body }) => body.filter((block) => block.type === "entries"));
    return [...inProse, ...blocks.flatMap(({ entries }) => this.lintSeeAlso(entries[0]!, page))];
  }

  private lintPassage(passage: Passage): Diagnostic[] {
    const { page, prose } = passage;
    return elementsOf(prose).flatMap((element) => {
      const { href, dataLine } = element.properties;
      const isLink = element.tagName === "a" && typeof href === "string";
      const spelling = isLink ? href : element.tagName === "code" ? textOf(element) : undefined;
      const fault = spelling && (isLink ? this.faultOfLink(spelling, page) : this.faultOfName(spelling, passage));
      if (!fault) return [];
      const line = typeof dataLine === "number" ? dataLine : lineOf(spelling, passage);
      return [warning(isLink ? "broken-link" : "broken-reference", fault, { file: page.file, line })];
    });
  }

  private lintSeeAlso({ name, context, seeAlso, commentLine, source }: Entry, page: Page): Diagnostic[] {
    return seeAlso
      .filter((other) => !this.names.entry(other, { page, context }) && !BUILTIN_ANCHORS.has(other))
      .filter((other) => !this.isInCode(other.replace(/^.*:/, ""), [page]))
      .map((other) => {
        const message = `${name} refers to ${other}, which is not defined: ${this.advice(other, context)}`;
        return warning("broken-reference", message, {
          file: page.file,
          line: lineOf(other, { page, line: commentLine ?? source.line }),
        });
      });
  }

  /** A module may link to any file that is no page, since that may be put beside the site later. */
  private faultOfLink(href: string, from: Page): string | undefined {
    const target = targetOf(pageFile(from), href);
    if (!target) return undefined;
    const page = this.pagesByFile.get(target.file);
    if (!page) {
      // The reader of guides has already linked, or unlinked, every file that exists.
      const isMissing = !this.files.has(target.file) && (from.kind === "guide" || target.file.endsWith(".html"));
      return isMissing && !SITE_PAGES.test(target.file) ? `the link to ${href} leads to no page or file` : undefined;
    }
    if (!target.anchor || target.file !== pageFile(page) || this.anchorsOf(page).has(target.anchor)) return undefined;
    const [nearest] = nearestSpellings(target.anchor, this.anchorsOf(page), 1);
    return `the link to ${href} leads to no anchor${nearest ? `: did you mean #${nearest}?` : ""}`;
  }

  /** Only a name in one of the project's own contexts can be known to be wrong. */
  private faultOfName(code: string, scope: Scope): string | undefined {
    const [, prefix = "", term = ""] = QUALIFIED_NAME.exec(code) ?? [];
    const context = this.contexts.get(prefix);
    if (!context || PLACEHOLDER.test(term) || this.names.entry(code, scope) || this.isInCode(term, context.pages))
      return undefined;
    return `${code} is not defined: ${this.advice(code, prefix)}`;
  }

  private advice(name: string, context: string | undefined): string {
    const [, prefix = context ?? "", term = name] = QUALIFIED_NAME.exec(name) ?? [];
    const [nearest] = nearestSpellings(`${prefix}:${term}`, this.contexts.get(prefix)?.names ?? [], 1);
    return nearest ? `did you mean ${nearest}?` : "correct the name, or remove it";
  }

  /** A name may be real without having an entry, such as a variable that a function sets. */
  private isInCode(term: string, pages: Iterable<Page>): boolean {
    return [...pages].some((page) => {
      const { source = "" } = page;
      if (!this.spellings.has(page)) {
        const symbols = tokenize(source).filter(({ kind }) => kind === "symbol");
        this.spellings.set(page, new Set(symbols.map(({ start, end }) => source.slice(start, end))));
      }
      return this.spellings.get(page)!.has(term);
    });
  }

  private anchorsOf(page: Page): Set<string> {
    if (!this.anchors.has(page)) {
      const blocks = page.modules.flatMap(({ body }) => body);
      const own = blocks.flatMap((block): { anchors: string[] }[] =>
        "entries" in block ? block.entries : block.type === "heading" ? [block] : [],
      );
      const ids = passagesOf(page).flatMap(({ prose }) =>
        elementsOf(prose).flatMap(({ properties: { id } }) => (id ? [String(id)] : [])),
      );
      this.anchors.set(page, new Set([...own.flatMap(({ anchors }) => anchors), ...ids, "top"]));
    }
    return this.anchors.get(page)!;
  }
}

function passagesOf(page: Page): Passage[] {
  return page.modules.flatMap(({ context, description, facts, body }) => {
    const inModule = (prose: Prose): Passage => ({ page, context, prose, line: 1 });
    const inBody = body.flatMap((block) => {
      if (block.type === "prose") return [inModule(block.prose)];
      const entry = block.type === "entries" ? block.entries[0] : undefined;
      if (!entry) return [];
      return proseOfEntry(entry).map((prose) => ({
        page,
        context: entry.context,
        prose,
        line: entry.commentLine ?? entry.source.line,
      }));
    });
    return [...(description ? [inModule(description)] : []), ...facts.map(({ value }) => inModule(value)), ...inBody];
  });
}

/** The first line that holds `spelling`, from where the passage starts. */
function lineOf(spelling: string, { page, line }: Pick<Passage, "page" | "line">): number {
  const index = (page.source ?? "").split("\n").findIndex((text, at) => at >= line - 1 && text.includes(spelling));
  return index < 0 ? line : index + 1;
}
