// Where the lists of one top-level form stand.
import type { List } from "../sequences.js";
import type { Span } from "./syntax-tree.js";

export class ListSpans {
  /** The outermost comes last. Mostly only that one is asked for, so the others are indexed on demand. */
  private unindexed: (Span & { list: List })[] = [];
  private readonly index = new Map<List, Span>();

  add(list: List, start: number, end: number): void {
    this.unindexed.push({ list, start, end });
  }

  of(list: List): Span | undefined {
    const outermost = this.unindexed.at(-1);
    if (outermost?.list === list) return outermost;
    for (const span of this.unindexed) this.index.set(span.list, span);
    this.unindexed = [];
    return this.index.get(list);
  }

  clear(): void {
    this.unindexed = [];
    if (this.index.size > 0) this.index.clear();
  }
}
