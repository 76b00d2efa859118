// Writes a build's files into its output folder. Each appears whole or not at all, and links are never followed.
import { lstatSync, mkdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import type { OutputFile } from "../../emitters/emitter.js";
import { type Report, UsageError, warning } from "../../model/diagnostics.js";
import { realPath, shownPath, statusOf } from "../paths.js";
import { readOptionalText } from "../reading.js";
import type { Progress } from "../progress.js";
import { attempt } from "../wording.js";
import { writeAtomically } from "./atomic.js";
import { ManifestJournal } from "./manifest-journal.js";
import { digestOf, isOutputPath, type Written } from "./manifest.js";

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
  private readonly journal: ManifestJournal;
  private readonly current = new Map<string, Written>();
  /** The folders known to be real, each with whether this build made it and so knows all that is in it. */
  private readonly folders = new Map<string, boolean>();
  private readonly replacesUnlisted: boolean;
  private count = 0;

  constructor(
    path: string,
    private readonly options: FolderOptions,
  ) {
    const made = attempt(`make the folder ${shownPath(path)}`, () => mkdirSync(path, { recursive: true }));
    this.path = realPath(path);
    this.folders.set(".", made !== undefined);
    this.journal = attempt(`write into ${shownPath(path)}`, () => new ManifestJournal(this.path));
    const lostItsManifest = (): boolean =>
      this.journal.earlier.size === 0 && GENERATED_SITE.test(readOptionalText(join(this.path, "index.html")) ?? "");
    this.replacesUnlisted = Boolean(options.clean || options.additive) || lostItsManifest();
  }

  write({ path, content, editable }: OutputFile): void {
    const target = join(this.path, path);
    if (!isOutputPath(path)) throw new UsageError(`cannot write ${path}: it is not a name inside the output folder`);
    this.count++;
    this.options.progress?.("Writing file", this.count);
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const written = { format: this.options.format, digest: digestOf(bytes), path };
    attempt(`write ${shownPath(target)}`, () => {
      if (this.options.inputs.has(target)) {
        // An image that lies in the output folder is in its place already.
        if (readFileSync(target).equals(bytes)) return;
        throw new Error("it is an input. Choose another output");
      }
      const present = this.ensureFolder(posix.dirname(path)) ? undefined : contentOf(target);
      const unchanged = present?.equals(bytes);
      if (present && !unchanged && this.keepsUsersFile(path, present, editable)) return;
      this.current.set(path, written);
      if (unchanged) return;
      this.journal.append(written);
      writeAtomically(target, bytes, this.journal.draft);
    });
  }

  /** Removes what this format wrote earlier and has not written now. Returns how many files the output has. */
  finish(): number {
    const stays = ({ format }: Written): boolean => this.options.additive || format !== this.options.format;
    for (const [path, versions] of this.journal.earlier) {
      if (this.current.has(path) || stays(versions.at(-1)!)) continue;
      attempt(`remove ${shownPath(join(this.path, path))}`, () => this.removeStale(path));
    }
    attempt(`write into ${shownPath(this.path)}`, () => this.journal.commit(this.current, stays));
    return this.count;
  }

  close(): void {
    this.journal.close();
  }

  /** Decides about a file that is there already and differs from the new one. */
  private keepsUsersFile(path: string, present: Buffer, editable: boolean | undefined): boolean {
    const latest = this.journal.earlier.get(path)?.at(-1);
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
    return this.journal.earlier.get(path)!.some((written) => written.digest === digest);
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
