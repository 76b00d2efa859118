// Lets the HTML emitter skip the files of an output folder that would come out as they are.
import { hash } from "node:crypto";
import type { RenderCache, RenderRecord } from "../../emitters/html/render-cache.js";
import type { PlannedFile } from "../output/planned-file.js";
import type { FolderState } from "./folder-state.js";
import type { CacheStore } from "./store.js";

/** With the digest of the file's content. */
type Listed = [path: string, digests: string[], content?: string];

export function renderDigest(text: string): string {
  return hash("sha1", text, "base64");
}

export class PageCache implements RenderCache {
  readonly digest = renderDigest;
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

  /** Takes note of a file that an emitter has rendered with this cache. */
  noteRendered({ path, digest }: PlannedFile): void {
    this.contents.set(path, digest);
  }

  /** Stores what is known now, and returns the files that stay as they are. */
  finish(): PlannedFile[] {
    const listed: Listed[] = [];
    const details: string[] = [];
    this.now.forEach((record, path) => {
      listed.push([path, record.digests, this.contents.get(path)]);
      details.push(record.details);
    });
    this.store.set(this.key, [JSON.stringify(listed), ...details].join("\n"));
    return this.kept;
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
}
