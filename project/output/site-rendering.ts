// Renders the files of a site that have changed: on worker threads, where there are enough of them.
import type { RenderCache, SiteFile } from "../../emitters/html/render-cache.js";
import { HtmlSite } from "../../emitters/html/site.js";
import type { AbridgedProject } from "../extraction/project.js";
import type { Settings } from "../options/settings.js";
import type { BuildWorkers } from "../workers/build-workers.js";
import { decodeRendered, RenderJobs } from "../workers/render-job.js";
import { type Formatter, withImages } from "./emitting.js";
import { planned, type PlannedFile } from "./planned-file.js";
import { type RenderedFile, renderFile } from "./rendered-file.js";

/** Its documentation, its source, its previews and its examples. */
const FILES_A_PAGE = 4;

export async function* renderSite(
  project: AbridgedProject,
  formatter: Formatter,
  { settings, workers, cache }: { settings: Settings; workers: BuildWorkers; cache: RenderCache | undefined },
): AsyncGenerator<PlannedFile> {
  const { documentation, lazyPages, images } = project;
  const site = new HtmlSite(documentation, { ...withImages(formatter.options, images), lazyPages });
  const changes = cache && site.changesSince(cache);
  const stale = (files: SiteFile[]): SiteFile[] => files.filter((file) => !changes?.keeps(file));
  function* render(files: SiteFile[], elsewhere?: RenderedFile[]): Generator<PlannedFile> {
    for (const [index, siteFile] of files.entries()) {
      const { file, surroundings } = elsewhere?.[index] ?? renderFile(siteFile, Boolean(cache));
      changes?.noteRendered(siteFile, surroundings!);
      yield file;
    }
  }

  const batches = site.pageBatches().map(({ pages, files }) => ({ pages, files: stale(files()) }));
  const usesWorkers = workers.repay(batches.flatMap(({ files }) => files).length / FILES_A_PAGE);
  const jobs = new RenderJobs(project, settings, Boolean(cache));
  const answers = batches.map((batch, index) =>
    usesWorkers && batch.files.length > 0
      ? workers.run("render", () => jobs.of(index, batch.pages, batch.files), batch.pages[0]!.file)
      : undefined,
  );
  yield* site.assets().map(planned);
  yield* render(stale(site.sharedFiles()));
  for (const { files } of batches) {
    const answer = await answers.shift();
    yield* render(files, answer && decodeRendered(answer));
  }
}
