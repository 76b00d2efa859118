// Entries, as the templates `entry`, `undocumented` and `inherited` see them.
import type { RootContent } from "hast";
import type { Entry, Fact } from "../../model/documentation.js";
import { summaryOfEntry } from "../../model/entries.js";
import { textOf } from "../../model/prose.js";
import { addedIn, type InheritedBlock, inheritedFlags } from "../relations.js";
import { escapeHtml } from "./escape.js";
import { ENTRY_RANK } from "./outline.js";
import type { Link, PageWriter } from "./page-writer.js";
import { inlineHtml, type ProseContext, proseHtml } from "./prose.js";
import { callsView, compactRelations, nameHtml, relationFacts } from "./relations.js";

/** These kinds go without saying. */
const USUAL_KINDS = new Set(["function", "builtin"]);

export function entriesHtml(entries: Entry[], around: ProseContext): string {
  const { writer } = around;
  const entry = entries[0];
  if (!entry) return "";
  const place = { writer, context: entry.context ?? around.context, subjects: entries, inLink: around.inLink };
  const heads = entries.map((each) => {
    const head = headView(each, writer);
    return Object.assign(head, { level: writer.outline.add(ENTRY_RANK, tocItem(each, head.href, around)) });
  });
  const [description, examples] = splitAtExample(entry.description.children);
  return writer.site.render("entry", {
    heads,
    description: proseHtml(description, place),
    params: entry.params.map(({ name, text }) => ({ name, html: inlineHtml(text.children, place) })),
    returns: entry.returns && inlineHtml(entry.returns.children, place),
    examples: proseHtml(examples, place),
    facts: [...factViews(entry.facts, place), ...seeAlso(entries, place), ...relationFacts(entries, writer)],
    calls: callsView(entries, writer),
  });
}

/** `listed` puts the names into the table of contents. */
export function undocumentedHtml(entries: Entry[], place: ProseContext, listed: boolean): string {
  const { writer } = place;
  const heads = entries.map((entry) => {
    const head = headView(entry, writer);
    if (listed) writer.outline.add(ENTRY_RANK, tocItem(entry, head.href, place));
    return Object.assign(head, compactRelations(entry, writer));
  });
  writer.outline.close(ENTRY_RANK);
  return writer.site.render("undocumented", { heads });
}

export function inheritedHtml({ heir, ancestor, entries }: InheritedBlock, writer: PageWriter): string {
  const { lookups } = writer;
  const heads = entries.map((entry) => ({
    ...headView(entry, writer),
    pattern: patternHtml(entry.syntax[0] ?? entry.name, entry.name),
    marks: inheritedFlags(entry),
    origin: lookups.entryHref(entry.inheritedFrom!),
    summary: summaryOfEntry(entry),
  }));
  writer.outline.close(ENTRY_RANK);
  return writer.site.render("inherited", { heir, ancestor: nameHtml(ancestor, lookups.entryHref(ancestor)), heads });
}

export interface FactView {
  label: string;
  html: string;
}

export function factViews(facts: Fact[], place: ProseContext): FactView[] {
  return facts.map(({ label, value }) => ({ label, html: inlineHtml(value.children, place) }));
}

interface HeadView {
  name: string;
  id: string | undefined;
  otherIds: string[];
  href: string;
  pattern: string;
  otherPatterns: string[];
  marks: string[];
  links: Link[];
}

function headView(entry: Entry, writer: PageWriter): HeadView {
  const { name, syntax, source } = entry;
  const ids = writer.claimIds(entry.anchors);
  const bare = bareName(entry);
  // A method's pattern, `(:area shape)`, does not say whose method it is.
  const isNamed = syntax.some((pattern) => pattern.includes(bare) && !pattern.startsWith("(:"));
  const patterns = (isNamed ? syntax : [name, ...syntax]).map((each) => patternHtml(each, name));
  return {
    name,
    id: ids[0],
    otherIds: ids.slice(1),
    href: writer.hrefOf(entry.anchors[0]),
    pattern: patterns[0]!,
    otherPatterns: patterns.slice(1),
    marks: [...marksOf(entry), ...addedIn(entry)],
    links: writer.fileLinks(source.file, `L${source.line}`),
  };
}

export function marksOf({ kind, flags }: Entry): string[] {
  return USUAL_KINDS.has(kind) ? flags : [kind, ...flags];
}

/** A name without its context. */
export function bareName({ name, context }: Pick<Entry, "name" | "context">): string {
  const hasPrefix = context !== undefined && name[context.length] === ":" && name.startsWith(context);
  return hasPrefix ? name.slice(context.length + 1) || name : name;
}

function patternHtml(pattern: string, name: string): string {
  if (pattern === name) return `<b>${escapeHtml(name)}</b>`;
  const { 0: start, 1: opening, 2: head } = /^(\(*)([^\s()]*)/.exec(pattern)!;
  // The theme keeps a line from breaking inside these words.
  const rest = escapeHtml(pattern.slice(start.length)).replace(/\S+/g, (word) =>
    word.includes("-") ? `<span>${word}</span>` : word,
  );
  return `${opening}<b>${escapeHtml(head!)}</b>${rest}`;
}

function tocItem(entry: Entry, href: string, { context }: ProseContext): { title: string; href: string; isName: true } {
  return { title: entry.context === context ? bareName(entry) : entry.name, href, isName: true };
}

/** The parameters and the result go before the first example, and before the sentence that leads into it. */
function splitAtExample(nodes: RootContent[]): [RootContent[], RootContent[]] {
  let at = nodes.findIndex((node) => node.type === "element" && node.properties.dataExample === true);
  if (at < 0) return [nodes, []];
  if (
    at > 1 &&
    textOf(nodes[at - 1]!)
      .trimEnd()
      .endsWith(":")
  )
    at--;
  return [nodes.slice(0, at), nodes.slice(at)];
}

function seeAlso(entries: Entry[], { writer, context }: ProseContext): FactView[] {
  // The manual's related names are read out of its sentences, which are already shown.
  if (writer.page.kind === "manual" || entries.every(({ seeAlso }) => seeAlso.length === 0)) return [];
  const names = [...new Set(entries.flatMap((entry) => entry.seeAlso))];
  const links = names.map((name) => nameHtml(name, writer.lookups.linkName(name, { context })?.href));
  return [{ label: "See also", html: links.join(", ") }];
}
