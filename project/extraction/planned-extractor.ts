// Extracts the files that have a plan, in one session of loading.
import type { LoadedMarkup } from "../../extractor/markup/index.js";
import { LoadSession } from "../../extractor/newlisp/index.js";
import type { InputFile } from "../finding/inputs.js";
import { type ExtractedModule, extractModule, takeParsed } from "./modules.js";
import type { PlannedWork } from "./planned.js";
import { readSource } from "./sources.js";

export class PlannedExtractor {
  private readonly texts = new Map<string, string>();
  private readonly session: LoadSession | undefined;

  constructor(
    private readonly work: PlannedWork,
    readonly markup: LoadedMarkup | undefined,
  ) {
    const { load, plan } = work;
    this.session =
      load &&
      new LoadSession(load, {
        needsOf: (file) => plan.files.get(file)?.needs,
        textOf: (file) => this.textOf(file),
        isBase: (file) => file === "" || plan.bases.has(file),
      });
  }

  extract(source: InputFile): ExtractedModule {
    const { file } = source;
    const { load, plan, files } = this.work;
    const survey = files.get(file)!.survey!;
    const parsed = takeParsed(survey);
    if (parsed) this.texts.set(file, parsed.text);
    const options = { load, plan: plan.files.get(file), markup: this.markup?.markup };
    return extractModule(source, survey, parsed ?? { file, text: this.textOf(file) }, options, this.session);
  }

  /** The survey has reported what there is to say about reading it. */
  private textOf(file: string): string {
    const { root, files } = this.work;
    if (!this.texts.has(file)) this.texts.set(file, readSource(root, files.get(file)!.source, () => {})?.text ?? "");
    return this.texts.get(file)!;
  }
}
