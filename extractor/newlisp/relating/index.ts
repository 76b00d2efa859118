// Relates the names of all of a project's newLISP files. What it is given stays as it is.
import type { Diagnostic } from "../../../model/diagnostics.js";
import type { Page } from "../../../model/documentation.js";
import { filterPage, type Filters } from "../../filters.js";
import type { Plan } from "../program/plan.js";
import { withUsedBy } from "../references/used-by.js";
import { relateAliases } from "./aliases.js";
import { Classes } from "./classes.js";
import { relateComplaints, type ExtractedFile } from "./complaints.js";
import { Draft } from "./drafts.js";

export type { ExtractedFile };

/** The filters come late, so that a class keeps what it inherits from one that is left out. */
export function relateFiles(
  files: readonly ExtractedFile[],
  plan: Plan,
  filters: Filters = {},
): { pages: Page[]; diagnostics: Diagnostic[] } {
  const paged = files.filter(({ extraction }) => extraction.page);
  const drafts = new Map(paged.map(({ survey, extraction }) => [survey.file, new Draft(extraction.page!)]));
  const order = new Map(
    paged.map(({ survey: { file }, extraction }) => {
      const loads = [...new Set([...plan.loads.get(file)!, ...(extraction.loads ?? [])])].filter((each) =>
        plan.files.has(each),
      );
      return [file, { needs: plan.files.get(file)!.needs ?? [], loads }];
    }),
  );
  const sources = new Map([...order].map(([file, { needs, loads }]) => [file, [...new Set([...loads, ...needs])]]));

  const subclasses = paged.filter(({ extraction }) => extraction.subclasses?.length);
  if (subclasses.length > 0) {
    const stated = subclasses.map(
      ({ survey, extraction }) => [drafts.get(survey.file)!, extraction.subclasses!] as const,
    );
    new Classes(drafts, sources).relate(new Map(stated));
  }
  relateAliases([...drafts.values()], plan.aliases);

  const pages = [...drafts.values()].map((draft) => {
    const page = filterPage(draft.finish(), filters);
    const { needs, loads } = order.get(page.file)!;
    return needs.length + loads.length === 0
      ? page
      : { ...page, ...(needs.length > 0 && { needs }), ...(loads.length > 0 && { loads }) };
  });
  const uses = new Map(paged.map(({ survey }) => [survey.file, survey.uses]));
  return { pages: withUsedBy(pages, uses, sources), diagnostics: relateComplaints(files, plan.aliases) };
}
