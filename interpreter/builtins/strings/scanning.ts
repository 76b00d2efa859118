// What the XML and JSON readers share: a position in a text, and a fault that is reported rather than raised.
import { LispError } from "../../errors.js";
import { List } from "../../sequences.js";
import type { Value } from "../../values.js";

const MAX_NESTING = 2000;

class Malformed {
  constructor(readonly report: List) {}
}

export class Scanner {
  protected at = 0;
  private depth = 0;

  constructor(protected readonly text: string) {}

  /** Moves past what a sticky pattern matches here, and gives that. */
  protected take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, (this.at = pattern.lastIndex)) : "";
  }

  protected skipBlanks(): void {
    while (this.text.charCodeAt(this.at) <= 32) this.at++;
  }

  protected accept(word: string): boolean {
    const found = this.text.startsWith(word, this.at);
    if (found) this.at += word.length;
    return found;
  }

  protected nested(read: () => Value[]): Value[] {
    if (++this.depth > MAX_NESTING) throw new LispError("nesting level to deep");
    const items = read();
    this.depth--;
    return items;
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
