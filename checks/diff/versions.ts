// Version numbers, as tags spell them: their order, and which comes next.
import { type Change, highestLevel, type Level, LEVELS } from "./change.js";

interface Version {
  /** What stands before the number, such as `v` or `release/`. */
  prefix: string;
  numbers: number[];
  /** What follows it, such as `-rc1`. */
  suffix: string;
}

export interface NextVersion {
  level: Level;
  /** Absent where the old release has no number. */
  version?: string;
}

const PRERELEASE = /^(-|[._~]?(alpha|beta|rc|pre|dev|[ab]\d))/i;

function parseVersion(name: string): Version | undefined {
  // The number with dots, if there is one: `sqlite3-1.2` is version 1.2.
  const found = /\d+(\.\d+)+/.exec(name) ?? /\d+/.exec(name);
  if (!found) return undefined;
  const { 0: digits, index } = found;
  return {
    prefix: name.slice(0, index),
    numbers: digits.split(".").map(Number),
    suffix: name.slice(index + digits.length),
  };
}

interface Dated {
  name: string;
  date: number;
}

/** Of tags in version order, the last that looks most like a release: `v1.2` before `build-77`, and that before `wip`. */
export function latestRelease<Tag extends Dated>(tags: readonly Tag[]): Tag | undefined {
  return [/\d\.\d/, /\d/, /./].map((form) => tags.findLast(({ name }) => form.test(name))).find(Boolean);
}

/** The oldest first: 1.9, 1.10-rc1, 1.10. A name without a number stands where its date puts it. */
export function inVersionOrder<Tag extends Dated>(tags: readonly Tag[]): Tag[] {
  const ordered = inNumericOrder(tags.filter(({ name }) => parseVersion(name)));
  for (const tag of tags.filter(({ name }) => !parseVersion(name))) {
    ordered.splice(ordered.findLastIndex(({ date }) => date < tag.date) + 1, 0, tag);
  }
  return ordered;
}

/** Some projects count in decimals, so that 0.51 comes before 0.6. That order is taken where all dates agree with it. */
function inNumericOrder<Tag extends Dated>(tags: Tag[]): Tag[] {
  const decimalOf = ({ name }: Tag): number => Number(/^\D*(\d+\.(0|\d*[1-9]))$/.exec(name)?.[1]);
  const decimal = tags.toSorted((a, b) => decimalOf(a) - decimalOf(b));
  const isDecimal = decimal.every((tag, index) => decimalOf(tag) >= 0 && tag.date > (decimal[index - 1]?.date ?? -1));
  return isDecimal ? decimal : tags.toSorted((a, b) => compareVersions(a.name, b.name));
}

function compareVersions(a: string, b: string): number {
  const [left, right] = [parseVersion(a)!, parseVersion(b)!];
  for (let at = 0; at < Math.max(left.numbers.length, right.numbers.length); at++) {
    const difference = (left.numbers[at] ?? 0) - (right.numbers[at] ?? 0);
    if (difference !== 0) return difference;
  }
  const finality = Number(PRERELEASE.test(right.suffix)) - Number(PRERELEASE.test(left.suffix));
  return finality || `${left.suffix} ${a}`.localeCompare(`${right.suffix} ${b}`, "en", { numeric: true });
}

/** By Semantic Versioning. Before 1.0 each level counts one lower, as npm and Cargo read it. */
export function nextVersion(current: string | undefined, changes: readonly Change[]): NextVersion {
  const level = highestLevel(changes);
  const version = current === undefined ? undefined : parseVersion(current);
  if (!version) return { level };
  const { prefix, numbers, suffix } = version;
  const at = Math.min(LEVELS.indexOf(level) + (numbers[0] === 0 ? 1 : 0), 2);
  // 2.0.0-rc1 may still break what it likes on its way to 2.0.0.
  const isUnderWay = PRERELEASE.test(suffix) && numbers.slice(at + 1).every((number) => number === 0);
  const raised = Array.from({ length: Math.max(numbers.length, at + 1) }, (_, index) =>
    index > at ? 0 : (numbers[index] ?? 0) + Number(index === at),
  );
  return { level, version: prefix + (isUnderWay ? numbers : raised).join(".") };
}
