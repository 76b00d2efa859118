// Gathers and extracts a project. Every command that needs a project's model starts here.
import { basename, resolve } from "node:path";
import { emptyContexts } from "../../extractor/filters.js";
import { type GuideImage, type Guides, readGuides } from "../../extractor/guides/index.js";
import { languageOf, type Lisps, readLisps } from "../../extractor/lisps/index.js";
import { type Diagnostic, warning } from "../../model/diagnostics.js";
import { type Documentation, MODEL_FORMAT, type Page } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";
import type { Settings } from "../options/settings.js";
import { readNamedFile } from "../reading.js";
import type { Progress } from "../progress.js";
import { findInputs, type Inputs, type InputFile } from "../finding/inputs.js";
import { sourceRootOf } from "../forge.js";
import { ExtractionCache } from "./cache.js";
import { markupNamed } from "./modules.js";
import { extractNewlisp, type Extractors } from "./newlisp.js";
import { filtersOf, placePage, readProjectFile, readSource } from "./sources.js";

export interface ExtractedProject {
  /** The absolute path from which the file names in the model and the diagnostics count. */
  root: string;
  documentation: Documentation;
  /** Those that the guides show. */
  images: GuideImage[];
  /** All of them, with notes and with the codes that are turned off. */
  diagnostics: Diagnostic[];
  /** The absolute paths of the files that were read, with and without their links followed. */
  files: string[];
}

export interface ExtractionContext {
  progress?: Progress;
  /** Kept from one extraction to the next, so that only what has changed is extracted again. */
  memory?: ExtractionCache;
  /** The threads that extract. By default there are some only while a large project needs them. */
  crew?: Extractors;
}

interface ExtractedManual {
  page: Page;
  diagnostics: Diagnostic[];
}

export async function extractProject(settings: Settings, context: ExtractionContext = {}): Promise<ExtractedProject> {
  return extractInputs(await findInputs(settings), settings, context);
}

export async function extractInputs(
  inputs: Inputs,
  settings: Settings,
  { progress = () => {}, memory = new ExtractionCache(), crew }: ExtractionContext = {},
): Promise<ExtractedProject> {
  const { root, sources } = inputs;
  const modules = await extractNewlisp(inputs, newlispSourcesOf(inputs, settings), settings, {
    memory,
    progress,
    crew,
  });
  const others = sources.filter(({ file }) => languageOf(file, settings.dialect) !== "newlisp");
  const lisps = await extractLisps(root, others, settings, memory);
  const pages = [...modules.flatMap(({ page }) => page ?? []), ...lisps.pages];
  const { homePage, ...stated } = lisps.project;
  const sourceRoot = inputs.areFetched && !settings.remoteRoot ? undefined : sourceRootOf(root, settings, homePage);
  const guides = await extractGuides(inputs, { pages, sourceRoot, sourcePages: settings.sourcePages ?? true }, memory);
  const manuals = settings.manual === undefined ? [] : [await extractManual(settings.manual, memory)];
  const filters = { diagnostics: diagnoseFilters(pages, settings) };
  const title = settings.title ?? stated.title ?? titleOf(guides.pages, pages);
  return {
    root,
    documentation: {
      format: MODEL_FORMAT,
      project: { ...stated, title, sourceRoot },
      pages: [...guides.pages, ...pages, ...manuals.map(({ page }) => page)],
      collections: modules.flatMap(({ collections }) => collections),
    },
    images: guides.images,
    diagnostics: [inputs, ...modules, lisps, guides, ...manuals, filters].flatMap(({ diagnostics }) => diagnostics),
    files: memory.files(),
  };
}

function diagnoseFilters(pages: Page[], settings: Settings): Diagnostic[] {
  const file = settings.config ?? pages[0]?.file ?? ".";
  return emptyContexts(pages, filtersOf(settings)).map((name) =>
    warning("empty-context", `the included context ${name} has no names; check its spelling`, { file }),
  );
}

export function newlispSourcesOf({ sources }: Inputs, { dialect }: Settings): InputFile[] {
  return sources.filter(({ file }) => languageOf(file, dialect) === "newlisp");
}

/** A system's files depend on each other, so they are read together. */
async function extractLisps(
  root: string,
  sources: InputFile[],
  settings: Settings,
  memory: ExtractionCache,
): Promise<Lisps> {
  const version = sources.map(({ file }) => file).join("\n");
  const known = memory.get<Lisps>("lisps", version);
  if (known) return known;
  const unread: Diagnostic[] = [];
  const files = sources.flatMap((source) => readSource(root, source, (found) => unread.push(found)) ?? []);
  const { dialect, trust, load = true } = settings;
  const lisps = await readLisps(files, {
    root,
    dialect,
    trust: trust && load,
    markup: await markupNamed(settings.markup),
  });
  const byFile = new Map(sources.map((source) => [source.file, source]));
  const pages = lisps.pages.flatMap((page) => {
    const placed = placePage(page, byFile.get(page.file) ?? page, filtersOf(settings));
    // Most files of a system are internal. Those that the filters have emptied would only fill the sidebar.
    return entriesOfPage(placed).length === 0 && entriesOfPage(page).length > 0 ? [] : [placed];
  });
  const paths = sources.map(({ file }) => resolve(root, file));
  return memory.set("lisps", { ...lisps, pages, diagnostics: [...unread, ...lisps.diagnostics] }, paths, version);
}

async function extractGuides(
  { root, guides: names }: Inputs,
  options: { pages: Page[]; sourceRoot?: string; sourcePages: boolean },
  memory: ExtractionCache,
): Promise<Guides> {
  const version = [...names, ...options.pages.map(({ path }) => path)].join("\n");
  const known = memory.get<Guides>("guides", version);
  if (known) return known;
  const unread: Diagnostic[] = [];
  const files = names.flatMap((file) => {
    const bytes = readProjectFile(root, file, (found) => unread.push(found));
    return bytes ? [{ file, bytes }] : [];
  });
  const guides = await readGuides(files, { root, ...options });
  const paths = [...names, ...guides.images.map(({ path }) => path)].map((file) => resolve(root, file));
  return memory.set("guides", { ...guides, diagnostics: [...unread, ...guides.diagnostics] }, paths, version);
}

async function extractManual(path: string, memory: ExtractionCache): Promise<ExtractedManual> {
  const known = memory.get<ExtractedManual>("manual");
  if (known) return known;
  const { readManual } = await import("../../manual/index.js");
  const { page, diagnostics } = readManual(readNamedFile(path), basename(path));
  return memory.set("manual", { page, diagnostics: diagnostics.map((found) => ({ ...found, file: path })) }, [path]);
}

/** Never the folder's name, which would make the output depend on where the project lies. */
function titleOf(guides: Page[], pages: Page[]): string {
  const heading = guides.find(({ path }) => path === "index")?.modules[0]!.name;
  if (heading !== undefined && !/^readme$/i.test(heading)) return heading;
  return pages.length === 1 ? pages[0]!.modules[0]!.name : "Documentation";
}
