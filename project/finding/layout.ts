// Which folder is a project's root, and where each source's page goes.
import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isGuideFile } from "../../extractor/guides/index.js";
import { CONFIGURATION_FILE, type Settings } from "../options/settings.js";
import { ancestorsOf, commonFolder, isInside, portablePath } from "../paths.js";
import type { Target } from "./targets.js";

export interface ProjectRoot {
  root: string;
  /** The name of a source file's page. */
  pathOf(file: string): string;
}

export function projectRootOf(targets: Target[], settings: Settings): ProjectRoot {
  const folders = [...new Set(targets.map(({ folder }) => folder))];
  const base = commonFolder(folders);
  const mirrored = (file: string): string => portablePath(base, file);
  const tops = folders.filter((folder) => !folders.some((other) => other !== folder && isInside(other, folder)));
  const belongTogether = tops.length === 1 || isInside(settings.cwd, base) || looksLikeProject(base);
  if (belongTogether) return { root: rootOf(base, settings), pathOf: mirrored };
  // All that unrelated folders share may be the whole disk, which must neither be in the sandbox nor show in names.
  const root = rootOf(tops.find((top) => isInside(settings.cwd, top)) ?? tops[0]!, settings);
  const underOwnFolder = (file: string): string =>
    portablePath(dirname(tops.find((top) => isInside(top, file))!), file);
  return { root, pathOf: new Set(tops.map((top) => basename(top))).size === tops.length ? underOwnFolder : mirrored };
}

/** The configuration's folder; else the nearest that looks like a project, up to the current one; else `base`. */
function rootOf(base: string, { config, cwd }: Settings): string {
  if (config !== undefined && isInside(dirname(config), base)) return dirname(config);
  return ancestorsOf(base).find((folder) => isInside(cwd, folder) && looksLikeProject(folder)) ?? base;
}

function looksLikeProject(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => name === ".git" || name === CONFIGURATION_FILE || isGuideFile(name));
  } catch {
    return false;
  }
}
