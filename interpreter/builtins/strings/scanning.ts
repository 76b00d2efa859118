// What the XML and JSON readers share: a position in a text, and a fault that is reported rather than raised.
import { toByteArray } from "../../bytes.js";
import { LispError } from "../../errors.js";
import { List } from "../../sequences.js";
import type { Value } from "../../values.js";

const MAX_NESTING = 2000;
const NAME_SLOTS = 64;

/** Comparing codes is several times faster than comparing strings. */
export const enum Byte {
  Space = 32,
  Bang = 33,
  Quote = 34,
  Apostrophe = 39,
  Comma = 44,
  Point = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Question = 63,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
}

class Malformed {
  constructor(readonly report: List) {}
}

export class TextScanner {
  protected at = 0;
  private depth = 0;
  /** A document repeats few names. Each is kept here under a hash of its bytes, and need not be made again. */
  private readonly names = new Array<string>(NAME_SLOTS).fill("");
  /** The elements of the lists that are still open. An array that grows by itself takes room for 17 at once. */
  private readonly pending: Value[] = [null];
  protected pendingCount = 0;

  /** The same as `text`, and faster to read one by one. */
  protected readonly bytes: Uint8Array;

  constructor(protected readonly text: string) {
    this.bytes = toByteArray(text);
  }

  /** Moves past what a sticky pattern matches here, and gives that. */
  protected take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, (this.at = pattern.lastIndex)) : "";
  }

  protected skipBlanks(): void {
    while (this.at < this.bytes.length && this.bytes[this.at]! <= Byte.Space) this.at++;
  }

  /** The code of the byte at a distance from here, and 0 at the end. */
  protected peek(distance: number = 0): number {
    return this.at + distance < this.bytes.length ? this.bytes[this.at + distance]! : 0;
  }

  protected acceptByte(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  protected accept(word: string): boolean {
    for (let index = 0; index < word.length; index++) if (this.peek(index) !== word.charCodeAt(index)) return false;
    this.at += word.length;
    return true;
  }

  /** The text between two offsets, where that is likely to occur often. */
  protected nameBetween(start: number, end: number): string {
    const { bytes } = this;
    if (end <= start) return "";
    const slot = (7 * bytes[start]! + bytes[end - 1]! + 13 * (end - start)) % NAME_SLOTS;
    const known = this.names[slot]!;
    let same = known.length === end - start;
    for (let at = start; same && at < end; at++) same = bytes[at] === known.charCodeAt(at - start);
    return same ? known : (this.names[slot] = this.text.slice(start, end));
  }

  protected add(element: Value): void {
    this.pending[this.pendingCount++] = element;
  }

  /** Takes what was added since `pendingCount` was `start`. */
  protected listFrom(start: number): List {
    const { pending, pendingCount: end } = this;
    this.pendingCount = start;
    // `slice` starts slowly.
    if (end - start === 1) return new List([pending[start]!]);
    if (end - start === 2) return new List([pending[start]!, pending[start + 1]!]);
    if (end - start === 3) return new List([pending[start]!, pending[start + 1]!, pending[start + 2]!]);
    if (end - start === 4)
      return new List([pending[start]!, pending[start + 1]!, pending[start + 2]!, pending[start + 3]!]);
    return new List(pending.slice(start, end));
  }

  protected descend(): void {
    if (++this.depth > MAX_NESTING) throw new LispError("nesting level to deep");
  }

  protected ascend(): void {
    this.depth--;
  }

  protected fail(reason: string, offset: number = this.at): never {
    throw new Malformed(new List([reason, offset]));
  }
}

/** Remembers why the last reading failed. */
export class FaultLog {
  fault: List | null = null;

  attempt(read: () => Value): Value {
    this.fault = null;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      this.fault = error.report;
      return null;
    }
  }
}
