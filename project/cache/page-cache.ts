// Lets the HTML emitter skip the files of an output folder that would come out as they are.
import { hash } from "node:crypto";
import type { OutputFile } from "../../emitters/emitter.js";
import type { RenderCache, RenderRecord } from "../../emitters/html/render-cache.js";
import { planned, type PlannedFile } from "../output/planned-file.js";
import type { FolderState } from "./folder-state.js";
import type { CacheStore } from "./store.js";

/** With the digest of the file's content. */
type Listed = [path: string, digests: string[], content?: string];

export class PageCache implements RenderCache {
  private readonly before = new Map<string, RenderRecord & { content?: string }>();
  private readonly now = new Map<string, RenderRecord>();
  private readonly contents = new Map<string, string>();
  private readonly kept: PlannedFile[] = [];

  /** `key` stands for the options. */
  constructor(
    private readonly store: CacheStore,
    private readonly state: FolderState,
    private readonly key: string,
  ) {
    const lines = (store.get(key) ?? "[]").split("\n");
    for (const [index, listed] of (JSON.parse(lines[0]!) as Listed[]).entries()) {
      this.before.set(listed[0], { digests: listed[1], content: listed[2], details: lines[index + 1]! });
    }
  }

  /** All files of the site: `rendered` comes from an emitter that was given this cache. */
  *files(rendered: Iterable<OutputFile>): Generator<PlannedFile> {
    for (const file of rendered) {
      const made = planned(file);
      this.contents.set(made.path, made.digest);
      yield made;
    }
    yield* this.kept;
    this.save();
  }

  digest(text: string): string {
    return hash("sha1", text, "base64");
  }

  get(path: string): RenderRecord | undefined {
    return this.before.get(path);
  }

  set(path: string, record: RenderRecord): void {
    this.now.set(path, record);
  }

  keep(path: string): boolean {
    const digest = this.before.get(path)!.content!;
    if (!this.state.holds(path, digest)) return false;
    this.contents.set(path, digest);
    this.kept.push({ path, digest });
    return true;
  }

  /** A line of JSON that lists the records, and then the details of each on a line. */
  private save(): void {
    const listed: Listed[] = [];
    const details: string[] = [];
    this.now.forEach((record, path) => {
      listed.push([path, record.digests, this.contents.get(path)]);
      details.push(record.details);
    });
    this.store.set(this.key, [JSON.stringify(listed), ...details].join("\n"));
  }
}
