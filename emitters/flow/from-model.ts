// What a page says, and in which order. Every format that has a flow takes this from here.
import type {
  Documentation,
  Entry,
  Module,
  Block as ModelBlock,
  Page,
  Project,
  Prose,
} from "../../model/documentation.js";
import type { LinkTarget, Names } from "../../model/names.js";
import { entryUrl, isSafeUrl, pageFile, relativeUrl, urlOf } from "../../model/urls.js";
import { ModuleLabels, sectionsOf } from "../page-lists.js";
import { type InheritedBlock, withInheritedApart } from "../relations.js";
import { forgeUrl } from "../source-links.js";
import { newestFirst } from "../versions.js";
import type { FlowBlock, TextSpan } from "./blocks.js";
import { entriesBlock } from "./from-entry.js";
import { blocksOf, withoutLinks, type FlowContext } from "./from-prose.js";
import { inheritedBlocks, undocumentedBlock } from "./from-relations.js";
import { factLines, labelled, paragraph } from "./labels.js";
import { singleLine, span } from "./spans.js";

type ContextOf = (context: string | undefined, subjects?: Entry[]) => FlowContext;

export function pageBlocks(page: Page, project: Project, names: Names): FlowBlock[] {
  const urlOfEntry = (target: LinkTarget | undefined): string | undefined =>
    typeof target === "object" ? relativeUrl(pageFile(page), entryUrl(target.page, target.entry)) : target;
  const contextOf: ContextOf = (context, subjects) => ({
    language: page.language,
    labelsExamples: page.kind === "module",
    hrefOf: (name, phrase) => urlOfEntry(names.link(name, { page, context, subjects, phrase })),
    entryHref: (name, file) => urlOfEntry(names.related(name, page, file)),
    lineHref: ({ file, line }) => forgeUrl(project, file, `L${line}`),
  });
  return page.modules.flatMap((module) => moduleBlocks(module, page, contextOf));
}

/** The project's title and facts, and a list of its pages with links from the root of the site. */
export function contentsBlocks({ project, pages, collections }: Documentation): FlowBlock[] {
  const context = withoutLinks();
  const item = (title: string, href: string, about: FlowBlock[]): FlowBlock[] =>
    about.length === 0 ? [paragraph(linkSpan(title, href))] : labelled([linkSpan(title, href), span(": ")], about);
  const labels = new ModuleLabels(pages);
  const pageItems = (page: Page): FlowBlock[][] =>
    page.modules.map((module) =>
      item(labels.text(page, module), urlOf(pageFile(page)), optional(module.description, context)),
    );
  const others = collections
    .filter(({ url }) => isSafeUrl(url))
    .map(({ title, url, description }) => item(title, singleLine(url).replaceAll(" ", "%20"), sentence(description)));
  const section = (title: string, items: FlowBlock[][]): FlowBlock[] =>
    items.length === 0 ? [] : [heading(2, title), { type: "list", items }];
  return [
    heading(1, project.title),
    ...(project.description ? [{ type: "quote" as const, body: sentence(project.description) }] : []),
    ...factLines(project.facts, context),
    ...sectionsOf(pages).flatMap((each) => section(each.title, each.pages.flatMap(pageItems))),
    ...section("Other collections", others),
  ];
}

function moduleBlocks(module: Module, page: Page, contextOf: ContextOf): FlowBlock[] {
  const context = contextOf(module.context);
  let sectionDepth = 1;
  const bodyBlocks = (block: ModelBlock | InheritedBlock): FlowBlock[] => {
    if (block.type === "prose") return blocksOf(block.prose, context);
    if (block.type === "heading") return [heading((sectionDepth = block.depth), block.title, block.anchors)];
    const { entries } = block;
    const depth = sectionDepth + 1;
    if (entries.length === 0) return [];
    if (block.type === "inherited") return inheritedBlocks(block, depth, context);
    if (block.type === "undocumented") return [heading(depth, "Undocumented"), undocumentedBlock(entries, context)];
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
    ...withInheritedApart(module.body).flatMap(bodyBlocks),
    ...(changes.length > 0 ? [heading(2, "Earlier versions"), { type: "list" as const, items: changes }] : []),
  ];
}

function optional(tree: Prose | undefined, context: FlowContext): FlowBlock[] {
  return tree ? blocksOf(tree, context) : [];
}

function sentence(text: string): FlowBlock[] {
  return text.trim() === "" ? [] : [paragraph(span(text.trim()))];
}

function heading(depth: number, title: string, anchors: string[] = []): FlowBlock {
  return { type: "heading", depth, spans: [span(title)], anchors };
}

function linkSpan(text: string, href: string): TextSpan {
  return { ...span(text), link: { href } };
}
