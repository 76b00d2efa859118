// Dates and the clock. A moment is a number of seconds since 1970 in UTC.
import type { Builtins } from "../../builtin.js";
import { beforeZero, characterCount } from "../../bytes.js";
import { LispError } from "../../errors.js";
import type { System } from "../../hosts/system.js";
import { truncate } from "../../numbers.js";
import { List } from "../../sequences.js";
import { asCount, asString, optional, type Argument } from "../../unpack.js";
import { Float, type Value } from "../../values.js";
import { isoWeekday, joinFields, modulo, SECONDS_PER_DAY, splitSeconds, type DateFields } from "./calendar.js";
import { formatTime, type LocalTime } from "./date-format.js";
import { parseTime } from "./date-parser.js";
import { tabulate } from "./vectors.js";

const MICROSECONDS = 1e6;
/** newLISP gives "" for a date with more characters. */
const MAX_DATE_LENGTH = 126;

export const dates: Builtins = {
  date: {
    syntax: ["(date)", "(date int-secs [int-offset])", "(date int-secs int-offset str-format)"],
    summary: "Writes a moment, shifted by some minutes, in local time and in a strftime format.",
    run(args, lisp) {
      const { system } = lisp.host;
      const time = localTime(asMoment(args[0], system) + 60 * optional(args[1], asCount, 0), system);
      const format = beforeZero(optional(args[2], asString, "%c"));
      if (!time) return null;
      lisp.reserve(16 * format.length);
      const text = formatTime(format, time);
      return characterCount(text) > MAX_DATE_LENGTH ? "" : text;
    },
  },
  "date-list": {
    syntax: ["(date-list int-seconds [int-index])", "(date-list)"],
    summary: "Lists a moment's year, month, day, hour, minute, second, day of the year and weekday, in UTC.",
    run(args, lisp) {
      const fields = utcFields(asMoment(args[0], lisp.host.system));
      return allOrOne([...dateAndTime(fields), fields.yearDay, isoWeekday(fields)], args[1]);
    },
  },
  "date-parse": {
    syntax: ["(date-parse str-date str-format)"],
    summary: "Reads a moment in UTC by a strptime format, or gives nil.",
    aliases: ["parse-date"],
    run(args, lisp) {
      const [text, format] = [beforeZero(asString(args[0])), beforeZero(asString(args[1]))];
      lisp.spend(format.length);
      const fields = parseTime(text, format, (seconds) => localTime(seconds, lisp.host.system));
      return fields ? joinFields(fields) : null;
    },
  },
  "date-value": {
    syntax: [
      "(date-value int-year int-month int-day [int-hour int-min int-sec])",
      "(date-value list-date-time)",
      "(date-value)",
    ],
    summary: "Gives the seconds since 1970 of a date and time in UTC, or of now.",
    run(args, lisp) {
      if (args.length === 0) return asMoment(undefined, lisp.host.system);
      const fields = args[0] instanceof List ? args[0].items : args;
      return joinFields(tabulate(fields.length > 3 ? 6 : 3, (index) => asCount(fields[index])));
    },
  },
  now: {
    syntax: ["(now [int-minutes-offset [int-index]])"],
    summary: "Lists the date and time in UTC to the microsecond, then the time zone's offset and daylight saving.",
    run(args, { host: { system } }) {
      const clock = system.now();
      const seconds = Math.floor(clock / MICROSECONDS);
      const fields = utcFields(seconds + 60 * optional(args[0], asCount, 0));
      const zone = [Math.trunc(system.utcOffset(seconds) / 60), isDaylightSaving(seconds, system) ? 1 : 0];
      const days = [fields.yearDay, isoWeekday(fields)];
      return allOrOne([...dateAndTime(fields), clock % MICROSECONDS, ...days, ...zone], args[1]);
    },
  },
  "time-of-day": {
    syntax: ["(time-of-day)"],
    summary: "Gives the milliseconds since local midnight.",
    run(_args, { host: { system } }) {
      const clock = system.now();
      const local = clock + system.utcOffset(clock / MICROSECONDS) * MICROSECONDS;
      return new Float(modulo(local, SECONDS_PER_DAY * MICROSECONDS) / 1000);
    },
  },
};

function asMoment(argument: Argument, system: System): number {
  return argument === undefined ? Math.floor(system.now() / MICROSECONDS) : asCount(argument);
}

function utcFields(seconds: number): DateFields {
  const fields = splitSeconds(seconds);
  if (!fields) throw new LispError("invalid parameter", truncate(seconds));
  return fields;
}

function localTime(seconds: number, system: System): LocalTime | undefined {
  // The host knows no offset for a moment hundreds of millennia away.
  const utcOffset = system.utcOffset(seconds) || 0;
  const fields = splitSeconds(seconds + utcOffset);
  const zoneName = (): string => system.zoneName(isDaylightSaving(seconds, system));
  return fields && { ...fields, seconds, utcOffset, zoneName };
}

/** Whether clocks are ahead of where they are at some other season. */
function isDaylightSaving(seconds: number, system: System): boolean {
  const offset = system.utcOffset(seconds);
  return [-240, -120, 120, 240].some((days) => system.utcOffset(seconds + days * SECONDS_PER_DAY) < offset);
}

function dateAndTime({ year, month, day, hour, minute, second }: DateFields): number[] {
  return [year, month, day, hour, minute, second];
}

function allOrOne(fields: number[], index: Argument): Value {
  if (index === undefined) return new List(fields);
  const field = fields.at(asCount(index));
  if (field === undefined) throw new LispError("invalid list index");
  return field;
}
