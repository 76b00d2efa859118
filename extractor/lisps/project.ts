// From a project's files to its pages: read, load if trusted, gather by name, convert the docstrings, lay out.
import type { Diagnostic, Report } from "../../model/diagnostics.js";
import type { Page, SourceFile } from "../../model/documentation.js";
import { exportsWithoutDefinition, subjectsOf } from "./catalogue.js";
import { readComments } from "./comments.js";
import { commonLispDefinitions } from "./common-lisp.js";
import { resolveConstants } from "./constants.js";
import type { LispDefinition } from "./definitions.js";
import { Docstrings, usualMarkup } from "./docstrings.js";
import { groupBy } from "../collections.js";
import type { LispOptions, Lisps } from "./index.js";
import { languageOf } from "./language.js";
import { Packages } from "./packages.js";
import { pageOf } from "./pages.js";
import { schemeDefinitions } from "./scheme.js";
import { systemsOf, type AsdfSystem } from "./systems.js";
import { Unit } from "./unit.js";

export async function readProject(files: SourceFile[], options: LispOptions): Promise<Lisps> {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
  // What the caller gives is no newLISP: a system says so of its components, whatever their names and texts suggest.
  const byLanguage = groupBy(files, ({ file, text }) =>
    languageOf(file, options.dialect, text).replace("newlisp", "common-lisp"),
  );
  const unitsOf = (language: Unit["language"]): Unit[] =>
    (byLanguage.get(language) ?? []).map((file) => new Unit(file, language, report));
  const commonLisp = unitsOf("common-lisp");
  resolveConstants(commonLisp);
  const filesRead: string[] = [];
  const systems = systemsOf(commonLisp, options.root, filesRead);
  const units = [...inSystemOrder(commonLisp, systems), ...unitsOf("scheme")];
  const autoLisp = await autoLispPages(byLanguage.get("autolisp") ?? [], options, report);
  const packages = new Packages();
  const definitions = await definitionsOf(units, systems, packages, options);
  const pages = await pagesOf(units, { definitions, systems, packages }, options, report);
  if (autoLisp.length > 0) options.markup?.finish(autoLisp[0]!.file).forEach(report);
  const { title, description, homePage, facts = [] } = systems[0] ?? {};
  return { pages: [...pages, ...autoLisp], project: { title, description, homePage, facts }, diagnostics, filesRead };
}

/** Each system's own file, then its components. Files of no system come before the tests. */
function inSystemOrder(units: Unit[], systems: AsdfSystem[]): Unit[] {
  const byFile = new Map(units.map((unit) => [unit.file, unit]));
  const unitsOf = (isTest: boolean): Unit[] =>
    systems
      .filter((system) => system.isTest === isTest)
      .flatMap(({ definition, components }) => [
        definition.unit,
        ...components.flatMap(({ file }) => byFile.get(file) ?? []),
      ]);
  const tests = new Set(unitsOf(true));
  return [...new Set([...unitsOf(false), ...units.filter((unit) => !tests.has(unit)), ...tests])];
}

async function definitionsOf(
  units: Unit[],
  systems: AsdfSystem[],
  packages: Packages,
  { root, trust }: LispOptions,
): Promise<LispDefinition[]> {
  const commonLisp = units.filter(({ language }) => language === "common-lisp");
  const conditions = new Map(systems.flatMap(({ components }) => components.map(({ file, unmet }) => [file, unmet])));
  const definitions = commonLisp.flatMap((unit) => commonLispDefinitions(unit, packages, conditions.get(unit.file)));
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
  definitions: LispDefinition[];
  systems: AsdfSystem[];
  packages: Packages;
}

async function pagesOf(
  units: Unit[],
  { definitions, systems, packages }: Findings,
  { markup, trust }: LispOptions,
  report: Report,
): Promise<Page[]> {
  const byUnit = groupBy(definitions, ({ unit }) => unit);
  const comments = new Map(units.map((unit) => [unit, readComments(unit, byUnit.get(unit) ?? [], markup?.markup)]));
  const described = [...definitions, ...[...comments.values()].flatMap((own) => own.definitions)];
  const all = [...described, ...exportsWithoutDefinition(described, packages)];

  if (!trust) adviseTrust(all, packages);

  // newlispdoc's quotes and angle brackets mean other things in these languages.
  const docstrings = new Docstrings(markup && markup.name !== "newlispdoc" ? markup.markup : await usualMarkup(units));
  for (const { docstring, slots = [], unit, parameters } of all) {
    for (const own of [docstring, ...slots.map((slot) => slot.docstring)]) docstrings.add(own, unit, parameters);
  }
  for (const [unit, { remarks }] of comments) {
    for (const remark of remarks) if (remark.type !== "heading") docstrings.add(remark, unit);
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

/** Says once that loading would document the exports of which reading finds only the name, or not even that. */
function adviseTrust(definitions: LispDefinition[], packages: Packages): void {
  const bare = definitions.filter(
    ({ kind, isExport, unit }) => isExport && kind === "symbol" && unit.language === "common-lisp",
  );
  const first = bare[0] ?? packages.computedExports;
  const names =
    bare
      .slice(0, 3)
      .map(({ symbol }) => symbol.name)
      .join(", ") + (bare.length > 3 ? ` and ${bare.length - 3} more` : "");
  const lack = bare.length > 0 ? `the source does not show what defines ${names}` : "these exports are computed";
  first?.unit.note("computed-exports", `${lack}; --trust loads the project in SBCL and fills them in`, first.start);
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
