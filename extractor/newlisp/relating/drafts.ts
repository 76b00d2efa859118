// Changes to pages that are shared, and so must stay as they are: each is copied when it is first changed.
import type { Block, Entry, Page } from "../../../model/documentation.js";
import { entriesOfModule } from "../../../model/entries.js";
import { alreadyRead, type LazyPage } from "../../../model/lazy-pages.js";

export class Draft {
  readonly file: string;
  readonly role: Page["role"];
  private known: Map<string, Entry> | undefined;
  private readonly changed = new Set<string>();
  /** New entries, by the name of the entry that they stand before. */
  private readonly added = new Map<string, Entry[]>();
  private anchors: Set<string> | undefined;

  constructor(private readonly original: LazyPage) {
    ({ file: this.file, role: this.role } = original.abridged());
  }

  get page(): Page {
    return this.original.whole();
  }

  /** They may be abridged. All else reads the page in full. */
  all(): Iterable<Entry> {
    return this.known?.values() ?? this.original.abridged().modules.flatMap(entriesOfModule);
  }

  get(name: string): Entry | undefined {
    return this.entries.get(name);
  }

  change(name: string, fields: Partial<Entry>): void {
    this.entries.set(name, { ...this.entries.get(name)!, ...fields });
    this.changed.add(name);
  }

  /** Adds an entry without documentation, in the section of `neighbour`. */
  add(entry: Entry, neighbour: Entry): void {
    this.entries.set(entry.name, entry);
    this.added.set(neighbour.name, [...(this.added.get(neighbour.name) ?? []), entry]);
  }

  /** Takes `anchor` if nothing on the page has it. */
  claim(anchor: string): boolean {
    this.anchors ??= new Set(this.page.modules.flatMap(({ body }) => body.flatMap(anchorsOf)));
    return !this.anchors.has(anchor) && Boolean(this.anchors.add(anchor));
  }

  /** The same object if nothing has changed. */
  finish(): LazyPage {
    if (this.changed.size + this.added.size === 0) return this.original;
    const modules = this.page.modules.map((module) => ({ ...module, body: this.rearranged(module.body) }));
    return alreadyRead({ ...this.page, modules });
  }

  private get entries(): Map<string, Entry> {
    return (this.known ??= new Map(this.page.modules.flatMap(entriesOfModule).map((entry) => [entry.name, entry])));
  }

  /** What a class inherits joins the compact list at the end of its section, and a method that got a text leaves it. */
  private rearranged(body: Block[]): Block[] {
    const blocks: Block[] = [];
    let compact: Entry[] = [];
    const endSection = (): void => {
      if (compact.length > 0) blocks.push({ type: "undocumented", entries: compact });
      compact = [];
    };
    const isCompact = ({ documented, inheritedFrom }: Entry): boolean => !documented || inheritedFrom !== undefined;
    for (const block of body) {
      if (block.type === "heading") endSection();
      if (!("entries" in block)) {
        blocks.push(block);
        continue;
      }
      const entries = block.entries
        .flatMap((entry) => [...(this.added.get(entry.name) ?? []), entry])
        .map(({ name }) => this.entries.get(name)!);
      const full = entries.filter((entry) => !isCompact(entry));
      for (const entry of entries) if (isCompact(entry)) compact.push(entry);
      if (block.type === "undocumented") for (const entry of full) blocks.push({ type: "entries", entries: [entry] });
      else if (full.length > 0) blocks.push({ ...block, entries: full });
    }
    endSection();
    return blocks;
  }
}

function anchorsOf(block: Block): string[] {
  if (block.type === "heading") return block.anchors;
  return block.type === "prose" ? [] : block.entries.flatMap(({ anchors }) => anchors);
}
