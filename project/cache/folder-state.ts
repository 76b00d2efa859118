// What an output folder held after the last build, so that the next need not read each file to know it.
import { lstatSync, readFileSync, type Stats } from "node:fs";
import { join } from "node:path";
import { digestOf, MANIFEST_FILE } from "../output/manifest.js";
import { statusOf } from "../paths.js";
import { type FileStatus, stampOf } from "./fingerprints.js";
import type { CacheStore } from "./store.js";

type Seen = [digest: string, stamp: string];

/** No file has this name. */
const LAST_BUILD = "";

export class FolderState {
  private readonly key: string;
  private readonly before: Map<string, Seen>;
  private readonly now = new Map<string, Seen>();
  private hasChanged = false;

  constructor(
    private readonly folder: string,
    private readonly store?: CacheStore,
  ) {
    this.key = `folder ${folder}`;
    this.before = new Map(JSON.parse(store?.get(this.key) ?? "[]") as [string, Seen][]);
  }

  /** Whether a plain file with this digest is at `path`, which counts from the folder. */
  holds(path: string, digest: string): boolean {
    return this.digestAt(path) === digest;
  }

  /** Undefined if no plain file is there. */
  digestAt(path: string): string | undefined {
    if (this.now.has(path)) return this.now.get(path)![0];
    const status = this.statusAt(path);
    if (!status?.isFile()) return undefined;
    const seen = this.before.get(path);
    if (seen?.[1] === stampOf(status)) this.now.set(path, seen);
    else this.note(path, digestOf(readFileSync(join(this.folder, path))), status);
    return this.now.get(path)![0];
  }

  note(path: string, digest: string, status: FileStatus | undefined = this.store && this.statusAt(path)): void {
    this.now.set(path, [digest, status ? stampOf(status) : ""]);
    this.hasChanged = true;
  }

  /** Whether the build called `name` was the last to write here, and no other has changed the manifest since. */
  wasLastWrittenBy(name: string): boolean {
    const [build, manifest] = this.before.get(LAST_BUILD) ?? [];
    return build === name && manifest === this.digestAt(MANIFEST_FILE);
  }

  save(build: string): void {
    if (!this.store) return;
    this.now.delete(MANIFEST_FILE);
    const last: Seen = [build, this.digestAt(MANIFEST_FILE) ?? ""];
    this.now.set(LAST_BUILD, last);
    this.hasChanged ||= String(last) !== String(this.before.get(LAST_BUILD));
    if (this.hasChanged) this.store.set(this.key, JSON.stringify([...this.now]));
  }

  private statusAt(path: string): Stats | undefined {
    return statusOf(`${this.folder}/${path}`, lstatSync);
  }
}
