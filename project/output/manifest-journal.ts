// Keeps the manifest of an output folder true, even if a build is killed or another runs at the same time.
//
// A build notes each file in a journal of its own before writing it, and folds that into the manifest when it ends.
import { closeSync, openSync, readdirSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import { readOptionalText } from "../reading.js";
import { writeAtomically } from "./atomic.js";
import {
  isCutShort,
  MANIFEST_FILE,
  manifestLine,
  manifestText,
  parseManifest,
  readManifest,
  type Written,
} from "./manifest.js";

const WORK_FILE = /^\.nldoc-(?:journal|draft)-(\d+)$/;

export class ManifestJournal {
  /** What earlier builds wrote, by path. After one that was cut short, a file may be any of several versions. */
  readonly earlier = new Map<string, Written[]>();
  readonly isCutShort: boolean;
  /** Where this build writes each file before that gets its name. */
  readonly draft: string;
  private readonly manifest: string;
  private readonly journal: string;
  /** The manifest as this build found it. Another may have changed it since. */
  private readonly seen: { text: string | undefined; listed: Written[] };
  private openJournal?: number;

  constructor(folder: string) {
    this.draft = join(folder, `.nldoc-draft-${process.pid}`);
    this.journal = join(folder, `.nldoc-journal-${process.pid}`);
    this.manifest = join(folder, MANIFEST_FILE);
    const abandoned = readdirSync(folder)
      .filter(isAbandoned)
      .map((name) => join(folder, name));
    const journals = abandoned.filter((path) => /journal-\d+$/.test(path));
    const text = readOptionalText(this.manifest);
    const own = parseManifest(text ?? "");
    this.seen = { text, listed: own };
    this.isCutShort = text !== undefined && isCutShort(text, own.length);
    const listed = [...own, ...journals.flatMap(readManifest)];
    for (const written of listed) this.earlier.set(written.path, [...(this.earlier.get(written.path) ?? []), written]);
    if (abandoned.length > 0) this.save(listed);
    for (const path of abandoned) rmSync(path, { force: true });
  }

  append(written: Written): void {
    this.openJournal ??= openSync(this.journal, "wx");
    writeSync(this.openJournal, manifestLine(written));
  }

  /** Lists `current`, and of the other files those that `stays` picks. */
  commit(current: ReadonlyMap<string, Written>, stays: (written: Written) => boolean): void {
    this.close();
    const text = readOptionalText(this.manifest);
    const latest = text === this.seen.text ? this.seen.listed : parseManifest(text ?? "");
    const others = new Map(latest.filter(({ path }) => !current.has(path)).map((written) => [written.path, written]));
    const listed = [...[...others.values()].filter(stays), ...current.values()];
    this.save(listed.sort((a, b) => (a.path < b.path ? -1 : 1)));
    rmSync(this.journal, { force: true });
  }

  close(): void {
    if (this.openJournal !== undefined) closeSync(this.openJournal);
    this.openJournal = undefined;
  }

  private save(listed: Written[]): void {
    const text = manifestText(listed);
    if (text === readOptionalText(this.manifest)) return;
    rmSync(this.draft, { force: true });
    writeAtomically(this.manifest, text, this.draft);
  }
}

/** Whether `name` is a journal or a draft of a build that no longer runs. */
function isAbandoned(name: string): boolean {
  const owner = WORK_FILE.exec(name)?.[1];
  if (owner === undefined) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return Number(owner) === process.pid || !process.kill(Number(owner), 0);
  } catch {
    return true;
  }
}
