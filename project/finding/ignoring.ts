// What is left out when folders are searched.
import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { ancestorsOf, isInside, portablePath, statusOf } from "../paths.js";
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
  const top = ancestors.find((ancestor) => statusOf(join(ancestor, ".git"))) ?? root;
  return ancestors
    .filter((ancestor) => ancestor !== folder && isInside(top, ancestor))
    .reverse()
    .flatMap(gitignoreIn)
    .filter((rules) => !isIgnored([rules], folder, true));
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
