// The content of a page: a module, a guide or the manual.
import type { Block, HeadingBlock, Module } from "../../model/documentation.js";
import { isSafeUrl } from "../../model/urls.js";
import { type InheritedBlock, withInheritedApart } from "../relations.js";
import { newestFirst } from "../versions.js";
import { moduleAnchor } from "./anchors.js";
import { entriesHtml, factViews, inheritedHtml, undocumentedHtml } from "./entries.js";
import { escapeHtml } from "./escape.js";
import { TITLE_RANK } from "./outline.js";
import type { Link, PageWriter } from "./page-writer.js";
import { inlineHtml, type ProseContext, proseHtml } from "./prose.js";

export function pageHtml(writer: PageWriter): string {
  return writer.page.modules.map((module, index) => moduleHtml(module, moduleAnchor(index), writer)).join("");
}

function moduleHtml(module: Module, anchor: string | undefined, writer: PageWriter): string {
  const { page, site } = writer;
  const place = { writer, context: module.context };
  writer.outline.add(TITLE_RANK, { title: module.name, href: writer.hrefOf(anchor), isName: false });
  const [version, ...folded] = newestFirst(module.versions).map((each) => inlineHtml(each.children, place));
  const hasDocumented = module.body.some(({ type }) => type === "entries");
  return site.render("module", {
    name: module.name,
    kind: page.kind,
    id: anchor && writer.claimIds([anchor])[0],
    file: page.kind === "module" ? page.file : undefined,
    showsFile: module.name !== page.file,
    links: [...writer.fileLinks(page.file), ...downloadLinks(writer)],
    description: module.description && inlineHtml(module.description.children, place),
    facts: [...(version ? [{ label: "Version", html: version, folded }] : []), ...factViews(module.facts, place)],
    body: withInheritedApart(module.body)
      .map((block) => blockHtml(block, place, hasDocumented))
      .join("\n"),
  });
}

function blockHtml(block: Block | InheritedBlock, place: ProseContext, hasDocumented: boolean): string {
  switch (block.type) {
    case "heading":
      return headingHtml(block, place.writer);
    case "prose":
      return proseHtml(block.prose.children, place);
    case "entries":
      return entriesHtml(block.entries, place);
    case "undocumented":
      return undocumentedHtml(block.entries, place, !hasDocumented);
    case "inherited":
      return inheritedHtml(block, place.writer);
  }
}

function headingHtml({ depth, title, anchors }: HeadingBlock, writer: PageWriter): string {
  const targets = writer.claimIds(anchors).map((id) => ` id="${escapeHtml(id)}"`);
  const spans = (ids: string[]): string => ids.map((id) => `<span${id}></span>`).join("");
  if (title.trim() === "") return spans(targets);
  const href = writer.hrefOf(anchors[0]);
  const level = writer.outline.add(depth, { title, href, isName: false });
  const link = `<a class="self" href="${escapeHtml(href)}">${escapeHtml(title)}</a>`;
  return `<h${level}${targets[0] ?? ""}>${spans(targets.slice(1))}${link}</h${level}>`;
}

function downloadLinks({ page, site, file }: PageWriter): Link[] {
  if (page.download === undefined || !isSafeUrl(page.download)) return [];
  return [{ title: "download", href: site.addresses.link(file, page.download) }];
}
