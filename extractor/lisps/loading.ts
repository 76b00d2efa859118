// Adds what SBCL knows of a loaded project to what was read from its source.
import { resolve } from "node:path";
import { warning } from "../../model/diagnostics.js";
import { realPathInside } from "../guides/project-files.js";
import { identityOf } from "./catalogue.js";
import { headOf, itemsOf } from "./datum.js";
import { signatureOf, type LispDefinition } from "./definitions.js";
import { groupBy } from "../collections.js";
import type { Packages } from "./packages.js";
import { read } from "./reader.js";
import { askSbcl, type LiveMeaning, type LiveSymbol, type SbclRequest } from "./sbcl.js";
import type { AsdfSystem } from "./systems.js";
import type { Unit } from "./unit.js";

export interface Sources {
  root: string;
  units: Unit[];
  systems: AsdfSystem[];
  packages: Packages;
  definitions: LispDefinition[];
}

/** Completes the definitions and the packages' exports in place, and gives the definitions that only loading finds. */
export function loadInSbcl(sources: Sources): LispDefinition[] {
  const { root, units, systems, packages, definitions } = sources;
  const fallback = systems[0]?.definition.unit ?? units[0]!;
  const image = askSbcl(requestFor(sources), root);
  if (typeof image === "string") {
    fallback.report(warning("not-loaded", `${image}, so only the source is read`, fallback));
    return [];
  }
  for (const [subject, reason] of image.failures) {
    const system = systems.find(({ name }) => name === subject);
    const unit = system?.definition.unit ?? units.find(({ file }) => resolve(root, file) === subject) ?? fallback;
    const cause = reason
      .replace(/\s+/g, " ")
      .replace(/ \{[\dA-F]+\}/g, "")
      .slice(0, 300);
    const message = `SBCL cannot load ${system?.name ?? unit.file}: ${cause}`;
    unit.report(warning("load-failed", message, { file: unit.file, line: unit.lineAt(system?.definition.start ?? 0) }));
  }

  const byName = groupBy(definitions, (definition) => identityOf(definition, packages).name);
  const byPath = new Map(units.map((unit) => [realPathInside(root, unit.file), unit]));
  return image.symbols.flatMap((symbol) => {
    const scope = packages.nameOf(symbol.package);
    const owner = packages.named(scope);
    const { unit, start } = owner.exports.get(symbol.name) ?? byName.get(scope)?.[0] ?? { unit: fallback, start: 0 };
    if (symbol.exported && !owner.exports.has(symbol.name))
      owner.exports.set(symbol.name, { local: symbol.name, unit, start });
    if (symbol.home !== symbol.package) owner.imports.set(symbol.name, symbol.home);
    // What another of the project's packages owns is completed there.
    if (symbol.home !== symbol.package && packages.named(symbol.home).isDefined) return [];
    const known = byName.get(scope === "cl-user" ? symbol.name : `${scope}:${symbol.name}`) ?? [];
    return symbol.meanings.flatMap((meaning): LispDefinition[] => {
      if (complete(known, meaning) || !(symbol.exported || meaning.docstring)) return [];
      const source = meaning.path === undefined ? undefined : byPath.get(meaning.path);
      const form = source?.forms.items[meaning.form ?? 0];
      const place = source && form ? { unit: source, start: form.start, end: form.end } : { unit, start, end: start };
      return [{ ...liveDefinition(symbol, meaning, place.start), ...place, scope, isExport: true }];
    });
  });
}

function requestFor({ root, units, systems, packages }: Sources): SbclRequest {
  const pathOf = ({ file }: Unit): string => resolve(root, file);
  const definesPackage = ({ forms }: Unit): boolean => forms.items.some((form) => headOf(form) === "defpackage");
  const wanted = systems.filter(({ isTest }, index) => !isTest || index === 0);
  const loose = systems.length > 0 ? [] : units.toSorted((a, b) => +definesPackage(b) - +definesPackage(a));
  const names = packages.all().flatMap(({ name, isDefined }) => (isDefined ? [name] : []));
  return {
    definitions: [...new Set(wanted.map(({ definition }) => pathOf(definition.unit)))],
    systems: wanted.map(({ name }) => name),
    files: loose.map(pathOf),
    packages: loose.length > 0 ? [...names, "cl-user"] : names,
  };
}

/** Fills in the definition that has this meaning, and tells whether there is one. */
function complete(known: LispDefinition[], meaning: LiveMeaning): boolean {
  const fitting = known.filter(({ namespace }) => namespace === meaning.namespace);
  const target =
    fitting.find(({ isAddition }) => !isAddition) ??
    fitting[0] ??
    known.find(({ namespace }) => namespace === "unknown");
  if (!target) return false;
  // What was read from an unknown form is only a guess.
  const isGuess = target.namespace === "unknown";
  if (isGuess) Object.assign(target, { namespace: meaning.namespace, patterns: undefined });
  if (!target.patterns) Object.assign(target, liveSignature(meaning));
  const value = meaning.docstring;
  if (value !== undefined && ![target, ...fitting].some(({ docstring }) => docstring?.value === value)) {
    target.docstring = { value, start: target.docstring?.start ?? target.start };
  }
  return true;
}

function liveSignature({ lambdaList }: LiveMeaning): Pick<LispDefinition, "patterns" | "parameters"> {
  return lambdaList === undefined ? {} : signatureOf(itemsOf(read(lambdaList, "common-lisp").forms.items[0]));
}

function liveDefinition(
  { name }: LiveSymbol,
  meaning: LiveMeaning,
  start: number,
): Omit<LispDefinition, "unit" | "start" | "end"> {
  const { kind, namespace, docstring: value } = meaning;
  return {
    symbol: { name },
    kind,
    namespace,
    docstring: value === undefined ? undefined : { value, start },
    ...liveSignature(meaning),
  };
}
