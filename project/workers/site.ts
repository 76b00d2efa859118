// Builds a large HTML site on several threads.
//
// A page never crosses threads, which would cost about as much as rendering it. The worker that extracts it sends a
// skeleton, enough for links and the sidebar, and later renders it. The main thread makes the shared files and writes.
import { digestOf, HtmlSite, skeletonOf } from "../../emitters/html/index.js";
import { type BuildResult, type WriteOptions, outputOptionsFor, wantedDiagnostics } from "../output/publishing.js";
import type { Settings } from "../options/settings.js";
import { type Formatter, withImages } from "../output/emitting.js";
import { OutputFolder } from "../output/folder.js";
import type { Inputs } from "../finding/inputs.js";
import { type ExtractedProject, extractInputs } from "../extraction/project.js";
import { tuneForBuild } from "../../startup/tuning.js";
import { WorkerPool } from "./pool.js";

export interface SitePlan {
  inputs: Inputs;
  formatter: Formatter;
  folder: string;
  crewSize: number;
}

/** The model in the result holds stand-ins. */
export async function buildSiteInThreads(
  plan: SitePlan,
  settings: Settings,
  manner: WriteOptions,
): Promise<BuildResult> {
  const crew = new WorkerPool(plan.crewSize, true, tuneForBuild);
  try {
    const project = await extractInputs(plan.inputs, settings, { ...manner, crew });
    const diagnostics = [...project.diagnostics];
    const options = outputOptionsFor(project, plan.formatter, { ...settings, ...manner }, diagnostics);
    const folder = new OutputFolder(plan.folder, options);
    await writeSite(project, plan, settings, crew, folder).finally(() => folder.close());
    const destination = { kind: "folder", path: plan.folder } as const;
    return { ...project, diagnostics: wantedDiagnostics(diagnostics, settings), destination, written: folder.finish() };
  } finally {
    crew.terminate();
  }
}

async function writeSite(
  project: ExtractedProject,
  plan: SitePlan,
  options: Settings,
  crew: WorkerPool,
  folder: OutputFolder,
): Promise<void> {
  const { documentation, images } = project;
  const { pages, ...frame } = documentation;
  const writeOwnFiles = async (): Promise<void> => {
    const site = new HtmlSite(documentation, withImages(plan.formatter.options, images));
    const ownPages = pages.filter(({ path }) => !crew.kept.has(path));
    for (const page of ownPages) for (const file of site.pageFiles(page)) folder.write(file);
    const digests = pages.map((page) => crew.kept.get(page.path)?.digest ?? digestOf(page));
    for (const file of site.sharedFiles(digests)) folder.write(file);
  };
  const skeletons = pages.map((page) => ({
    path: page.path,
    skeleton: crew.kept.get(page.path)?.skeleton ?? skeletonOf(page),
  }));
  const request = { documentation: frame, pages: skeletons, options, folder: plan.folder };
  await Promise.all([crew.render(request, (file) => folder.write(file)), writeOwnFiles()]);
}
