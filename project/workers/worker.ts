// A worker thread of a large build.
import type { Encoded } from "../cache/codec.js";
import { markupNamed } from "../extraction/markup.js";
import { type SurveyJob, surveyModule } from "../extraction/modules.js";
import { SURVEY_CODEC } from "../extraction/surveys.js";
import { answerTasks } from "./pool.js";

export const BUILD_TASKS = {
  async survey(job: SurveyJob): Promise<Encoded> {
    return SURVEY_CODEC.encode(surveyModule(job, await markupNamed(job.markup)));
  },
};

answerTasks(BUILD_TASKS);
