// The newLISP part of a project: survey each file, plan their order, extract each, and relate them all.
import { dirname, isAbsolute, resolve } from "node:path";
import type { LoadOptions } from "../../extractor/newlisp/index.js";
import { planLoading } from "../../extractor/newlisp/program/plan.js";
import { relateFiles } from "../../extractor/newlisp/relating/index.js";
import { decodeText } from "../../model/decoding.js";
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Collection, LoadSetup } from "../../model/documentation.js";
import type { LazyPage } from "../../model/lazy-pages.js";
import type { InputFile, Inputs } from "../finding/inputs.js";
import type { Settings } from "../options/settings.js";
import { isInside, portablePath, realPath } from "../paths.js";
import { readNamedFile } from "../reading.js";
import { needsPandoc } from "./markup.js";
import { extractByPlan } from "./planned.js";
import { filtersOf } from "./sources.js";
import { surveyAll, type SurveyContext } from "./surveys.js";

export interface ExtractedNewlisp {
  pages: LazyPage[];
  collections: Collection[];
  diagnostics: Diagnostic[];
  setup?: LoadSetup;
}

export async function extractProgram(
  inputs: Inputs,
  sources: InputFile[],
  settings: Settings,
  context: SurveyContext,
): Promise<ExtractedNewlisp> {
  const { root } = inputs;
  const { markup } = settings;
  const load = loadOptionsOf(inputs, settings);
  const preload = load?.setup?.preload.map(({ file }) => file) ?? [];
  const documented = new Set(sources.map(({ file }) => file));
  const all = [...preload.filter((file) => !documented.has(file)).map((file) => ({ file, path: file })), ...sources];

  // An early extraction may be for nothing, so it is not made where it would cost much, or have effects.
  const mayExtract = preload.length === 0 && !load?.trust && !(await needsPandoc(markup));
  const { root: _, ...portable } = load ?? { root };
  const options = mayExtract ? { load: load && portable, markup } : {};
  const jobs = all.map((source) => ({ root, source, mayExtract, ...options }));
  const surveyed = await surveyAll(jobs, context);
  const files = new Map(
    surveyed.flatMap((result, at) => (result.survey ? [[all[at]!.file, { ...result, source: all[at]! }]] : [])),
  );
  const surveys = [...files.values()].map(({ survey }) => survey!);

  const plan = planLoading(surveys, preload);
  const extractions = await extractByPlan({ root, plan, files, load, markup }, context.cache, context.progress);
  const extracted = surveys.map((survey) => {
    const { extraction, page, outerUses } = extractions.get(survey.file)!;
    if (documented.has(survey.file)) return { survey, extraction, page, outerUses };
    // Of a file that is only preloaded, all that matters is what keeps it from doing its job.
    const diagnostics = extraction.diagnostics.filter(
      ({ code, isHarmless }) => /^(load-|sandbox$|syntax$)/.test(code) && !isHarmless,
    );
    return { survey, extraction: { collections: [], diagnostics, filesRead: [] } };
  });
  const { pages, diagnostics } = relateFiles(extracted, plan, filtersOf(settings));
  return {
    pages,
    collections: extracted.flatMap(({ extraction }) => extraction.collections),
    diagnostics: [...surveyed.flatMap((result) => result.diagnostics), ...diagnostics],
    setup: load?.setup && { ...load.setup, preload: load.setup.preload.filter(({ file }) => isPublic(file)) },
  };
}

/** The model is published, so it holds no file from outside the project, and no dot-file. */
function isPublic(file: string): boolean {
  return !isAbsolute(file) && !/(^|\/)\./.test(file);
}

/** Undefined if nothing is to be evaluated. */
export function loadOptionsOf({ root, folders }: Inputs, settings: Settings): LoadOptions | undefined {
  const { load, stepsPerForm, stepsPerFile, trust, env = {} } = settings;
  if (load === false) return undefined;
  const preload = [...new Set(settings.preload)].map((path) => ({
    file: portablePath(root, realPath(path)),
    text: decodeText(readNamedFile(path)),
  }));
  // A preloaded file may belong to a framework that lies elsewhere, and load its neighbours.
  const outside = preload.map(({ file }) => dirname(resolve(root, file))).filter((folder) => !isInside(root, folder));
  const steps = (stepsPerForm ?? stepsPerFile) ? { perForm: stepsPerForm, perFile: stepsPerFile } : undefined;
  const setup = preload.length + Object.keys(env).length > 0 || steps ? { preload, env, steps } : undefined;
  return { root, readable: [...folders, ...outside], stepsPerForm, stepsPerFile, trust, setup };
}
