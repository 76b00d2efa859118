// What the threads of a build can do.
import type { Encoded } from "../cache/codec.js";
import { markupNamed } from "../extraction/markup.js";
import { type SurveyJob, surveyModule } from "../extraction/modules.js";
import { SURVEY_CODEC } from "../extraction/surveys.js";
import { BatchRenderer, type RenderJob } from "./render-job.js";

const renderer = new BatchRenderer();

export const BUILD_TASKS = {
  async survey(job: SurveyJob): Promise<Encoded> {
    return SURVEY_CODEC.encode(surveyModule(job, await markupNamed(job.markup)));
  },
  render: (job: RenderJob): Promise<Uint8Array[]> => renderer.render(job),
};
