// Writes a build's files into its output folder.
//
// Each file is written as a draft and then renamed, and is noted in a journal before that. So a build that is killed
// leaves whole files only, and the next one knows all that it left. Links in the folder are never followed.
import { closeSync, lstatSync, mkdirSync, openSync, readFileSync, rmdirSync, rmSync, writeSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import type { OutputFile } from "../../emitters/emitter.js";
import { type Report, UsageError, warning } from "../../model/diagnostics.js";
import { realPath, shownPath, statusOf } from "../paths.js";
import { readOptionalText } from "../reading.js";
import type { Progress } from "../terminal.js";
import { attempt } from "../wording.js";
import { writeAtomically } from "./atomic.js";
import { digestOf, isOutputPath, MANIFEST_FILE, manifestLine, readManifest, type Written } from "./manifest.js";

const JOURNAL_FILE = ".nldoc-journal";
const DRAFT_FILE = ".nldoc-draft";

/** The marks of nldoc and of newlispdoc on a front page. */
const GENERATED_SITE = /<meta name="generator" content="nldoc|newLISPdoc<\/a>\s*<\/font>/;

export interface FolderOptions {
  format: string;
  /** The real paths of the inputs. */
  inputs: ReadonlySet<string>;
  /** Whether files that the user has made or edited are replaced too. */
  clean?: boolean;
  /** Whether this build only adds to the folder, as newlispdoc does: it replaces pages, and removes none. */
  additive?: boolean;
  report: Report;
  progress?: Progress;
}

export class OutputFolder {
  private readonly path: string;
  /** What earlier builds wrote. After one that was cut short, a file may be any of several versions. */
  private readonly earlier = new Map<string, Written[]>();
  private readonly current = new Map<string, Written>();
  /** The folders known to be real, each with whether this build made it and so knows all that is in it. */
  private readonly folders = new Map<string, boolean>();
  private readonly replacesUnlisted: boolean;
  private journal?: number;
  private count = 0;

  constructor(
    path: string,
    private readonly options: FolderOptions,
  ) {
    const made = attempt(`make the folder ${shownPath(path)}`, () => mkdirSync(path, { recursive: true }));
    this.path = realPath(path);
    this.folders.set(".", made !== undefined);
    for (const written of [MANIFEST_FILE, JOURNAL_FILE].flatMap((name) => readManifest(join(this.path, name)))) {
      this.earlier.set(written.path, [...(this.earlier.get(written.path) ?? []), written]);
    }
    const lostItsManifest = (): boolean =>
      this.earlier.size === 0 && GENERATED_SITE.test(readOptionalText(join(this.path, "index.html")) ?? "");
    this.replacesUnlisted = Boolean(options.clean || options.additive) || lostItsManifest();
    this.recover();
  }

  write({ path, content, editable }: OutputFile): void {
    const target = join(this.path, path);
    if (!isOutputPath(path)) throw new UsageError(`cannot write ${path}: it is not a name inside the output folder`);
    this.count++;
    this.options.progress?.("Writing file", this.count);
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const written = { format: this.options.format, digest: digestOf(bytes), path };
    attempt(`write ${shownPath(target)}`, () => {
      const present = this.ensureFolder(posix.dirname(path)) ? undefined : contentOf(target);
      const unchanged = present?.equals(bytes);
      if (this.options.inputs.has(target)) {
        if (unchanged) return;
        throw new Error("it is an input. Choose another output folder");
      }
      if (present && !unchanged && this.keepsUsersFile(path, present, editable)) return;
      this.current.set(path, written);
      if (unchanged) return;
      this.journal ??= openSync(join(this.path, JOURNAL_FILE), "wx");
      writeSync(this.journal, manifestLine(written));
      writeAtomically(target, bytes, join(this.path, DRAFT_FILE));
    });
  }

  /** Removes the files that this format wrote earlier and has not written now, and saves the manifest. Returns how many files the output has. */
  finish(): number {
    const listed = [...this.current.values()];
    for (const [path, versions] of this.earlier) {
      if (this.current.has(path)) continue;
      const latest = versions.at(-1)!;
      if (this.options.additive || latest.format !== this.options.format) listed.push(latest);
      else attempt(`remove ${shownPath(join(this.path, path))}`, () => this.removeStale(path));
    }
    this.saveManifest(listed.sort((a, b) => (a.path < b.path ? -1 : 1)));
    return this.count;
  }

  close(): void {
    if (this.journal !== undefined) closeSync(this.journal);
    this.journal = undefined;
  }

  /** Takes what a killed build left into the manifest. */
  private recover(): void {
    const left = [JOURNAL_FILE, DRAFT_FILE].some((name) => statusOf(join(this.path, name), lstatSync));
    if (left) this.saveManifest([...this.earlier.values()].flat());
  }

  private saveManifest(listed: Written[]): void {
    const [manifest, draft] = [join(this.path, MANIFEST_FILE), join(this.path, DRAFT_FILE)];
    this.close();
    attempt(`write ${shownPath(manifest)}`, () => {
      rmSync(draft, { force: true });
      writeAtomically(manifest, listed.map(manifestLine).join(""), draft);
      rmSync(join(this.path, JOURNAL_FILE), { force: true });
    });
  }

  /** Decides about a file that is there already and differs from the new one. */
  private keepsUsersFile(path: string, present: Buffer, editable: boolean | undefined): boolean {
    const latest = this.earlier.get(path)?.at(-1);
    const keeps = latest ? editable && !this.options.clean && !this.isUntouched(path, present) : !this.replacesUnlisted;
    if (!keeps) return false;
    const at = { file: join(this.path, path) };
    if (latest) {
      this.current.set(path, latest);
      const message = "you have edited this file, so it stays; --clean replaces it";
      this.options.report({ ...warning("edited-theme-file", message, at), severity: "note" });
    } else {
      const message = "nldoc did not write this file, so it stays in place of the new one; move it, or use --clean";
      this.options.report(warning("file-in-the-way", message, at));
    }
    return true;
  }

  private isUntouched(path: string, present: Buffer): boolean {
    const digest = digestOf(present);
    return this.earlier.get(path)!.some((written) => written.digest === digest);
  }

  /** Returns whether this build made the folder. */
  private ensureFolder(folder: string): boolean {
    let made = this.folders.get(folder);
    if (made !== undefined) return made;
    const path = join(this.path, folder);
    const status = this.ensureFolder(posix.dirname(folder)) ? undefined : statusOf(path, lstatSync);
    if (status?.isSymbolicLink()) throw new Error(`${folder} is a link, which may lead out of the output folder`);
    made = !status?.isDirectory();
    if (made) mkdirSync(path);
    this.folders.set(folder, made);
    return made;
  }

  private removeStale(path: string): void {
    const target = join(this.path, path);
    const present = realPath(target) === target && !this.options.inputs.has(target) ? contentOf(target) : undefined;
    if (!present || !this.isUntouched(path, present)) return;
    rmSync(target);
    try {
      for (let folder = dirname(target); folder !== this.path; folder = dirname(folder)) rmdirSync(folder);
    } catch {
      // The folder holds other files.
    }
  }
}

function contentOf(path: string): Buffer | undefined {
  return statusOf(path, lstatSync)?.isFile() ? readFileSync(path) : undefined;
}
