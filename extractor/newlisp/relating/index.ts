// Relates the names of all of a project's newLISP files. What it is given stays as it is.
import type { Diagnostic } from "../../../model/diagnostics.js";
import { alreadyRead, type LazyPage } from "../../../model/lazy-pages.js";
import { filterPage, type Filters } from "../../filters.js";
import type { Plan } from "../program/plan.js";
import { outerUsesOf, Usages, type UsingPage } from "../references/used-by.js";
import { relateAliases } from "./aliases.js";
import { Classes } from "./classes.js";
import { relateComplaints, type ExtractedFile } from "./complaints.js";
import { Draft } from "./drafts.js";
import { RelatedPage } from "./related-page.js";

export type { ExtractedFile };

/** The filters come late, so that a class keeps what it inherits from one that is left out. */
export function relateFiles(
  files: readonly ExtractedFile[],
  plan: Plan,
  filters: Filters = {},
): { pages: LazyPage[]; diagnostics: Diagnostic[] } {
  const paged = files.filter(({ page }) => page);
  const drafts = new Map(paged.map(({ survey, page }) => [survey.file, new Draft(page!)]));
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

  const using = paged.map(({ survey, page: original, outerUses }): UsingPage => {
    const page = filtered(drafts.get(survey.file)!.finish(), filters);
    const known = page === original ? outerUses : undefined;
    return { page, outerUses: known ?? outerUsesOf(survey.uses, page.abridged()), allUses: () => survey.uses };
  });
  const usages = new Usages(using, sources);
  const pages = using.map(({ page }) => {
    const { needs, loads } = order.get(page.abridged().file)!;
    const fields = { ...(needs.length > 0 && { needs }), ...(loads.length > 0 && { loads }) };
    return new RelatedPage(page, fields, usages);
  });
  return { pages, diagnostics: relateComplaints(files, plan.aliases) };
}

function filtered(page: LazyPage, filters: Filters): LazyPage {
  const leavesOut = filterPage(page.abridged(), filters) !== page.abridged();
  return leavesOut ? alreadyRead(filterPage(page.whole(), filters)) : page;
}
