// Tells our own files from the user's by what they hold, where no manifest says.
import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { readOptionalText } from "../reading.js";
import { MANIFEST_FILE } from "./manifest.js";

const OUR_MARK = /<meta name="generator" content="nldoc/;
const OUR_DATA_SCRIPT = /^\(window\.nldoc\w+ \|\|=/;
const NEWLISPDOC_MARK = /newLISPdoc<\/a>\s*<\/font>/;
/** How the files of a format begin, where that is sure enough to know them by. */
const OPENINGS = /^(\{\s*"format":\s*\d+,\s*"(project|entries)"|PK\x03\x04.{26}mimetypeapplication\/epub)/s;
const TEXT_ENDINGS = /^\.(txt|text|md|markdown|sxml|sexp|lsp|lisp|scm|el|man|[1-9][a-z]*)$/i;
/** Of the lines of an earlier output, at least this share are in the next. */
const MIN_SHARED_LINES = 0.25;

/** Whether nldoc or newlispdoc wrote this page. */
export function isMarkedAsGenerated(path: string): boolean {
  const text = (path.endsWith(".html") && readOptionalText(path)) || "";
  return OUR_MARK.test(text) || NEWLISPDOC_MARK.test(text);
}

/** The pages and data that nldoc wrote below `top`, but for those of other sites in its folders. */
export function markedFilesIn(top: string, folder: string = ""): string[] {
  const entries = readdirSync(join(top, folder), { withFileTypes: true });
  if (folder !== "" && entries.some(({ name }) => name === MANIFEST_FILE)) return [];
  return entries.flatMap((entry) => {
    const path = folder + entry.name;
    if (entry.name.startsWith(".")) return [];
    if (entry.isDirectory()) return markedFilesIn(top, `${path}/`);
    const text = entry.isFile() && /\.(html|js)$/.test(path) ? readOptionalText(join(top, path)) : undefined;
    return text !== undefined && (path.endsWith(".js") ? OUR_DATA_SCRIPT : OUR_MARK).test(text) ? [path] : [];
  });
}

/** Whether the file at `path`, which holds `present`, may be an earlier form of the output `next`. */
export function mayBeEarlierOutput(path: string, present: Buffer, next: string | Uint8Array): boolean {
  const text = present.toString();
  if (text.trim() === "" || OUR_MARK.test(text) || OPENINGS.test(present.toString("latin1", 0, 200))) return true;
  if (present.equals(Buffer.from(next))) return true;
  if (text.startsWith("#!") || !TEXT_ENDINGS.test(extname(path))) return false;
  // The formats of plain text bear no mark, but a library's documentation changes little by little.
  const [old, current] = [wordyLinesOf(text), new Set(wordyLinesOf(Buffer.from(next).toString()))];
  return old.filter((line) => current.has(line)).length >= Math.max(1, old.length * MIN_SHARED_LINES);
}

function wordyLinesOf(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => /\w/.test(line));
}
