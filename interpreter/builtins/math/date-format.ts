// glibc's strftime in the C locale.
import { COMPOUND_DIRECTIVES, daysInYear, isoWeekday, modulo, MONTHS, WEEKDAYS, type DateFields } from "./calendar.js";

export interface LocalTime extends DateFields {
  /** Since 1970. */
  seconds: number;
  utcOffset: number;
  zoneName(): string;
}

type Numeric = [value: (time: LocalTime) => number, width: number, padding?: "_"];

const DIRECTIVE = /%([-_0^#]*)(\d*)([EO]?)([^]?)/g;
const ACCEPTS_MODIFIER: Record<string, string> = { E: "cCnpPrRstTuxXyYzZ%", O: "bBCdegGhHIjklmMnpPrRsStTuUVwWyzZ%" };
/** Wider than any result that `date` gives. */
const MAX_WIDTH = 128;

const NUMBERS: Record<string, Numeric> = {
  C: [(time) => Math.floor(time.year / 100), 1],
  d: [(time) => time.day, 2],
  e: [(time) => time.day, 2, "_"],
  g: [(time) => modulo(isoWeek(time).year, 100), 2],
  G: [(time) => isoWeek(time).year, 1],
  H: [(time) => time.hour, 2],
  I: [(time) => time.hour % 12 || 12, 2],
  j: [(time) => time.yearDay, 3],
  k: [(time) => time.hour, 2, "_"],
  l: [(time) => time.hour % 12 || 12, 2, "_"],
  m: [(time) => time.month, 2],
  M: [(time) => time.minute, 2],
  s: [(time) => time.seconds, 1, "_"],
  S: [(time) => time.second, 2],
  u: [isoWeekday, 1],
  U: [(time) => Math.floor((time.yearDay + 6 - time.weekday) / 7), 2],
  V: [(time) => isoWeek(time).week, 2],
  w: [(time) => time.weekday, 1],
  W: [(time) => Math.floor((time.yearDay + 7 - isoWeekday(time)) / 7), 2],
  y: [(time) => modulo(time.year, 100), 2],
  Y: [(time) => time.year, 1],
};

const TEXTS: Record<string, (time: LocalTime) => string> = {
  a: (time) => WEEKDAYS[time.weekday]!.slice(0, 3),
  A: (time) => WEEKDAYS[time.weekday]!,
  b: (time) => MONTHS[time.month - 1]!.slice(0, 3),
  B: (time) => MONTHS[time.month - 1]!,
  h: (time) => MONTHS[time.month - 1]!.slice(0, 3),
  n: () => "\n",
  p: (time) => (time.hour < 12 ? "AM" : "PM"),
  P: (time) => (time.hour < 12 ? "am" : "pm"),
  t: () => "\t",
  Z: (time) => time.zoneName(),
  "%": () => "%",
};

export function formatTime(format: string, time: LocalTime): string {
  return format.replace(DIRECTIVE, (written, flags: string, digits: string, modifier: string, given: string) => {
    const letter = modifier === "" || ACCEPTS_MODIFIER[modifier]!.includes(given) ? given : "";
    const width = Math.min(Number(digits), MAX_WIDTH);
    const padding = flags.replace(/[#^]/g, "").at(-1);
    const fill = padding === "0" ? "0" : " ";
    if (letter === "z") return formatOffset(time.utcOffset, width, padding);
    const numeric = NUMBERS[letter];
    if (numeric) return padNumber(numeric[0](time), numeric[1], width, padding ?? numeric[2]);
    const compound = COMPOUND_DIRECTIVES[letter];
    const text = compound ? formatTime(compound, time) : (TEXTS[letter]?.(time) ?? written);
    return inCase(text, letter, flags).padStart(width, fill);
  });
}

function padNumber(value: number, usualWidth: number, width: number, padding: string | undefined): string {
  if (padding === "-") return String(value).padStart(width);
  const least = Math.max(usualWidth, width);
  if (padding === "_") return String(value).padStart(least);
  return value < 0 ? `-${String(-value).padStart(least - 1, "0")}` : String(value).padStart(least, "0");
}

/** glibc pads the sign and the digits separately. */
function formatOffset(utcOffset: number, width: number, padding: string | undefined): string {
  const minutes = Math.floor(Math.abs(utcOffset) / 60);
  const sign = (utcOffset < 0 ? "-" : "+").padStart(width, padding === "0" ? "0" : " ");
  return sign + padNumber(Math.floor(minutes / 60) * 100 + (minutes % 60), 4, width, padding);
}

function inCase(text: string, letter: string, flags: string): string {
  const swapped = flags.includes("#");
  if (letter === "P" || (swapped && /[pZ]/.test(letter))) return text.toLowerCase();
  const upper = flags.includes("^") || (swapped && /[aAbBh]/.test(letter));
  return upper ? text.replace(/[a-z]+/g, (word) => word.toUpperCase()) : text;
}

/** A week belongs to the year of its Thursday. */
function isoWeek(time: DateFields): { year: number; week: number } {
  const { year } = time;
  const thursday = time.yearDay + 4 - isoWeekday(time);
  if (thursday < 1) return { year: year - 1, week: Math.ceil((thursday + daysInYear(year - 1)) / 7) };
  return thursday > daysInYear(year) ? { year: year + 1, week: 1 } : { year, week: Math.ceil(thursday / 7) };
}
