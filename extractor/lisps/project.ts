// From a project's files to its pages: read, load if trusted, gather by name, convert the docstrings, lay out.
import type { Diagnostic, Report } from "../../model/diagnostics.js";
import type { Page, SourceFile } from "../../model/documentation.js";
import { exportsWithoutDefinition, subjectsOf } from "./catalogue.js";
import { readComments } from "./comments.js";
import { commonLispDefinitions } from "./common-lisp.js";
import type { Definition } from "./definitions.js";
import { customary } from "./docstring-markup.js";
import { Docstrings } from "./docstrings.js";
import { groupBy } from "./group-by.js";
import type { LispOptions, Lisps } from "./index.js";
import { languageOf } from "./language.js";
import { Packages } from "./packages.js";
import { pageOf } from "./pages.js";
import { schemeDefinitions } from "./scheme.js";
import { systemsOf, type System } from "./systems.js";
import { Unit } from "./unit.js";

export async function readProject(files: SourceFile[], options: LispOptions): Promise<Lisps> {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
  const byLanguage = groupBy(files, ({ file, text }) => languageOf(file, options.dialect, text));
  const unitsOf = (language: Unit["language"]): Unit[] =>
    (byLanguage.get(language) ?? []).map((file) => new Unit(file, language, report));
  const commonLisp = unitsOf("common-lisp");
  const systems = systemsOf(commonLisp, options.root);
  const units = [...inSystemOrder(commonLisp, systems), ...unitsOf("scheme")];
  const autoLisp = await autoLispPages(byLanguage.get("autolisp") ?? [], options, report);
  const packages = new Packages();
  const definitions = await definitionsOf(units, systems, packages, options);
  const pages = pagesOf(units, { definitions, systems, packages }, options, report);
  if (autoLisp.length > 0) options.markup?.finish(autoLisp[0]!.file).forEach(report);
  const { title, description, homePage, facts = [] } = systems[0] ?? {};
  return { pages: [...pages, ...autoLisp], project: { title, description, homePage, facts }, diagnostics };
}

/** Each system's own file, then its components. Files of no system come before the tests. */
function inSystemOrder(units: Unit[], systems: System[]): Unit[] {
  const byFile = new Map(units.map((unit) => [unit.file, unit]));
  const unitsOf = (isTest: boolean): Unit[] =>
    systems
      .filter((system) => system.isTest === isTest)
      .flatMap(({ definition, files }) => [definition.unit, ...files.flatMap((file) => byFile.get(file) ?? [])]);
  const tests = new Set(unitsOf(true));
  return [...new Set([...unitsOf(false), ...units.filter((unit) => !tests.has(unit)), ...tests])];
}

async function definitionsOf(
  units: Unit[],
  systems: System[],
  packages: Packages,
  { root, trust }: LispOptions,
): Promise<Definition[]> {
  const commonLisp = units.filter(({ language }) => language === "common-lisp");
  const definitions = commonLisp.flatMap((unit) => commonLispDefinitions(unit, packages));
  const mayLoad = trust && commonLisp.length > 0;
  packages.resolveReexports();
  const loaded = mayLoad
    ? (await import("./loading.js")).loadInSbcl({ root, units: commonLisp, systems, packages, definitions })
    : [];
  const scheme = schemeDefinitions(
    units.filter(({ language }) => language === "scheme"),
    packages,
  );
  return [...systems.map(({ definition }) => definition), ...definitions, ...loaded, ...scheme];
}

interface Findings {
  definitions: Definition[];
  systems: System[];
  packages: Packages;
}

function pagesOf(
  units: Unit[],
  { definitions, systems, packages }: Findings,
  { markup }: LispOptions,
  report: Report,
): Page[] {
  const byUnit = groupBy(definitions, ({ unit }) => unit);
  const comments = new Map(units.map((unit) => [unit, readComments(unit, byUnit.get(unit) ?? [], markup?.markup)]));
  const described = [...definitions, ...[...comments.values()].flatMap((own) => own.definitions)];
  const all = [...described, ...exportsWithoutDefinition(described, packages)];

  // newlispdoc's quotes and angle brackets mean other things in these languages.
  const docstrings = new Docstrings(markup && markup.name !== "newlispdoc" ? markup.markup : customary);
  for (const { docstring, slots = [], unit, parameters } of all) {
    for (const own of [docstring, ...slots.map((slot) => slot.docstring)]) docstrings.add(own, unit, parameters);
  }
  for (const [unit, { remarks }] of comments) {
    for (const remark of remarks) if (remark.type === "prose") docstrings.add(remark, unit);
  }
  if (units.length > 0) markup?.finish(units[0]!.file).forEach(report);

  const subjects = subjectsOf(all, packages);
  const names = new Set(
    subjects.flatMap(({ name, definitions: [main] }) => (/^(package|system)$/.test(main!.namespace) ? [] : [name])),
  );
  const isName = (word: string, context?: string): boolean => names.has(`${context}:${word}`) || names.has(word);
  const subjectsByUnit = groupBy(subjects, ({ definitions: [main] }) => main!.unit);
  return units.map((unit) =>
    pageOf(
      unit,
      { subjects: subjectsByUnit.get(unit) ?? [], commentary: comments.get(unit)!, systems },
      { docstrings, isName },
    ),
  );
}

/** AutoLISP is documented with newlispdoc's tags, so newLISP's extractor reads it. */
async function autoLispPages(files: SourceFile[], { markup }: LispOptions, report: Report): Promise<Page[]> {
  if (files.length === 0) return [];
  const { extractStatic } = await import("../newlisp/static.js");
  return files.flatMap((file) => {
    const { page, diagnostics } = extractStatic(file, { language: "autolisp", markup: markup?.markup });
    diagnostics.forEach(report);
    return page ?? [];
  });
}
