// What lint rules look up in the project as a whole.
import { tokenize } from "../../interpreter/reader/tokenizer.js";
import type { Documentation, Page } from "../../model/documentation.js";
import { entriesOf } from "../../model/entries.js";
import { Names } from "../../model/names.js";
import { pageFile, sourcePageFile } from "../../model/urls.js";
import { ParameterReader } from "../parameters.js";
import type { CodeIndex } from "./code-index.js";
import { elementsOfPage, type PlacedElement } from "./passages.js";

export class ProjectIndex {
  readonly names: Names;
  private parameterReader: ParameterReader | undefined;
  /** By the files that the site has for them. */
  readonly pagesByFile = new Map<string, Page>();
  /** The names in each newLISP context, and the pages that define them. */
  readonly contexts = new Map<string, { names: string[]; pages: Set<Page> }>();

  readonly elementsOf = cached(elementsOfPage);
  readonly anchorsOf = cached((page) => anchorsOf(page, this.elementsOf(page)));
  /** The symbols that the page's code spells, without their prefixes. */
  readonly symbolsOf = cached(symbolsOf);
  readonly linesOf = cached(({ source = "" }) => source.split("\n"));

  /** `files` are what the site holds besides its pages, such as images. */
  constructor(
    private readonly documentation: Pick<Documentation, "pages">,
    readonly files: ReadonlySet<string>,
    readonly code?: CodeIndex,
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

  get parameters(): ParameterReader {
    return (this.parameterReader ??= new ParameterReader(this.documentation));
  }

  /** The line that an element states, or else the first from `line` on that holds `spelling`. */
  lineOf(
    spelling: string,
    { page, line, element }: Pick<PlacedElement, "page" | "line"> & Partial<PlacedElement>,
  ): number {
    const stated = element?.properties.dataLine;
    if (typeof stated === "number") return stated;
    const lines = this.linesOf(page);
    for (let index = line - 1; index < lines.length; index++) if (lines[index]!.includes(spelling)) return index + 1;
    return line;
  }
}

function cached<Result>(compute: (page: Page) => Result): (page: Page) => Result {
  const results = new Map<Page, Result>();
  return (page) => {
    if (!results.has(page)) results.set(page, compute(page));
    return results.get(page)!;
  };
}

function symbolsOf({ source = "" }: Page): Set<string> {
  const symbols = tokenize(source).filter(({ kind }) => kind === "symbol");
  return new Set(symbols.map(({ start, end }) => source.slice(start, end)));
}

function anchorsOf(page: Page, elements: PlacedElement[]): Set<string> {
  const blocks = page.modules.flatMap(({ body }) => body);
  const own = blocks.flatMap((block): { anchors: string[] }[] =>
    "entries" in block ? block.entries : block.type === "heading" ? [block] : [],
  );
  const ids = elements.flatMap(({ element: { properties } }) => (properties.id ? [String(properties.id)] : []));
  return new Set([...own.flatMap(({ anchors }) => anchors), ...ids, "top"]);
}
