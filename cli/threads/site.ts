// Builds a large HTML site on several threads.
//
// A page never crosses threads, which would cost about as much as rendering it. The worker that extracts it sends a
// skeleton, enough for links and the sidebar, and later renders it. The main thread makes the shared files and writes.
import { digestOf, HtmlSite, skeletonOf } from "../../emitters/html/index.js";
import { type BuildResult, type Manner, outputOptionsFor, wantedDiagnostics } from "../publishing.js";
import type { Settings } from "../options/settings.js";
import { type Renderer, withImages } from "../output/emitting.js";
import { OutputFolder } from "../output/folder.js";
import type { Inputs } from "../project/finding.js";
import { type ExtractedProject, extractInputs } from "../project/project.js";
import { tuneForBuild } from "../tuning.js";
import { Crew } from "./crew.js";

export interface SitePlan {
  inputs: Inputs;
  renderer: Renderer;
  folder: string;
  crewSize: number;
}

/** The model in the result holds stand-ins. */
export async function buildSiteInThreads(plan: SitePlan, settings: Settings, manner: Manner): Promise<BuildResult> {
  const crew = new Crew(plan.crewSize, true, tuneForBuild);
  try {
    const project = await extractInputs(plan.inputs, settings, { ...manner, crew });
    const diagnostics = [...project.diagnostics];
    const options = outputOptionsFor(project, plan.renderer, { ...settings, ...manner }, diagnostics);
    const folder = new OutputFolder(plan.folder, options);
    await writeSite(project, plan, settings, crew, folder).finally(() => folder.close());
    const destination = { kind: "folder", path: plan.folder } as const;
    return { ...project, diagnostics: wantedDiagnostics(diagnostics, settings), destination, written: folder.finish() };
  } finally {
    crew.dismiss();
  }
}

async function writeSite(
  project: ExtractedProject,
  plan: SitePlan,
  options: Settings,
  crew: Crew,
  folder: OutputFolder,
): Promise<void> {
  const { documentation, images } = project;
  const { pages, ...frame } = documentation;
  const writeOwnFiles = async (): Promise<void> => {
    const site = new HtmlSite(documentation, withImages(plan.renderer.options, images));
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
