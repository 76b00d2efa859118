// Rendering a batch of a site's files on another thread: what is sent there, what is done there, and what comes back.
import type { SiteFile, Surroundings } from "../../emitters/html/render-cache.js";
import { type Batch, HtmlSite } from "../../emitters/html/site.js";
import type { Documentation, Page } from "../../model/documentation.js";
import { abridge, abridgedPage, type Abridgement } from "../../model/abridging.js";
import { type Additions, alreadyRead, type LazyPage, withAdditions } from "../../model/lazy-pages.js";
import { textIn } from "../cache/codec.js";
import { encodePage, decodePage } from "../cache/stored-page.js";
import type { AbridgedProject } from "../extraction/project.js";
import type { Settings } from "../options/settings.js";
import { destinationOf } from "../output/destination.js";
import { formatterFor } from "../output/emitting.js";
import { type RenderedFile, renderFile } from "../output/rendered-file.js";

interface SiteData {
  settings: Settings;
  isCached: boolean;
  documentation: Omit<Documentation, "pages">;
  pages: ({ abridged: Abridgement } | { whole: Page })[];
}

export interface RenderJob {
  /** The JSON of a `SiteData`, in memory that all jobs share. */
  site: Uint8Array;
  batch: number;
  paths: string[];
  /** Of the batch's pages, those that are abridged and needed in full. `additions` is JSON. */
  pages: ({ encoded: Uint8Array; additions: string } | undefined)[];
}

type Listed = [path: string, digest: string, surroundings: Surroundings | null];

export class RenderJobs {
  private site: Uint8Array | undefined;

  constructor(
    private readonly project: AbridgedProject,
    private readonly settings: Settings,
    private readonly isCached: boolean,
  ) {}

  of(batch: number, pages: Page[], files: SiteFile[]): RenderJob {
    const needed = new Set(files.flatMap((file) => file.pages));
    return {
      site: (this.site ??= this.sharedSite()),
      batch,
      paths: files.map(({ path }) => path),
      pages: pages.map((page) => {
        const related = needed.has(page) ? this.project.lazyPages.get(page) : undefined;
        return related && { encoded: encodePage(related.original), additions: JSON.stringify(related.additions()) };
      }),
    };
  }

  private sharedSite(): Uint8Array {
    const { settings, isCached, project } = this;
    const { pages: all, ...documentation } = project.documentation;
    const pages = all.map((page) => (project.lazyPages.has(page) ? { abridged: abridge(page) } : { whole: page }));
    const json = JSON.stringify({ settings, isCached, documentation, pages } satisfies SiteData);
    const shared = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(json)));
    shared.write(json);
    return shared;
  }
}

/** A thread serves one build, and so one site. */
export class BatchRenderer {
  private readonly lazyPages = new Map<Page, LazyPage>();
  private site: { batches: Batch[]; isCached: boolean } | undefined;

  async render(job: RenderJob): Promise<Uint8Array[]> {
    const { batches, isCached } = (this.site ??= await this.open(job.site));
    const { pages, files } = batches[job.batch]!;
    this.lazyPages.clear();
    for (const [index, sent] of job.pages.entries()) {
      const whole = sent && withAdditions(decodePage(sent.encoded), JSON.parse(sent.additions) as Additions);
      if (whole) this.lazyPages.set(pages[index]!, alreadyRead(whole));
    }
    const paths = new Set(job.paths);
    return encodeRendered(
      files()
        .filter(({ path }) => paths.has(path))
        .map((file) => renderFile(file, isCached)),
    );
  }

  private async open(shared: Uint8Array): Promise<NonNullable<BatchRenderer["site"]>> {
    const { settings, isCached, documentation, pages } = JSON.parse(textIn(shared)) as SiteData;
    const { options } = await formatterFor(settings, destinationOf(settings));
    const own = pages.map((page) => ("whole" in page ? page.whole : abridgedPage(page.abridged)));
    const site = new HtmlSite({ ...documentation, pages: own }, { ...options, lazyPages: this.lazyPages });
    return { batches: site.pageBatches(), isCached };
  }
}

function encodeRendered(rendered: RenderedFile[]): Uint8Array[] {
  const listed = rendered.map(({ file, surroundings = null }): Listed => [file.path, file.digest, surroundings]);
  return [Buffer.from(JSON.stringify(listed)), ...rendered.map(({ file }) => file.content!)];
}

export function decodeRendered([list, ...contents]: Uint8Array[]): RenderedFile[] {
  return (JSON.parse(textIn(list!)) as Listed[]).map(([path, digest, surroundings], index) => ({
    file: { path, digest, content: contents[index] },
    surroundings: surroundings ?? undefined,
  }));
}
