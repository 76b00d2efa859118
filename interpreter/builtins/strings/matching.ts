// What every built-in that takes a regular expression shares: options, compiled patterns, and `$0` to `$15`.
import { beforeZero } from "../../bytes.js";
import { argumentError, LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { parseOptionLetters, RegexCache, RegexError, RegexOption } from "../../regex/index.js";
import type { Match, Regex, Spend } from "../../regex/index.js";
import type { Sym } from "../../symbols.js";
import { asCount, type Argument } from "../../unpack.js";

export const CAPTURE_COUNT = 16;

/** What `regex-comp` gives: this mark, the options, a colon and the pattern. */
const PRECOMPILED_MARK = "ERCP";
const PRECOMPILED = /^ERCP(\d+):([^]*)$/;

/** An option argument: a number, or letters such as "is". */
export function asRegexOptions(argument: Argument): number {
  if (typeof argument !== "string") return asCount(argument ?? undefined);
  const options = parseOptionLetters(argument);
  if (options === undefined) throw argumentError("invalid option", argument);
  return options;
}

/** One interpreter's regular expressions. Get it with `lisp.extension`. */
export class RegexState {
  /** `$0` to `$15`. */
  readonly captures: readonly Sym[];
  private readonly cache = new RegexCache();
  private readonly spend: Spend | undefined;

  constructor(lisp: Interpreter) {
    this.captures = Array.from({ length: CAPTURE_COUNT }, (_, index) => lisp.main.intern(`$${index}`));
    this.spend = lisp.metered ? (ticks) => lisp.spend(ticks) : undefined;
  }

  compile(pattern: string, options: number): Regex {
    if (options & RegexOption.precompiled) return this.restore(pattern);
    try {
      return this.cache.compile(beforeZero(pattern), options, this.spend);
    } catch (error) {
      throw reworded(error);
    }
  }

  /** Checks a pattern, and gives a string that stands for it and its options. */
  precompile(pattern: string, options: number): string {
    return `${PRECOMPILED_MARK}${options}:${this.compile(pattern, options).source}`;
  }

  /** The first match at or after `start`. Its groups go to `$0` and on; those beyond its last keep their values. */
  match(regex: Regex, subject: string, start: number = 0): Match | undefined {
    const match = this.search(regex, subject, start);
    if (match && match.groups.length <= CAPTURE_COUNT) {
      const { groups } = match;
      for (let index = 0; index < groups.length; index++) this.captures[index]!.value = groups[index] ?? "";
    }
    return match;
  }

  /** Like `match`, but sets nothing. */
  search(regex: Regex, subject: string, start: number): Match | undefined {
    try {
      return regex.match(subject, start, this.spend);
    } catch (error) {
      throw reworded(error);
    }
  }

  private restore(precompiled: string): Regex {
    const parts = PRECOMPILED.exec(precompiled);
    if (!parts) throw new LispError("regular expression", "error -4 when executing");
    return this.compile(parts[2]!, Number(parts[1]) & ~RegexOption.precompiled);
  }
}

function reworded(error: unknown): unknown {
  return error instanceof RegexError ? new LispError("regular expression", error.message) : error;
}
