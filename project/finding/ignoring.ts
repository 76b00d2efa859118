// What is left out when folders are searched.
import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { Checkout } from "../git-files.js";
import { ancestorsOf, isInside, portablePath } from "../paths.js";
import { readOptionalText } from "../reading.js";

/** Patterns in the style of .gitignore, and the folder from which they count. */
export interface Rules {
  folder: string;
  patterns: Ignore;
}

export function rulesOf(folder: string, patterns: string | readonly string[]): Rules {
  return { folder, patterns: ignore({ ignorecase: false }).add(patterns) };
}

export function gitignoreIn(folder: string): Rules[] {
  const text = readOptionalText(join(folder, ".gitignore"));
  return text === undefined ? [] : [rulesOf(folder, text)];
}

/**
 * The rules that `folder` inherits, up to the top of its checkout or else up to `root`. Those that leave out `folder`
 * itself do not count, since it was asked for by name.
 */
export function rulesAbove(folder: string, root: string): Rules[] {
  const ancestors = ancestorsOf(folder);
  const checkout = Checkout.around(folder);
  const top = checkout?.top ?? root;
  const above = ancestors.filter((ancestor) => ancestor !== folder && isInside(top, ancestor)).reverse();
  const all = [rulesOf(top, checkout?.excludes() ?? []), ...above.flatMap(gitignoreIn)];
  const between = ancestors.filter((ancestor) => isInside(top, ancestor)).reverse();
  // Where git itself would search the folder, a `!` has brought it back, and the other rules still hold.
  let rules = all;
  for (const place of between) {
    if (isIgnored(rules, place, true)) return all.filter((some) => !isIgnored([some], folder, true));
    rules = rulesInside(rules, place);
  }
  return rules;
}

/** The rules for what is in `folder`. One that leaves the folder out, and was overruled, does not count for that. */
export function rulesInside(allRules: readonly Rules[], folder: string): Rules[] {
  return allRules.map((rules) => {
    if (!isIgnored([rules], folder, true)) return rules;
    const literal = portablePath(rules.folder, folder).replace(/[\\*?[\] ]/g, "\\$&");
    return { ...rules, patterns: ignore({ ignorecase: false }).add(rules.patterns).add(`!/${literal}/`) };
  });
}

/** As in git, the rules that come last decide. */
export function isIgnored(allRules: readonly Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of allRules.toReversed()) {
    if (path === folder || !isInside(folder, path)) continue;
    const { ignored, unignored } = patterns.test(portablePath(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

export function isHiddenName(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}
