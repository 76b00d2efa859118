// A map that goes back to an earlier state at a cost in line with what was set since.
import type { Restore } from "./snapshot.js";

export class UndoableMap<Key, Item> {
  private readonly items = new Map<Key, Item | undefined>();
  private readonly replaced: [Key, Item | undefined][] = [];

  get(key: Key): Item | undefined {
    return this.items.get(key);
  }

  set(key: Key, item: Item): void {
    const old = this.items.get(key);
    if (old === item) return;
    this.replaced.push([key, old]);
    this.items.set(key, item);
  }

  /** As with a snapshot, restoring an earlier state ends the later ones. */
  save(): Restore {
    const { length } = this.replaced;
    return () => {
      for (const [key, old] of this.replaced.splice(length).reverse()) {
        if (old === undefined) this.items.delete(key);
        else this.items.set(key, old);
      }
    };
  }
}
