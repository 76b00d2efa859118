// glibc's strptime in the C locale.
import { COMPOUND_DIRECTIVES, MONTHS, SECONDS_PER_DAY, splitSeconds, WEEKDAYS, type DateFields } from "./calendar.js";

interface Found extends Partial<DateFields> {
  century?: number;
  shortYear?: number;
  clockHour?: number;
  afternoon?: number;
  sundayWeek?: number;
  mondayWeek?: number;
  ignored?: number;
}

type Localize = (seconds: number) => DateFields | undefined;

const FORMAT_PART = /%[-_0^#]*\d*[EO]?([^]?)|[^]/g;
const SPACE = /[ \t-\r]*/y;

const NUMBERS: Record<string, [field: keyof Found, least: number, most: number]> = {
  C: ["century", 0, 99],
  d: ["day", 1, 31],
  e: ["day", 1, 31],
  g: ["ignored", 0, 99],
  H: ["hour", 0, 23],
  I: ["clockHour", 1, 12],
  j: ["yearDay", 1, 366],
  k: ["hour", 0, 23],
  l: ["clockHour", 1, 12],
  m: ["month", 1, 12],
  M: ["minute", 0, 59],
  S: ["second", 0, 61],
  u: ["weekday", 1, 7],
  U: ["sundayWeek", 0, 53],
  V: ["ignored", 0, 53],
  w: ["weekday", 0, 6],
  W: ["mondayWeek", 0, 53],
  y: ["shortYear", 0, 99],
  Y: ["year", 0, 9999],
};

const NAMES: Record<string, [field: keyof Found, names: string[], first: number]> = {
  a: ["weekday", WEEKDAYS, 0],
  A: ["weekday", WEEKDAYS, 0],
  b: ["month", MONTHS, 1],
  B: ["month", MONTHS, 1],
  h: ["month", MONTHS, 1],
  p: ["afternoon", ["AM", "PM"], 0],
};

/** What is read and has no effect. newLISP takes every time for UTC. */
const SKIPPED: Record<string, RegExp> = {
  G: /\d+/y,
  n: SPACE,
  t: SPACE,
  z: /[ \t-\r]*(?:Z|[-+]\d\d(?::?[0-5]\d|(?!:?\d)))/y,
  Z: /[ \t-\r]*[^ \t-\r]*/y,
  "%": /%/y,
};

/** Year, month, day, hour, minute and second, or undefined if the text does not start as the format says. */
export function parseTime(text: string, format: string, localize: Localize): number[] | undefined {
  const parser = new DateParser(text, localize);
  return parser.read(format) ? completed(parser.found) : undefined;
}

class DateParser {
  found: Found = {};
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly localize: Localize,
  ) {}

  read(format: string): boolean {
    for (const [part, letter] of format.matchAll(FORMAT_PART)) {
      if (!(letter === undefined ? this.readLiteral(part) : this.readDirective(letter))) return false;
    }
    return true;
  }

  private readLiteral(character: string): boolean {
    return /[ \t-\r]/.test(character) ? this.take(SPACE) !== undefined : this.text[this.offset++] === character;
  }

  private readDirective(letter: string): boolean {
    if (letter in COMPOUND_DIRECTIVES) return this.read(COMPOUND_DIRECTIVES[letter]!);
    if (letter in NUMBERS) return this.readNumber(...NUMBERS[letter]!);
    if (letter in NAMES) return this.readName(...NAMES[letter]!);
    if (letter in SKIPPED) return this.take(SKIPPED[letter]!) !== undefined;
    return letter === "s" && this.readSeconds();
  }

  /** Stops as soon as another digit would be too much, so that fields need no separators. */
  private readNumber(field: keyof Found, least: number, most: number): boolean {
    this.take(SPACE);
    let digits = "";
    while (digits.length < String(most).length && Number(digits) * 10 <= most) {
      const digit = this.take(/\d/y);
      if (digit === undefined) break;
      digits += digit;
    }
    const value = (this.found[field] = Number(digits));
    if (field === "year") this.found.shortYear = undefined;
    if (field === "hour") this.found.clockHour = undefined;
    return digits !== "" && value >= least && value <= most;
  }

  private readName(field: keyof Found, names: string[], first: number): boolean {
    const index = names.findIndex((name) => this.takeWord(name) || this.takeWord(name.slice(0, 3)));
    this.found[field] = first + index;
    return index >= 0;
  }

  private readSeconds(): boolean {
    const digits = this.take(/\d{1,17}/y);
    const fields = digits === undefined ? undefined : this.localize(Number(digits));
    this.found = { ...fields };
    return fields !== undefined;
  }

  private takeWord(word: string): boolean {
    const matches = this.text.slice(this.offset, this.offset + word.length).toLowerCase() === word.toLowerCase();
    if (matches) this.offset += word.length;
    return matches;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const taken = pattern.exec(this.text)?.[0];
    this.offset += taken?.length ?? 0;
    return taken;
  }
}

function completed(found: Found): number[] {
  const year = yearOf(found);
  const newYear = new Date(0).setUTCFullYear(year) / 1000;
  const yearDay = found.yearDay ?? yearDayByWeek(found, splitSeconds(newYear)!.weekday) ?? 1;
  const implied = splitSeconds(newYear + (yearDay - 1) * SECONDS_PER_DAY)!;
  const { month = implied.month, day = implied.day, clockHour, afternoon = 0, minute = 0, second = 0 } = found;
  const hour = clockHour === undefined ? (found.hour ?? 0) : (clockHour % 12) + 12 * afternoon;
  return [found.month === undefined ? implied.year : year, month, day, hour, minute, second];
}

function yearOf({ year = 1900, century, shortYear }: Found): number {
  if (century !== undefined) return 100 * century + (shortYear ?? 0);
  return shortYear === undefined ? year : shortYear + (shortYear < 69 ? 2000 : 1900);
}

function yearDayByWeek({ sundayWeek, mondayWeek, weekday }: Found, newYearsWeekday: number): number | undefined {
  const week = sundayWeek ?? mondayWeek;
  if (week === undefined || weekday === undefined) return undefined;
  const weekStart = sundayWeek === undefined ? 1 : 0;
  return ((7 + weekStart - newYearsWeekday) % 7) + 7 * (week - 1) + ((7 + weekday - weekStart) % 7) + 1;
}
