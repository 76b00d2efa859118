// The work that is done for each newLISP file. surveys.ts caches `surveyModule` and shares it out among threads.
import type { LoadedMarkup } from "../../extractor/markup/index.js";
import {
  extractFile,
  type Extraction,
  type ExtractOptions,
  type LoadOptions,
  LoadSession,
} from "../../extractor/newlisp/index.js";
import { seemsSelfContained, surveyOf, type Survey } from "../../extractor/newlisp/program/survey.js";
import { outerUsesOf } from "../../extractor/newlisp/references/used-by.js";
import type { FileUses } from "../../extractor/newlisp/references/uses.js";
import { parseFile, type ParsedFile } from "../../extractor/newlisp/static.js";
import { type Diagnostic, warning } from "../../model/diagnostics.js";
import type { SourceFile } from "../../model/documentation.js";
import { StoredPage } from "../cache/stored-page.js";
import type { InputFile } from "../finding/inputs.js";
import { causeOf } from "../wording.js";
import { placePage, readSource } from "./sources.js";

/** With the files that are read, this is all that a survey depends on. It is plain data. */
export interface SurveyJob {
  root: string;
  source: InputFile;
  /** `surveyModule` is given it loaded, as its second argument. */
  markup?: string;
  load?: Omit<LoadOptions, "root">;
  /** Whether to extract a file that seems to need no other, while it is parsed. */
  mayExtract: boolean;
}

export interface ExtractedModule {
  extraction: Omit<Extraction, "page">;
  page?: StoredPage;
  outerUses?: FileUses;
}

/** What is extracted holds if the plan turns out to have nothing to say about the file. */
export interface Surveyed extends Partial<ExtractedModule> {
  /** Absent if the file is left out. */
  survey?: Survey;
  diagnostics: Diagnostic[];
  /** The absolute paths of what was read, listed or looked for in vain, besides the file itself. */
  filesRead?: string[];
}

/** The files that wait for their plan, where they were surveyed on this thread. */
const PARSED = new WeakMap<Survey, ParsedFile>();

/** Spares parsing a file again. It gives each only once, as a tree takes much room. */
export function takeParsed(survey: Survey): ParsedFile | undefined {
  const parsed = PARSED.get(survey);
  PARSED.delete(survey);
  return parsed;
}

let latest: { key: string; session: LoadSession } | undefined;

/** The jobs of a thread share one interpreter, as to restore its first state costs less than to make a new one. */
function sessionFor(load: LoadOptions): LoadSession {
  const key = JSON.stringify([load, process.env.NEWLISPDIR]);
  if (latest?.key !== key) {
    latest = {
      key,
      session: new LoadSession(load, { needsOf: () => undefined, textOf: () => "", isBase: (file) => file === "" }),
    };
  }
  return latest.session;
}

/** Never throws: a fault inside one file is a warning. */
export function surveyModule({ root, source, load, mayExtract }: SurveyJob, markup?: LoadedMarkup): Surveyed {
  const diagnostics: Diagnostic[] = [];
  const decoded = readSource(root, source, (found) => diagnostics.push(found));
  if (!decoded) return { diagnostics };
  try {
    const parsed = parseFile(decoded, {});
    const survey = surveyOf(parsed);
    if (!mayExtract || (load && !seemsSelfContained(survey))) {
      PARSED.set(survey, parsed);
      return { survey, diagnostics };
    }
    const options = { load: load && { ...load, root }, markup: markup?.markup };
    const { extraction, ...made } = extractModule(
      source,
      survey,
      parsed,
      options,
      options.load && sessionFor(options.load),
    );
    return {
      survey,
      extraction: { ...extraction, filesRead: [] },
      ...made,
      diagnostics,
      filesRead: extraction.filesRead,
    };
  } catch (error) {
    return { diagnostics: [failure(error, source)] };
  }
}

/** Never throws either. */
export function extractModule(
  source: InputFile,
  { uses }: Survey,
  read: SourceFile | ParsedFile,
  options: ExtractOptions,
  session?: LoadSession,
): ExtractedModule {
  try {
    const { page, ...extraction } = extractFile(read, options, session);
    if (!page) return { extraction };
    return { extraction, page: StoredPage.of(placePage(page, source, {})), outerUses: outerUsesOf(uses, page) };
  } catch (error) {
    session?.reset();
    return { extraction: { collections: [], diagnostics: [failure(error, source)], filesRead: [] } };
  }
}

function failure(error: unknown, source: InputFile): Diagnostic {
  return warning("internal-error", `this file is left out, as nldoc failed on it: ${causeOf(error)}`, source);
}
