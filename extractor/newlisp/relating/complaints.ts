// What one file complains of may be explained by another, or have been said there already.
import type { Diagnostic } from "../../../model/diagnostics.js";
import { entriesOfPage } from "../../../model/entries.js";
import { groupBy } from "../../lisps/group-by.js";
import { withoutAlias, type Aliases } from "../code/aliases.js";
import { termOf } from "../code/forms.js";
import type { Extraction } from "../options.js";
import type { Survey } from "../program/survey.js";

export interface ExtractedFile {
  survey: Survey;
  extraction: Extraction;
}

export function relateComplaints(files: readonly ExtractedFile[], aliases: Aliases): Diagnostic[] {
  let definers: ReturnType<typeof definersAmong> | undefined;
  const lacking = new Set<string | undefined>();
  return files.flatMap(({ survey, extraction }) =>
    extraction.diagnostics.map(({ lacks, unset = [], isHarmless: _, ...diagnostic }) => {
      if (diagnostic.severity !== "warning") return diagnostic;
      const isElsewhere = unset.some((written) => {
        definers ??= definersAmong(files, aliases);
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

function definersAmong(files: readonly ExtractedFile[], aliases: Aliases): Map<string, { survey: Survey }[]> {
  const definitions = files.flatMap(({ survey, extraction: { page } }) => {
    const listed = page ? entriesOfPage(page).flatMap(({ entry }) => (entry.definition ? entry.name : [])) : [];
    const everywhere = [...survey.globals, ...survey.contexts.map(([name]) => name)].map((name) => `global ${name}`);
    const names = new Set([...survey.defines.map(([name]) => withoutAlias(name, aliases)), ...listed, ...everywhere]);
    return [...names].map((name) => ({ name, survey }));
  });
  return groupBy(definitions, ({ name }) => name);
}
