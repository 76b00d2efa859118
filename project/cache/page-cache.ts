// Lets the HTML emitter skip the files of an output folder that would come out as they are.
import { hash } from "node:crypto";
import type { OutputFile } from "../../emitters/emitter.js";
import type { RenderCache, Rendered } from "../../emitters/html/render-cache.js";
import type { Page } from "../../model/documentation.js";
import { planned, type PlannedFile } from "../output/planned-file.js";
import type { FolderState } from "./folder-state.js";
import type { CacheStore } from "./store.js";

interface Known extends Rendered {
  /** Of the file's content. */
  digest?: string;
}

export class PageCache implements RenderCache {
  private readonly before: Map<string, Known>;
  private readonly now = new Map<string, Known>();
  private readonly digests = new Map<Page, string>();
  private readonly kept: PlannedFile[] = [];

  /** `key` stands for the options. */
  constructor(
    private readonly store: CacheStore,
    private readonly state: FolderState,
    private readonly key: string,
    private readonly digestPage: (page: Page) => string,
  ) {
    this.before = new Map(JSON.parse(store.get(key) ?? "[]") as [string, Known][]);
  }

  /** All files of the site: `rendered` comes from an emitter that was given this cache. */
  *files(rendered: Iterable<OutputFile>): Generator<PlannedFile> {
    for (const file of rendered) {
      const made = planned(file);
      const known = this.now.get(made.path);
      if (known) known.digest = made.digest;
      yield made;
    }
    yield* this.kept;
    if (this.now.size > this.kept.length) this.store.set(this.key, JSON.stringify([...this.now]));
  }

  digest(text: string): string {
    return hash("sha1", text, "base64");
  }

  digestOf(page: Page): string {
    if (!this.digests.has(page)) this.digests.set(page, this.digestPage(page));
    return this.digests.get(page)!;
  }

  get(path: string): Rendered | undefined {
    return this.before.get(path);
  }

  set(path: string, rendered: Rendered): void {
    this.now.set(path, { ...rendered });
  }

  keep(path: string): boolean {
    const known = this.before.get(path)!;
    if (!this.state.holds(path, known.digest!)) return false;
    this.now.set(path, known);
    this.kept.push({ path, digest: known.digest! });
    return true;
  }
}
