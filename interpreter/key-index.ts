// Finds an entry of an association list by its key: by a scan, or by a table once the list has been scanned often.
import { equal, equalsSymbol } from "./compare.js";
import type { Meter } from "./meter.js";
import { keyOf, type List } from "./sequences.js";
import { Sym } from "./symbols.js";
import type { Value } from "./values.js";

/** A shorter list is scanned faster than a key is hashed. */
const LEAST_INDEXED_LENGTH = 8;
/** To make the table takes about as long as so many scans of the whole list. */
const SCANS_BEFORE_TABLE = 12;

/** The index of the first entry that has the key, or -1. */
export function indexOfEntry(key: Value, entries: List, meter: Meter): number {
  const { length } = entries;
  const index = length < LEAST_INDEXED_LENGTH ? scan(key, entries, meter) : search(key, entries, meter);
  meter.charge((index < 0 ? length : index) >> 1);
  return index;
}

function search(key: Value, entries: List, meter: Meter): number {
  if (isHashable(key)) return (entries.keyIndex ??= new KeyIndex()).find(key, entries, meter);
  meter.charge(2 * entries.length);
  return scan(key, entries, meter);
}

function scan(key: Value, entries: List, meter: Meter): number {
  const { length } = entries;
  for (let index = 0; index < length; index++) {
    const found = keyOf(entries.at(index)!);
    if (key instanceof Sym ? equalsSymbol(key, found) : found !== undefined && equal(key, found, meter)) return index;
  }
  return -1;
}

/** Among such keys, newLISP's equality is that of a Map. */
function isHashable(key: Value): boolean {
  return typeof key === "string" || typeof key === "number" || (key instanceof Sym && key.literal === undefined);
}

/** Its list drops it on any change to the keys but an entry added at either end. */
export class KeyIndex {
  private scanned = 0;
  private positions: Map<Value, number> | undefined = undefined;
  /** How many entries have been put in front since `positions` was made. */
  private shift = 0;

  find(key: Value, entries: List, meter: Meter): number {
    if (this.positions) {
      const position = this.positions.get(key);
      return position === undefined ? -1 : position + this.shift;
    }
    const index = scan(key, entries, meter);
    this.scanned += index < 0 ? entries.length : index;
    if (this.scanned > SCANS_BEFORE_TABLE * entries.length) this.makeTable(entries);
    return index;
  }

  /** Follows an insertion into a list of `length` entries. False if it cannot. */
  insert(index: number, entry: Value, length: number): boolean {
    const { positions } = this;
    if (!positions) return true;
    const key = keyOf(entry);
    if (key === undefined || !isHashable(key) || (index > 0 && index < length)) return false;
    if (index === 0) positions.set(key, -++this.shift);
    else if (!positions.has(key)) positions.set(key, index - this.shift);
    return true;
  }

  private makeTable(entries: List): void {
    const positions = new Map<Value, number>();
    this.scanned = 0;
    for (let index = entries.length; index-- > 0;) {
      const key = keyOf(entries.at(index)!);
      if (key === undefined) continue;
      if (!isHashable(key)) return;
      positions.set(key, index);
    }
    this.positions = positions;
  }
}
