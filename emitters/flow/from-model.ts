// What a page says, and in which order. Every format that has a flow takes this from here.
import type { Documentation, Entry, Module, Block as ModelBlock, Page, Prose } from "../../model/documentation.js";
import type { Names } from "../../model/names.js";
import { entryUrl, isSafeUrl, pageFile, relativeUrl, urlOf } from "../../model/urls.js";
import { newestFirst } from "../versions.js";
import type { Block, Span } from "./blocks.js";
import { entriesBlock } from "./from-entry.js";
import { blocksOf, withoutLinks, type ProseContext } from "./from-prose.js";
import { factLines, labelled, paragraph } from "./labels.js";
import { singleLine, span } from "./spans.js";

export function pageBlocks(page: Page, names: Names): Block[] {
  return page.modules.flatMap((module) => moduleBlocks(module, page, names));
}

/** The project's title and facts, and a list of its pages with links from the root of the site. */
export function contentsBlocks({ project, pages, collections }: Documentation): Block[] {
  const context = withoutLinks();
  const item = (title: string, href: string, about: Block[]): Block[] =>
    about.length === 0 ? [paragraph(linkSpan(title, href))] : labelled([linkSpan(title, href), span(": ")], about);
  const pageItems = (kinds: Page["kind"][]): Block[][] =>
    pages
      .filter(({ kind }) => kinds.includes(kind))
      .flatMap((page) =>
        page.modules.map(({ name, description }) => item(name, urlOf(pageFile(page)), optional(description, context))),
      );
  const others = collections
    .filter(({ url }) => isSafeUrl(url))
    .map(({ title, url, description }) => item(title, singleLine(url).replaceAll(" ", "%20"), sentence(description)));
  const section = (title: string, items: Block[][]): Block[] =>
    items.length === 0 ? [] : [heading(2, title), { type: "list", items }];
  return [
    heading(1, project.title),
    ...(project.description ? [{ type: "quote" as const, body: sentence(project.description) }] : []),
    ...factLines(project.facts, context),
    ...section("Guides", pageItems(["guide", "manual"])),
    ...section("Modules", pageItems(["module"])),
    ...section("Other collections", others),
  ];
}

function moduleBlocks(module: Module, page: Page, names: Names): Block[] {
  const file = pageFile(page);
  const contextOf = (context: string | undefined, subjects?: Entry[]): ProseContext => {
    const hrefOf = (name: string): string | undefined => {
      const target = names.link(name, { page, context, subjects });
      return typeof target === "object" ? relativeUrl(file, entryUrl(target.page, target.entry)) : target;
    };
    return { language: page.language, hrefOf };
  };
  const context = contextOf(module.context);
  let sectionDepth = 1;
  const bodyBlocks = (block: ModelBlock): Block[] => {
    if (block.type === "prose") return blocksOf(block.prose, context);
    if (block.type === "heading") return [heading((sectionDepth = block.depth), block.title, block.anchors)];
    const { entries } = block;
    const depth = sectionDepth + 1;
    if (entries.length === 0) return [];
    if (block.type === "undocumented") return [heading(depth, "Undocumented"), { type: "undocumented", entries }];
    const own = contextOf(entries[0]!.context ?? module.context, entries);
    return [entriesBlock(entries, own, { depth, asWritten: page.kind === "manual" })];
  };
  const [newest, ...older] = newestFirst(module.versions);
  const version = newest ? [{ label: "Version", value: newest }] : [];
  const changes = older.map((change) => blocksOf(change, context));
  return [
    heading(1, module.name),
    ...optional(module.description, context),
    ...factLines([...version, ...module.facts], context),
    ...module.body.flatMap(bodyBlocks),
    ...(changes.length > 0 ? [heading(2, "Earlier versions"), { type: "list" as const, items: changes }] : []),
  ];
}

function optional(tree: Prose | undefined, context: ProseContext): Block[] {
  return tree ? blocksOf(tree, context) : [];
}

function sentence(text: string): Block[] {
  return text.trim() === "" ? [] : [paragraph(span(text.trim()))];
}

function heading(depth: number, title: string, anchors: string[] = []): Block {
  return { type: "heading", depth, spans: [span(title)], anchors };
}

function linkSpan(text: string, href: string): Span {
  return { ...span(text), link: { href } };
}
