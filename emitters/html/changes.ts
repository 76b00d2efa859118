// Which pages an edit can have changed.
import type { Documentation, Page } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";

/** Looking for more names than this in every page would cost as much as it saves. */
const MOST_NAMES = 50;

export interface Changes {
  /** Whether a name came or went, or is now linked differently. */
  inNames: boolean;
  /** The pages that are new objects, and those that may mention such a name. */
  pages: Page[];
}

/** Undefined where the project or the sidebar changed, and with them every file. */
export function changesBetween(before: Documentation, after: Documentation): Changes | undefined {
  if (!haveSameFrame(before, after)) return undefined;
  const names = [...new Set(after.pages.flatMap((page, index) => changedNames(before.pages[index]!, page)))];
  const inNames = names.length > 0;
  const mayMention = ({ source, language }: Page): boolean => {
    if (source === undefined || names.length > MOST_NAMES) return true;
    const text = language === "common-lisp" ? source.toLowerCase() : source;
    // Code that means `Geo:area` either writes that, or switches to `Geo` and writes `area`.
    return names.some((name) => name.split(":").every((part) => text.includes(part)));
  };
  const pages = after.pages.filter((page, index) => page !== before.pages[index] || (inNames && mayMention(page)));
  return { inNames, pages };
}

function haveSameFrame(before: Documentation, after: Documentation): boolean {
  const frameOf = ({ kind, path, file, source, modules }: Page): string =>
    JSON.stringify([kind, path, file, source === undefined, modules[0]!.name]);
  return (
    JSON.stringify([before.project, before.collections]) === JSON.stringify([after.project, after.collections]) &&
    before.pages.length === after.pages.length &&
    after.pages.every((page, index) => page === before.pages[index] || frameOf(page) === frameOf(before.pages[index]!))
  );
}

function changedNames(before: Page, after: Page): string[] {
  if (before === after) return [];
  const targetsOf = (page: Page): Map<string, string> =>
    new Map(
      entriesOfPage(page).map(({ entry }) => [
        JSON.stringify([entry.name, entry.anchors[0], entry.kind, entry.documented, entry.flags]),
        entry.name,
      ]),
    );
  const [old, current] = [targetsOf(before), targetsOf(after)];
  return [...old, ...current].filter(([key]) => !old.has(key) || !current.has(key)).map(([, name]) => name);
}
