import { characterWidth, codePointAt } from "../bytes.js";
import { LAST_BYTE, LAST_CHARACTER } from "./char-set.js";
import { patternError } from "./errors.js";
import { RegexOption } from "./options.js";

/** A position in a pattern, with the options in force there. */
export class PatternScanner {
  offset = 0;
  protected groupCount = 0;
  protected lateError: { reason?: string; offset: number; groupCount: number } | undefined;

  constructor(
    readonly source: string,
    public options: number,
  ) {}

  get atEnd(): boolean {
    return this.offset >= this.source.length;
  }

  get highestCode(): number {
    return this.has(RegexOption.utf8) ? LAST_CHARACTER : LAST_BYTE;
  }

  has(option: number): boolean {
    return (this.options & option) !== 0;
  }

  /** The byte that comes next, or "" at the end. */
  peek(ahead = 0): string {
    return this.source.charAt(this.offset + ahead);
  }

  accept(text: string): boolean {
    const found = this.source.startsWith(text, this.offset);
    if (found) this.offset += text.length;
    return found;
  }

  expect(text: string, reason: string): void {
    if (!this.accept(text)) this.fail(reason);
  }

  /** Reads what a sticky expression matches here. */
  read(syntax: RegExp): RegExpExecArray | null {
    syntax.lastIndex = this.offset;
    const found = syntax.exec(this.source);
    if (found) this.offset += found[0].length;
    return found;
  }

  readCharacter(): number {
    const start = this.offset;
    if (!this.has(RegexOption.utf8)) return this.source.charCodeAt(this.offset++);
    this.offset += characterWidth(this.source.charCodeAt(start));
    return codePointAt(this.source, start);
  }

  fail(reason: string, offset = this.offset): never {
    throw patternError(offset, reason);
  }

  /** PCRE reads a pattern twice. An error of its second reading counts only if the first finds none, even further on. */
  failLater(reason: string, offset = this.offset): void {
    this.lateError ??= { reason, offset, groupCount: this.groupCount };
  }
}
