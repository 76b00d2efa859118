// Moments, split into the fields of the Gregorian calendar.

export const SECONDS_PER_DAY = 86_400;
export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
// prettier-ignore
export const MONTHS = [
  "January", "February", "March", "April", "May", "June",
  "July", "August", "September", "October", "November", "December",
];
/** The directives that stand for several others, in the C locale. */
export const COMPOUND_DIRECTIVES: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

/** The calendar repeats after 400 years, which takes us beyond the range of `Date`. */
const CYCLE_SECONDS = 146_097 * SECONDS_PER_DAY;
const MAX_YEAR = 2 ** 31;

export interface DateFields {
  year: number;
  /** From 1, as are `day` and `yearDay`. */
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  yearDay: number;
  /** From 0 for Sunday. */
  weekday: number;
}

/** Undefined where the year does not fit C's `int`. */
export function splitSeconds(seconds: number): DateFields | undefined {
  const cycles = Math.floor(seconds / CYCLE_SECONDS);
  const date = new Date((seconds - cycles * CYCLE_SECONDS) * 1000);
  const year = date.getUTCFullYear() + 400 * cycles;
  if (Math.abs(year) >= MAX_YEAR) return undefined;
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    yearDay: Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear())) / 1000 / SECONDS_PER_DAY) + 1,
    weekday: date.getUTCDay(),
  };
}

/** Seconds since 1970 as newLISP counts them: every fourth year is a leap year, and the sum wraps at 32 bits. */
export function joinFields([year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0]: number[]): number {
  const { trunc } = Math;
  const days = 367 * year - trunc((7 * (year + trunc((month + 9) / 12))) / 4) + trunc((275 * month) / 9) + day;
  return ((days - 719_574) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second) | 0;
}

export function isoWeekday({ weekday }: DateFields): number {
  return weekday || 7;
}

export function daysInYear(year: number): number {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 366 : 365;
}

export function modulo(dividend: number, divisor: number): number {
  return ((dividend % divisor) + divisor) % divisor;
}
