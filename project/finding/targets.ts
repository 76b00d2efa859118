// What each of a command's operands stands for: a file, a folder, or the matches of a glob.
import { dirname, extname, join, resolve, sep } from "node:path";
import { LISP_EXTENSIONS } from "../../extractor/lisps/index.js";
import { UsageError } from "../../model/diagnostics.js";
import { ancestorsOf, shownPath, statusOf } from "../paths.js";
import { readOpening } from "../reading.js";

export const SOURCE_EXTENSIONS: readonly string[] = ["lsp", "nl", ...LISP_EXTENSIONS];

export interface Target {
  /** The folder to search, or the one that holds the file. */
  folder: string;
  /** Set where one file is named. */
  file?: string;
  /** Whether a file below the folder belongs to the target. */
  includes(path: string): boolean;
}

const RUNS_NEWLISP = /^#!(.*[\s/\\])?newlisp[\d.-]*(\.exe)?(\s|$)/i;
const FIRST_LINE_BYTES = 512;
const BACKUP = /(~|#|\.(bak|old|orig|rej|swp|save|tmp))$/i;

function hasSourceExtension(path: string): boolean {
  return SOURCE_EXTENSIONS.includes(extname(path).slice(1).toLowerCase());
}

/** Whether a file is newLISP whatever `--dialect` says: by its extension, or else by a first line that runs newlisp. */
export function isSurelyNewlisp(path: string): boolean {
  if (hasSourceExtension(path)) return /\.nl$/i.test(path);
  return RUNS_NEWLISP.test(readOpening(path, FIRST_LINE_BYTES) ?? "");
}

function isSourceFile(path: string): boolean {
  return hasSourceExtension(path) || (!BACKUP.test(path) && isSurelyNewlisp(path));
}

export async function targetOf(input: string): Promise<Target> {
  const status = statusOf(input);
  if (status?.isDirectory()) return { folder: input, includes: isSourceFile };
  if (status) return { folder: dirname(input), file: input, includes: (path) => path === input };
  // The folders that exist are no part of the pattern, whatever characters their names have.
  const folder = ancestorsOf(input).find((ancestor) => statusOf(ancestor)?.isDirectory()) ?? input;
  const pattern = input.slice(join(folder, sep).length).replaceAll(sep, "/");
  if (!/[*?[{(]/.test(pattern)) throw new UsageError(`cannot read ${shownPath(input)}: no such file or folder`);
  return globTarget(folder, pattern);
}

async function globTarget(folder: string, pattern: string): Promise<Target> {
  const { default: fastGlob } = await import("fast-glob");
  const matches = fastGlob.sync(pattern, {
    cwd: folder,
    onlyFiles: false,
    caseSensitiveMatch: false,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ["**/node_modules"],
  });
  if (matches.length === 0) throw new UsageError(`nothing matches ${shownPath(join(folder, pattern))}`);
  const matched = new Set(matches.map((match) => resolve(folder, match)));
  // `*.inc` asks for those files, while `lib/*` asks for the sources among its matches.
  const namesExtension = /\.(\w+|\{[\w,]+\})$/.test(pattern);
  const includes = (path: string): boolean =>
    (namesExtension && matched.has(path)) ||
    (ancestorsOf(path).some((place) => matched.has(place)) && isSourceFile(path));
  return { folder, includes };
}
