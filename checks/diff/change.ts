// A difference between two releases. docs/releases.md lists the kinds, and which of them break a caller.
import type { Position } from "../../model/documentation.js";

export const CHANGE_KINDS = ["removed", "changed", "behaviour", "moved", "deprecated", "added"] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** The part of the version number that a change raises. A major one breaks a caller; a minor one offers more. */
export const LEVELS = ["major", "minor", "patch"] as const;
export type Level = (typeof LEVELS)[number];

export interface Change {
  /** As a caller writes it. Of a file that has moved: its old path. */
  name: string;
  change: ChangeKind;
  level: Level;
  /** The entry's kind, or `file`. */
  kind: string;
  /** Of a new name: its summary, if it has one. */
  details: ChangeText[];
  /** In the new release; for what is removed, in the old one. So is `url`. */
  source: Position;
  url?: string;
  /** The call patterns that only the old release has, and those that only the new one has. */
  patterns?: { removed: string[]; added: string[] };
}

/** Words, with the code among them set apart, so that each report can mark and escape it in its own way. */
export type ChangeText = (string | { code: string })[];

/** One way in which a name differs. */
export interface Difference {
  level: Level;
  phrase: ChangeText;
}

/** A tag for templates whose values are code. */
export function phrase(words: TemplateStringsArray, ...codes: string[]): ChangeText {
  return words.flatMap((word, index) => [
    ...(word ? [word] : []),
    ...(index < codes.length ? [{ code: codes[index]! }] : []),
  ]);
}

export function breaking(words: TemplateStringsArray, ...codes: string[]): Difference {
  return { level: "major", phrase: phrase(words, ...codes) };
}

export function extending(words: TemplateStringsArray, ...codes: string[]): Difference {
  return { level: "minor", phrase: phrase(words, ...codes) };
}

export function harmless(words: TemplateStringsArray, ...codes: string[]): Difference {
  return { level: "patch", phrase: phrase(words, ...codes) };
}

export function isBreaking({ level }: { level: Level }): boolean {
  return level === "major";
}

export function highestLevel(items: readonly { level: Level }[]): Level {
  return LEVELS.find((level) => items.some((item) => item.level === level)) ?? "patch";
}

/** The breaking changes, then the others by kind. Empty sections are left out. */
export function sectionsOf(changes: readonly Change[]): { title: string; changes: Change[] }[] {
  const ofKind = (kind: ChangeKind, breaks: boolean): Change[] =>
    changes.filter((each) => each.change === kind && isBreaking(each) === breaks);
  return [
    { title: "Breaking changes", changes: CHANGE_KINDS.flatMap((kind) => ofKind(kind, true)) },
    ...CHANGE_KINDS.toReversed().map((kind) => ({
      title: kind.charAt(0).toUpperCase() + kind.slice(1),
      changes: ofKind(kind, false),
    })),
  ].filter((section) => section.changes.length > 0);
}

/** The change as a line under its section's title. It starts with the name, or with how to call one that is new. */
export function describe({ name, change, details, patterns }: Change): [{ code: string }, ...ChangeText] {
  const words = details.flatMap((detail, index) => (index === 0 ? detail : ["; ", ...detail]));
  if (change !== "added") return [{ code: name }, " ", ...words];
  const pattern = patterns?.added[0];
  return [{ code: pattern?.startsWith(`(${name}`) ? pattern : name }, ...(words.length > 0 ? [": ", ...words] : [])];
}
