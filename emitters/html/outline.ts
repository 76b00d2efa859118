// The headings of a page: their levels, and the table of contents that they make.

export interface TocItem {
  title: string;
  href: string;
  /** Whether the title is a name from the code. */
  isName: boolean;
  children: TocItem[];
}

// Ranks say what may stand under what: a heading belongs to the last one of a lower rank. Sections have their depth.
export const TITLE_RANK = 0;
export const ENTRY_RANK = 10;
/** Added to the depth of a heading in the prose between entries, which holds no entries. */
export const PROSE_RANK = 10;
/** Added to the depth of a heading within an entry. */
export const DETAIL_RANK = 20;

export class PageOutline {
  /** One item for each title. */
  readonly items: TocItem[] = [];
  private readonly open: { rank: number; children: TocItem[] }[] = [];

  /** Returns the heading's level. No level is skipped, whatever the author wrote: screen readers rely on that. */
  add(rank: number, item?: Omit<TocItem, "children">): number {
    while (this.open.length > 0 && this.open.at(-1)!.rank >= rank) this.open.pop();
    const children: TocItem[] = [];
    if (item)
      (this.open.at(-1)?.children ?? this.items).push({
        title: item.title,
        href: item.href,
        isName: item.isName,
        children,
      });
    this.open.push({ rank, children });
    return Math.min(this.open.length, 6);
  }

  /** Ends the open headings of this rank and above. */
  close(rank: number): void {
    this.add(rank);
    this.open.pop();
  }
}

export function limitDepth(items: TocItem[], depth: number): TocItem[] {
  if (depth === Infinity) return items;
  return depth < 1 ? [] : items.map((item) => ({ ...item, children: limitDepth(item.children, depth - 1) }));
}
