// Regular expressions as newLISP has them: PCRE 5.0 on strings of bytes.
//
// A pattern is parsed once and has two engines. JavaScript's RegExp is the fast one, but it means something else by
// several constructs and cannot be stopped. So it runs only where it gives PCRE's result, on subjects too short for
// the pattern to reach the match limit, and when nobody counts steps. Our backtracker runs everything else.
import { longestSafeSubject } from "./analysis.js";
import { Backtracker } from "./backtracker.js";
import { matchError } from "./errors.js";
import type { Match, Spend } from "./match.js";
import { NativeMatcher } from "./native.js";
import { RegexOption } from "./options.js";
import { parsePattern } from "./parse.js";
import type { Pattern } from "./tree.js";
import { findInvalidUtf8, isContinuation } from "./utf8.js";

export class Regex {
  readonly groupCount: number;
  readonly utf8: boolean;
  private readonly pattern: Pattern;
  private native: NativeMatcher | undefined;
  /** Undefined until a match that nobody counts the steps of. */
  private longestNativeSubject: number | undefined;
  private backtracker: Backtracker | undefined;
  /** The last subject found to be UTF-8, so that a global replacement checks it once. */
  private validSubject = "";

  /** Throws a RegexError if the pattern or the options are not valid. */
  constructor(
    readonly source: string,
    readonly options: number,
  ) {
    this.pattern = parsePattern(source, options);
    this.groupCount = this.pattern.groupCount;
    this.utf8 = (options & RegexOption.utf8) !== 0;
  }

  /**
   * The first match at or after the byte offset `start`. Throws a RegexError at the match limit, and in UTF-8 mode for
   * a subject that is not UTF-8 or a start inside a character.
   */
  match(subject: string, start = 0, spend?: Spend): Match | undefined {
    if (this.utf8) this.checkUtf8(subject, start, spend);
    start = Math.max(start, 0);
    if (start > subject.length) return undefined;
    if (!spend && subject.length - start <= (this.longestNativeSubject ?? this.prepareNative())) {
      try {
        return this.native!.match(subject, start);
      } catch {
        // JavaScript's engine has limits of its own, on the size of a pattern and of its stack.
        this.longestNativeSubject = -1;
      }
    }
    this.backtracker ??= new Backtracker(this.pattern, spend);
    return this.backtracker.match(subject, start, spend);
  }

  private prepareNative(): number {
    this.native = NativeMatcher.of(this.pattern);
    return (this.longestNativeSubject = this.native ? longestSafeSubject(this.pattern) : -1);
  }

  private checkUtf8(subject: string, start: number, spend: Spend | undefined): void {
    if (subject !== this.validSubject) {
      spend?.(subject.length);
      if (findInvalidUtf8(subject) >= 0) throw matchError("badUtf8");
    }
    // Even an equal string is stored: comparing a string with itself is instant, with a copy it is not.
    this.validSubject = subject;
    if (isContinuation(subject.charCodeAt(start))) throw matchError("badUtf8Offset");
  }
}

const CACHE_SIZE = 256;
const STEPS_TO_PARSE_A_BYTE = 150;

/** The patterns that one interpreter compiled most recently. */
export class RegexCache {
  /** For each pattern, one regex for each set of options that it was used with. */
  private readonly compiled = new Map<string, Regex[]>();
  private size = 0;

  compile(pattern: string, options = 0, spend?: Spend): Regex {
    const variants = this.compiled.get(pattern);
    if (variants) for (const regex of variants) if (regex.options === options) return regex;
    spend?.(STEPS_TO_PARSE_A_BYTE * (8 + pattern.length));
    return this.add(new Regex(pattern, options));
  }

  private add(regex: Regex): Regex {
    for (const [oldest, variants] of this.compiled) {
      if (this.size < CACHE_SIZE) break;
      this.compiled.delete(oldest);
      this.size -= variants.length;
    }
    this.compiled.set(regex.source, [...(this.compiled.get(regex.source) ?? []), regex]);
    this.size++;
    return regex;
  }
}
