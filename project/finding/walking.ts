// Lists the files below folders, in an order that depends on their names alone.
import { type Dirent, lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { type Report, warning } from "../../model/diagnostics.js";
import { MANIFEST_FILE, readManifest } from "../output/manifest.js";
import { isPublicIn, realPath, shownPath, statusOf } from "../paths.js";
import { attempt, causeOf } from "../wording.js";
import { gitignoreIn, isHiddenName, isIgnored, type Rules, rulesAbove, rulesInside } from "./ignoring.js";

export interface WalkOptions {
  /** The project's folder. A link that leads out of it could publish any file, so it is not followed. */
  root: string;
  /** The real path of the output folder. */
  output?: string;
  excluded: Rules;
  /** Whether a file is wanted, by its path. */
  wants(path: string): boolean;
  /** Whether a folder is searched. By default, all are. */
  enters?(path: string): boolean;
  report: Report;
  /** Told of each folder just before it is read. */
  visit?(folder: string): void;
}

interface VisitedFolder {
  path: string;
  real: string;
  rules: readonly Rules[];
}

/** The files below `folder`, each once, however many links lead to it. */
export function filesBelow(folder: string, options: WalkOptions): string[] {
  attempt(`read ${shownPath(folder)}`, () => readdirSync(folder));
  return new Walk(folder, options).files();
}

class Walk {
  private readonly found: string[] = [];
  private readonly seen = new Set<string>();
  private readonly links: VisitedFolder[] = [];

  constructor(
    private readonly start: string,
    private readonly options: WalkOptions,
  ) {}

  files(): string[] {
    this.enter({ path: this.start, real: realPath(this.start), rules: rulesAbove(this.start, this.options.root) });
    // Links come last, so that a file is known by its own name where it has one here.
    for (const link of this.links) this.follow(link);
    return this.found;
  }

  private enter(folder: VisitedFolder): void {
    this.seen.add(folder.real);
    this.options.visit?.(folder.path);
    const entries = this.entriesOf(folder.path);
    const names = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
    // An earlier build's output is no input, though it may share its folder with sources.
    for (const path of generatedFilesIn(folder.path, names)) this.seen.add(join(folder.real, path));
    const rules = names.includes(".gitignore") ? [...folder.rules, ...gitignoreIn(folder.path)] : folder.rules;
    for (const entry of entries) {
      if (isHiddenName(entry.name)) continue;
      const place = { path: join(folder.path, entry.name), real: join(folder.real, entry.name), rules };
      if (entry.name.includes("\ufffd") && !statusOf(place.path, lstatSync))
        this.reportName(place, entry.isDirectory());
      else if (entry.isSymbolicLink()) this.links.push({ ...place, real: realPath(place.path) });
      else if ((entry.isFile() || entry.isDirectory()) && this.counts(place, entry.isDirectory())) {
        this.take(place, entry.isDirectory());
      }
    }
  }

  /** Node gives such a name with its odd bytes replaced, and so cannot open the file. */
  private reportName(place: VisitedFolder, isFolder: boolean): void {
    if (!this.counts(place, isFolder)) return;
    const message = `this ${isFolder ? "folder" : "file"} is left out: its name is not UTF-8; rename it`;
    this.options.report(warning("bad-file-name", message, { file: place.path }));
  }

  private follow(link: VisitedFolder): void {
    const isFolder = statusOf(link.real)?.isDirectory() ?? false;
    if (!this.counts(link, isFolder)) return;
    if ([this.start, this.options.root].some((folder) => isPublicIn(folder, link.real)))
      return this.take(link, isFolder);
    const message =
      "this link leads outside the project or to a hidden file; to document it, name it on the command line";
    this.options.report(warning("link-not-followed", message, { file: link.path }));
  }

  private counts({ path, real, rules }: VisitedFolder, isFolder: boolean): boolean {
    if (this.seen.has(real) || real === this.options.output) return false;
    const wanted = isFolder ? (this.options.enters?.(path) ?? true) : this.options.wants(path);
    return wanted && !isIgnored([...rules, this.options.excluded], path, isFolder);
  }

  private take(place: VisitedFolder, isFolder: boolean): void {
    if (isFolder) return this.enter({ ...place, rules: rulesInside(place.rules, place.path) });
    this.seen.add(place.real);
    this.found.push(place.path);
  }

  /** Files before folders, each kind by name. */
  private entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true })
        .map((entry) => ({ entry, key: `${Number(entry.isDirectory())}${sortKey(entry.name)}` }))
        .sort((a, b) => ((a.key === b.key ? a.entry.name < b.entry.name : a.key < b.key) ? -1 : 1))
        .map(({ entry }) => entry);
    } catch (error) {
      this.options.report(warning("unreadable-file", `this folder is left out: ${causeOf(error)}`, { file: folder }));
      return [];
    }
  }
}

/** What nldoc or newlispdoc wrote into a folder that holds `names`. */
function generatedFilesIn(folder: string, names: string[]): string[] {
  if (names.includes(MANIFEST_FILE)) return readManifest(join(folder, MANIFEST_FILE)).map(({ path }) => path);
  const pages = names.filter((name) => /\.lsp(\.src)?\.html$/i.test(name));
  return pages.length > 0 ? [...pages, "index.html"] : [];
}

/** Chapter 2 comes before chapter 10. */
function sortKey(name: string): string {
  return name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, "0"));
}
