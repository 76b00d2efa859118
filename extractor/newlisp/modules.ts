// Lays a file's entries, prose and headings out as its modules, in the order of the source.
import type { Element, RootContent } from "hast";
import { baseName } from "../../interpreter/search-path.js";
import type { Block, Collection, HeadingBlock, Module, Prose } from "../../model/documentation.js";
import { createModule } from "../../model/entries.js";
import { elementsOf, isAside, oneLine, prose, textOf } from "../../model/prose.js";
import { isSafeUrl } from "../../model/urls.js";
import type { Anchors } from "../anchors.js";
import { countUpTo } from "./code/outline.js";
import type { Commentary } from "./comments/commentary.js";
import type { TagSection } from "../tags/sections.js";
import { TAGS } from "../tags/table.js";
import { decodeEntities } from "../markup/newlispdoc/entities.js";
import { groupEntries, type LooseEntry } from "../grouping.js";
import { joinLines, splitLines } from "../markup/lines.js";
import { newlispdoc } from "../markup/markup.js";
import type { RawDoc, Part, Tagged, Warn } from "../raw-doc.js";
import type { ProseRenderer } from "../markup/prose-renderer.js";

/** An entry, with the line by which it is placed. */
export type EntryAtLine = LooseEntry & { line: number };
type Item = EntryAtLine | { type: "doc"; doc: RawDoc; line: number } | { type: "banner"; title: string; line: number };

export interface FileContents {
  file: string;
  renderer: ProseRenderer;
  anchors: Anchors;
  warn: Warn;
}

const MAX_DESCRIPTION_LENGTH = 120;

export function modulesOf(commentary: Commentary, entries: EntryAtLine[], layout: FileContents): Module[] {
  const starts = commentary.modules.map(({ title, doc }) => ({
    name: decodeEntities(title),
    line: doc.line,
    items: [] as Item[],
  }));
  if (starts.length === 0) starts.push({ name: "", line: 1, items: [] });
  const doc = [
    ...withDescription(commentary.opening, layout.file),
    ...commentary.modules.map((section) => section.doc),
    ...commentary.prose,
  ];
  const items: Item[] = [
    ...commentary.headings.map((heading) => ({ type: "banner" as const, title: heading.title, line: heading.line })),
    ...doc.map((each) => ({ type: "doc" as const, doc: each, line: each.line })),
    ...entries,
  ];
  for (const item of items.sort((a, b) => a.line - b.line))
    starts[Math.max(countUpTo(starts, item.line) - 1, 0)]!.items.push(item);
  return starts.map(({ name, items: own }) =>
    new ModuleBuilder(name || layout.file, layout).build(withoutIdleBanners(own, commentary.entries.length > 0)),
  );
}

/** The first paragraph of a file's opening comment is its one-line description, if it is short. */
function withDescription(opening: RawDoc[], file: string): RawDoc[] {
  const [first, ...others] = opening;
  const [part, ...parts] = first?.parts ?? [];
  if (!first || part?.type !== "text" || opening.some(({ tags }) => tags.some(({ tag }) => tag === "description")))
    return opening;
  const lines = splitLines(part.text, part.line);
  const name = baseName(file);
  const afterName =
    lines[0]!.text.toLowerCase().startsWith(name.toLowerCase()) &&
    /^(?:\s*[-–—:]+\s+|$)(.*)/.exec(lines[0]!.text.slice(name.length));
  if (afterName) lines[0]!.text = afterName[1]!;
  const start = lines.findIndex(({ text }) => text !== "");
  const end = lines.findIndex(({ text }, index) => index > start && (text === "" || /^by \p{Lu}/u.test(text)));
  const paragraph = joinLines(end < 0 ? lines : lines.slice(0, end));
  const isShort =
    paragraph &&
    paragraph.text.length <= MAX_DESCRIPTION_LENGTH &&
    !/:$|^[(<`*-]|\n\s/.test(paragraph.text) &&
    !isAside(paragraph.text);
  const rest = joinLines(isShort ? lines.slice(end < 0 ? lines.length : end) : lines);
  const tags = isShort ? [{ ...paragraph, tag: "description", label: "Description" }, ...first.tags] : first.tags;
  return [{ ...first, tags, parts: rest ? [{ type: "text", ...rest }, ...parts] : parts }, ...others];
}

class ModuleBuilder {
  private readonly module: Module;
  private readonly flow: (Block | LooseEntry)[] = [];
  private pending: Part[] = [];
  private readonly headingsInProse = new Set<Block | LooseEntry>();
  /** The levels of the sections that are open. */
  private readonly levels: number[] = [];

  constructor(
    name: string,
    private readonly layout: FileContents,
  ) {
    this.module = createModule({ name });
  }

  build(items: Item[]): Module {
    for (const item of items) {
      if (item.type === "doc") {
        this.addDoc(item.doc);
        continue;
      }
      this.flushProse();
      this.flow.push(item.type === "banner" ? this.heading(item.title, 2) : item);
    }
    this.flushProse();
    this.closeIntroduction();
    this.module.body = groupEntries(this.flow);
    const context = commonContext(items);
    if (context !== undefined) this.module.context = context;
    return this.module;
  }

  private addDoc({ parts, tags, params, returns, syntax }: RawDoc): void {
    for (const part of parts) this.pending.push(part);
    for (const tagged of tags) this.addTag(tagged);
    for (const pattern of syntax) this.pending.push({ type: "example", ...pattern });
    const strays = [
      ...params.map((param) => ({ ...param, tag: "param", label: "Parameter", text: `${param.name}: ${param.text}` })),
      ...returns.map((result) => ({ ...result, tag: "return", label: "Returns" })),
    ];
    for (const stray of strays) {
      this.layout.warn("stray-tag", `this @${stray.tag} belongs to no entry: put a @syntax line before it`, stray.line);
      this.addTag(stray);
    }
  }

  private addTag(tagged: Tagged): void {
    const { module, layout } = this;
    const { tag, text, line } = tagged;
    if (tag === "description" && module.description) this.pending.push({ type: "text", text, line });
    else if (!TAGS.get(tag)?.module?.(module, tagged, layout.renderer)) module.facts.push(layout.renderer.fact(tagged));
  }

  /** Headings in prose become blocks, so that they get anchors and a place in the table of contents. */
  private flushProse(): void {
    const { renderer } = this.layout;
    if (this.pending.length === 0) return;
    const tree = renderer.parts(this.pending);
    this.pending = [];
    if (!renderer.isTransparent) return void this.flow.push({ type: "prose", prose: tree });
    let current: Prose | undefined;
    for (const node of tree.children) {
      const heading = headingIn(node);
      if (heading) {
        this.flow.push(this.heading(textOf(heading), Number(heading.tagName[1])));
        this.headingsInProse.add(this.flow.at(-1)!);
        current = undefined;
        continue;
      }
      if (!current) this.flow.push({ type: "prose", prose: (current = prose()) });
      current.children.push(node);
    }
  }

  /** Without a heading of their own, the entries would seem to belong to the last section of the introduction. */
  private closeIntroduction(): void {
    const first = this.flow.findIndex(({ type }) => type === "entry");
    const last = this.flow.findLastIndex((block) => this.headingsInProse.has(block));
    const isLastSection =
      last >= 0 && last < first - 1 && this.flow.slice(last + 1, first).every(({ type }) => type === "prose");
    if (isLastSection) this.flow.splice(first, 0, this.heading("Reference", 2));
  }

  /** `level` is as the author wrote it. Depths skip none, whatever the levels do. */
  private heading(title: string, level: number): HeadingBlock {
    while ((this.levels.at(-1) ?? 0) >= level) this.levels.pop();
    const depth = Math.min(this.levels.push(level) + 1, 6);
    return { type: "heading", depth, title, anchors: [this.layout.anchors.forHeading(title)] };
  }
}

/** The heading that `node` is or centres, unless it holds a link, which a title cannot. */
function headingIn(node: RootContent | undefined): Element | undefined {
  if (node?.type !== "element") return undefined;
  if (node.tagName === "div") return node.children.length === 1 ? headingIn(node.children[0]) : undefined;
  return /^h\d$/.test(node.tagName) && !elementsOf(node).some(({ tagName }) => tagName === "a") ? node : undefined;
}

/** A banner heads nothing if nothing follows it. Among tagged entries, bare names do not count either. */
function withoutIdleBanners(items: Item[], isTagged: boolean): Item[] {
  let headsSomething = false;
  const kept = items.toReversed().filter((item) => {
    const isKept = item.type !== "banner" || headsSomething;
    headsSomething =
      item.type !== "banner" && (headsSomething || !isTagged || item.type === "doc" || item.entry.documented);
    return isKept;
  });
  return kept.reverse();
}

/** The context that most of the entries are in. Documented ones count first. */
function commonContext(items: Item[]): string | undefined {
  const entries = items.filter((item) => item.type === "entry").map(({ entry }) => entry);
  const documented = entries.filter((entry) => entry.documented);
  const counts = new Map<string | undefined, number>();
  for (const { context } of documented.length > 0 ? documented : entries)
    counts.set(context, (counts.get(context) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export function collectionOf({ title, doc }: TagSection, warn: Warn): Collection[] {
  const words = title.split(/\s+/);
  const url = words.length > 1 ? words.pop()! : undefined;
  if (url === undefined || !isSafeUrl(url)) {
    const message = "@index needs a title and then a link: http, https, ftp or a relative one";
    warn(url === undefined ? "incomplete-tag" : "unsafe-link", message, doc.line);
    return [];
  }
  const passages = [...doc.tags.filter(({ tag }) => tag === "description"), ...doc.parts];
  const description = passages.map(({ text, line }) => oneLine(newlispdoc(text, line))).join(" ");
  return [{ title: decodeEntities(words.join(" ")), url, description }];
}
