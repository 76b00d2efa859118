// What one file complains of may be explained by another, or have been said there already.
import type { Diagnostic } from "../../../model/diagnostics.js";
import { entriesOfModule } from "../../../model/entries.js";
import { groupBy } from "../../collections.js";
import type { LazyPage } from "../../../model/lazy-pages.js";
import { withoutAlias, type Aliases } from "../code/aliases.js";
import { termOf } from "../code/forms.js";
import type { Extraction } from "../options.js";
import type { Survey } from "../program/survey.js";
import type { FileUses } from "../references/uses.js";

export interface ExtractedFile {
  survey: Survey;
  extraction: Omit<Extraction, "page">;
  page?: LazyPage;
  /** Spares working them out from the survey and the page. */
  outerUses?: FileUses;
}

export function relateComplaints(files: readonly ExtractedFile[], aliases: Aliases): Diagnostic[] {
  const warnings = files.flatMap(({ extraction }) =>
    extraction.diagnostics.filter(({ severity }) => severity === "warning"),
  );
  const wanted = warnings.flatMap(({ unset = [] }) => unset);
  const definers = definersOf(new Set(wanted.map((name) => termOf(name))), files, aliases);
  const lacking = new Set<string | undefined>();
  return files.flatMap(({ survey, extraction }) =>
    extraction.diagnostics.map(({ lacks, unset = [], isHarmless: _, ...diagnostic }) => {
      if (diagnostic.severity !== "warning") return diagnostic;
      const isElsewhere = unset.some((written) => {
        const name = withoutAlias(written, aliases);
        const found = [...(definers.get(name) ?? []), ...(definers.get(`global ${termOf(name)}`) ?? [])];
        return found.some((each) => each.survey !== survey && mayServe(each.survey, survey));
      });
      const isRepeated = lacks !== undefined && lacking.has(lacks);
      if (!isElsewhere) lacking.add(lacks);
      return isElsewhere || isRepeated ? { ...diagnostic, severity: "note" } : diagnostic;
    }),
  );
}

/** A program runs by itself, whatever its neighbours define. */
function mayServe(definer: Survey, user: Survey): boolean {
  return definer.role === undefined || (definer.role === "test" ? user.role === "test" : !user.isExecutable);
}

/** The files that define each name with one of `terms`. A name that every context sees has "global" before it. */
function definersOf(
  terms: ReadonlySet<string>,
  files: readonly ExtractedFile[],
  aliases: Aliases,
): Map<string, { survey: Survey }[]> {
  const definitions: { name: string; survey: Survey }[] = [];
  for (const { survey, page } of terms.size > 0 ? files : []) {
    const note = (name: string, prefix: string = ""): void => {
      if (terms.has(termOf(name))) definitions.push({ name: prefix + withoutAlias(name, aliases), survey });
    };
    for (const defined of survey.defines) note(defined[0]);
    for (const entry of page?.abridged().modules.flatMap(entriesOfModule) ?? []) if (entry.definition) note(entry.name);
    for (const name of survey.globals) note(name, "global ");
    for (const [name] of survey.contexts) note(name, "global ");
  }
  return groupBy(definitions, ({ name }) => name);
}
