// Writes a build's files into its output folder. Each appears whole or not at all, and links are never followed.
import { lstatSync, mkdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { type Report, UsageError, warning } from "../../model/diagnostics.js";
import { FolderState } from "../cache/folder-state.js";
import { realPath, shownPath, statusOf } from "../paths.js";
import type { Progress } from "../progress.js";
import { attempt, causeOf } from "../wording.js";
import { writeAtomically } from "./atomic.js";
import { ManifestJournal } from "./manifest-journal.js";
import { isOutputPath, type Written } from "./manifest.js";
import { isMarkedAsGenerated, markedFilesIn } from "./ownership.js";
import type { PlannedFile } from "./planned-file.js";

/** These failures concern one name, so the other files can still be written. */
const FAULTS_OF_A_NAME = new Set(["ENAMETOOLONG", "EISDIR", "EEXIST", "EILSEQ", "EINVAL"]);

export interface FolderOptions {
  /** Whose files these are. Each format keeps its own, so that several can share a folder. */
  format: string;
  /** The real paths of the inputs. */
  inputs: Pick<ReadonlySet<string>, "has">;
  /** Whether files that the user has made or edited are replaced too. */
  clean?: boolean;
  /** Whether the folder is a configuration's choice, which cannot have the user's own files replaced. */
  isConfigured?: boolean;
  /** Whether this build only adds to the folder, as newlispdoc does: it replaces pages, and removes none. */
  additive?: boolean;
  /** Whether the user asked for a theme by name, and so expects to see it. */
  namesTheme?: boolean;
  state?: FolderState;
  report: Report;
  progress?: Progress;
}

export class OutputFolder {
  private readonly path: string;
  private readonly journal: ManifestJournal;
  private readonly state: FolderState;
  private readonly current = new Map<string, Written>();
  /** The folders known to be real, each with whether this build made it. */
  private readonly folders = new Map<string, boolean>();
  /** Whether this is our folder, but the manifest no longer says which files are ours. */
  private readonly lostTrack: boolean;
  private count = 0;

  constructor(
    path: string,
    private readonly options: FolderOptions,
  ) {
    const made = attempt(`make the folder ${shownPath(path)}`, () => mkdirSync(path, { recursive: true }));
    this.path = realPath(path);
    this.state = options.state ?? new FolderState(this.path);
    this.folders.set(".", made !== undefined);
    this.journal = attempt(`write into ${shownPath(path)}`, () => new ManifestJournal(this.path));
    const { earlier, isCutShort } = this.journal;
    this.lostTrack = isCutShort || (earlier.size === 0 && isMarkedAsGenerated(join(this.path, "index.html")));
    if (isCutShort) this.adoptMarkedFiles();
  }

  write(file: PlannedFile): void {
    if (!isOutputPath(file.path)) {
      throw new UsageError(`cannot write ${file.path}: it is not a name inside the output folder`);
    }
    this.options.progress?.("Writing file", this.count + 1);
    try {
      this.put(file);
      this.count++;
    } catch (error) {
      const target = join(this.path, file.path);
      if (!FAULTS_OF_A_NAME.has((error as NodeJS.ErrnoException).code ?? "")) {
        throw new UsageError(`cannot write ${shownPath(target)}: ${causeOf(error)}`, { cause: error });
      }
      this.options.report(warning("unwritable-name", `this is not written: ${faultOfName(error)}`, { file: target }));
    }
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

  private put({ path, content, digest, editable }: PlannedFile): void {
    const written = { format: this.options.format, digest, path };
    const present = this.ensureFolder(posix.dirname(path)) ? undefined : this.state.digestAt(path);
    if (present === digest && this.journal.earlier.has(path)) return void this.current.set(path, written);
    const target = join(this.path, path);
    if (present !== undefined && this.options.inputs.has(target)) {
      // An image that lies in the output folder is in its place already.
      if (present === digest) return;
      throw new Error("it is an input. Choose another output");
    }
    if (present !== undefined && present !== digest && this.keepsUsersFile(written, present, editable)) return;
    if (present !== digest) {
      this.journal.append(written);
      writeAtomically(target, content!, this.journal.draft);
      this.state.note(path, digest);
    }
    this.current.set(path, written);
  }

  /** Decides about a file that is there already and differs from the new one. */
  private keepsUsersFile({ path, digest }: Written, present: string, editable: boolean | undefined): boolean {
    const at = { file: join(this.path, path) };
    const latest = this.journal.earlier.get(path)?.at(-1);
    if (latest) {
      if (!editable || this.options.clean || this.isUntouched(path, present)) return false;
      this.current.set(path, latest);
      this.options.report(
        this.options.namesTheme && digest !== latest.digest
          ? warning("theme-overruled", "you have edited this file, so it overrules --theme; --clean replaces it", at)
          : {
              ...warning("edited-theme-file", "you have edited this file, so it stays; --clean replaces it", at),
              severity: "note",
            },
      );
      return true;
    }
    const { clean, additive, isConfigured } = this.options;
    if (additive || (clean && !isConfigured) || isMarkedAsGenerated(at.file)) return false;
    if (this.lostTrack && !path.endsWith(".html")) return false;
    const message = "nldoc did not write this file, so it stays in place of the new one; move it, or use --clean";
    this.options.report(warning("file-in-the-way", message, at));
    return true;
  }

  private isUntouched(path: string, digest: string): boolean {
    return this.journal.earlier.get(path)!.some((written) => written.digest === digest);
  }

  /** Without this, a page that the manifest lost would never be removed. */
  private adoptMarkedFiles(): void {
    for (const path of markedFilesIn(this.path)) {
      if (this.journal.earlier.has(path)) continue;
      this.journal.earlier.set(path, [{ format: "html", digest: this.state.digestAt(path)!, path }]);
    }
  }

  /** Returns whether this build made the folder. Another build may be making it at the same moment. */
  private ensureFolder(folder: string): boolean {
    let made = this.folders.get(folder);
    if (made !== undefined) return made;
    const path = join(this.path, folder);
    this.ensureFolder(posix.dirname(folder));
    try {
      mkdirSync(path);
      made = true;
    } catch (error) {
      const status = statusOf(path, lstatSync);
      if (status?.isSymbolicLink()) {
        throw new Error(`${folder} is a link, which may lead out of the output folder`, { cause: error });
      }
      if (!status?.isDirectory()) throw error;
      made = false;
    }
    this.folders.set(folder, made);
    return made;
  }

  private removeStale(path: string): void {
    const target = join(this.path, path);
    const present = realPath(target) === target && !this.options.inputs.has(target) && this.state.digestAt(path);
    if (!present || !this.isUntouched(path, present)) return;
    rmSync(target, { force: true });
    try {
      for (let folder = dirname(target); folder !== this.path; folder = dirname(folder)) rmdirSync(folder);
    } catch {
      // The folder holds other files.
    }
  }
}

function faultOfName(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "a folder has its name; rename the folder or the source";
  if (code === "EEXIST") return "a file has the name of its folder; rename one of the two";
  if (code === "ENAMETOOLONG") return "its name is too long for the file system; shorten the name of its source";
  return "the file system does not take its name; rename its source";
}
