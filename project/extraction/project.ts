// Gathers and extracts a project. Every command that needs a project's model starts here.
import { resolve } from "node:path";
import { emptyContexts } from "../../extractor/filters.js";
import { type GuideImage, siteTitleOf, withTitledFrontPage } from "../../extractor/guides/index.js";
import { type Diagnostic, type Report, warning } from "../../model/diagnostics.js";
import { type Documentation, MODEL_FORMAT, type Page } from "../../model/documentation.js";
import type { LazyPage } from "../../model/lazy-pages.js";
import { hasSourcePage, MAX_SOURCE_PAGE_LENGTH } from "../../model/urls.js";
import type { ExtractionCache } from "../cache/extraction-cache.js";
import { openCache } from "../cache/opening.js";
import { findInputs, type Inputs } from "../finding/inputs.js";
import { repositoryNameOf, sourceRootOf } from "../forge.js";
import { notIgnored } from "../ignore-comments.js";
import type { Settings } from "../options/settings.js";
import type { Progress } from "../progress.js";
import { extractGuides } from "./guides.js";
import { newlispSourcesOf } from "./languages.js";
import { extractLisps } from "./lisps.js";
import { extractManual, requireEntries } from "./manual.js";
import { needsPandoc } from "./markup.js";
import { extractProgram } from "./newlisp.js";
import { filtersOf } from "./sources.js";

export interface ExtractedProject {
  /** The absolute path from which the file names in the model and the diagnostics count. */
  root: string;
  documentation: Documentation;
  /** Those that the guides show. */
  images: GuideImage[];
  /** All that no comment accepts, with notes and with the codes that are turned off. */
  diagnostics: Diagnostic[];
  /** The absolute paths of the files that were read, and of those that loading looked for in vain. */
  files: string[];
}

/** For a caller that reads only some pages in full. */
export interface AbridgedProject extends ExtractedProject {
  /** By the abridged pages of its `documentation`. The other pages are whole. */
  lazyPages: ReadonlyMap<Page, LazyPage>;
}

export interface ExtractionContext {
  progress?: Progress;
  /** Kept from one extraction to the next, so that only what has changed is extracted again. */
  cache?: ExtractionCache;
}

export async function extractProject(settings: Settings, context: ExtractionContext = {}): Promise<ExtractedProject> {
  return extractInputs(await findInputs(settings), settings, context);
}

export async function extractInputs(
  inputs: Inputs,
  settings: Settings,
  context: ExtractionContext = {},
): Promise<ExtractedProject> {
  const { lazyPages, documentation, ...project } = await extractAbridged(inputs, settings, context);
  const pages = documentation.pages.map((page) => lazyPages.get(page)?.whole() ?? page);
  return { ...project, documentation: { ...documentation, pages } };
}

export async function extractAbridged(
  inputs: Inputs,
  settings: Settings,
  { progress = () => {}, cache = openCache(inputs.root, settings) }: ExtractionContext,
): Promise<AbridgedProject> {
  const { root, sources } = inputs;
  const own = [...(settings.diagnostics ?? [])];
  // The effects of trusted code may depend on each other, and pandoc takes the comments of all files at once.
  const inOrder = settings.trust || (await needsPandoc(settings.markup));
  cache.begin();
  const newlisp = new Set(newlispSourcesOf(inputs, settings, cache));
  const report: Report = (found) => own.push(found);
  const modules = await extractProgram(inputs, [...newlisp], settings, { cache, progress, report, inOrder });
  const lazyPages = new Map(modules.pages.map((page) => [page.abridged(), page]));
  const others = sources.filter((source) => !newlisp.has(source));
  const lisps = await extractLisps(root, others, settings, cache);
  const code = cache.files();
  const pages = [...lazyPages.keys(), ...lisps.pages];
  const { homePage, ...stated } = lisps.project;
  const sourceRoot = inputs.areFetched && !settings.remoteRoot ? undefined : sourceRootOf(root, settings, homePage);
  const guides = await extractGuides(inputs, { pages, sourceRoot, sourcePages: settings.sourcePages ?? true }, cache);
  const manuals = settings.manual === undefined ? [] : [await extractManual(settings.manual, cache)];
  for (const { page } of manuals) requireEntries(page, settings.manual!);
  own.push(...diagnoseFilters(pages, settings), ...diagnoseSizes(pages));
  const shown = [inputs.guides, guides.images.map(({ path }) => path), settings.manual ?? []].flat();
  const title = settings.title ?? stated.title ?? siteTitleOf(guides.pages, pages, () => repositoryNameOf(root));
  const found = [inputs, modules, lisps, guides, ...manuals, { diagnostics: own }].flatMap((part) => part.diagnostics);
  return {
    root,
    documentation: {
      format: MODEL_FORMAT,
      project: { ...stated, title, sourceRoot, version: settings.projectVersion },
      pages: [...withTitledFrontPage(guides.pages, title), ...pages, ...manuals.map(({ page }) => page)],
      collections: modules.collections,
      setup: modules.setup,
    },
    images: guides.images,
    diagnostics: notIgnored(found, [...guides.pages, ...pages], root),
    lazyPages,
    files: [...code, ...shown.map((file) => resolve(root, file))],
  };
}

function diagnoseFilters(pages: Page[], settings: Settings): Diagnostic[] {
  const file = settings.config ?? pages[0]?.file ?? ".";
  return emptyContexts(pages, filtersOf(settings)).map((name) =>
    warning("empty-context", `the included context ${name} has no names; check its spelling`, { file }),
  );
}

function diagnoseSizes(pages: Page[]): Diagnostic[] {
  const message = `this file gets no source page, as it is larger than ${MAX_SOURCE_PAGE_LENGTH / 2 ** 20} MB`;
  return pages
    .filter((page) => page.source !== undefined && !hasSourcePage(page))
    .map((page) => ({ ...warning("no-source-page", message, page), severity: "note" }));
}
