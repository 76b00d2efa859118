// ASDF's system definitions: what a project says of itself, and the order of its files.
import { readFileSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import { decodeText } from "../../model/decoding.js";
import type { Fact } from "../../model/documentation.js";
import { element, prose, text } from "../../model/prose.js";
import { realPathInside } from "../guides/project-files.js";
import { bodyOfWrapper } from "./common-lisp-forms.js";
import { componentName, componentsOf, dependenciesIn, folderOf, sourceTypesIn, type Component } from "./components.js";
import { designatedName, headOf, itemsOf, print, stringOf, valuesOf, type Datum } from "./datum.js";
import { place, type LispDefinition } from "./definitions.js";
import { groupBy } from "../collections.js";
import { read } from "./reader.js";
import type { Unit } from "./unit.js";

export interface AsdfSystem {
  name: string;
  title: string;
  description?: string;
  homePage?: string;
  facts: Fact[];
  /** Its source files, from the project root. */
  components: Component[];
  /** The names of the systems that it needs. */
  dependencies: string[];
  /** Of a package-inferred system: where the files are whose packages name their systems. */
  inferredFolder?: string;
  isTest: boolean;
  definition: LispDefinition;
}

/** The main system first, and tests last. `filesRead` gets the other files that a definition refers to. */
export function systemsOf(units: Unit[], root: string, filesRead: string[] = []): AsdfSystem[] {
  const systems = units.flatMap((unit) => {
    const forms = definingForms(unit.forms.items);
    const setting = { unit, root, filesRead, types: sourceTypesIn(forms) };
    return forms.filter((form) => headOf(form) === "defsystem").flatMap((form) => readSystem(form, setting));
  });
  const names = new Set(systems.flatMap(({ name, isTest }) => (isTest ? [] : name)));
  const dependents = groupBy(
    systems.flatMap(({ dependencies }) => dependencies),
    (name) => name,
  );
  // `shapes/core` and `shapes-core` are parts of `shapes`, however many need them.
  const isPart = ({ name }: AsdfSystem): boolean =>
    [...name.matchAll(/[-/.]/g)].some(({ index }) => names.has(name.slice(0, index)));
  const ranks = new Map(
    systems.map((system) => {
      const { name, isTest, definition } = system;
      return [
        system,
        [
          +isTest,
          +isPart(system),
          definition.unit.file.split("/").length,
          -(dependents.get(name)?.length ?? 0),
          name.length,
        ],
      ];
    }),
  );
  return systems.sort(
    (a, b) =>
      ranks
        .get(a)!
        .map((rank, index) => rank - ranks.get(b)![index]!)
        .find(Boolean) ?? 0,
  );
}

function definingForms(forms: Datum[]): Datum[] {
  return forms.flatMap((form) => {
    const body = bodyOfWrapper(form);
    return body ? definingForms(body) : [form];
  });
}

interface Setting {
  unit: Unit;
  root: string;
  filesRead: string[];
  types: ReadonlyMap<string, string>;
}

const FACTS = [
  ["Version", "version"],
  ["Author", "author"],
  ["Maintainer", "maintainer"],
  ["Licence", "licence"],
  ["Licence", "license"],
  ["Home page", "homepage"],
  ["Bug tracker", "bug-tracker"],
] as const;

function readSystem(form: Datum, setting: Setting): AsdfSystem[] {
  const { unit, types } = setting;
  const [, designator, ...options] = itemsOf(form);
  const name = componentName(designator);
  if (name === undefined) return [];
  const folder = folderOf(options, posix.dirname(unit.file));
  const textFor = (key: string): string | undefined => textOf(valuesOf(options, key)[0], setting);
  const dependencies = dependenciesIn(options);
  const facts = [
    ...FACTS.map(([label, key]) => [label, textFor(key)] as const),
    ["Depends on", dependencies.join(", ")] as const,
  ];
  const [summary, details] = ["description", "long-description"].map((key) => stringOf(valuesOf(options, key)[0]));
  const meaning = { symbol: { name }, kind: "system", namespace: "system" as const, docstring: details ?? summary };
  const homePage = textFor("homepage");
  return [
    {
      name,
      title: textFor("long-name") ?? name,
      description: summary?.value.replace(/\s+/g, " ").trim(),
      homePage: homePage !== undefined && isWebAddress(homePage) ? homePage : undefined,
      facts: facts.flatMap(([label, value]) => (value ? [factOf(label, value)] : [])),
      components: componentsOf(options, folder, types),
      dependencies,
      inferredFolder: designatedName(valuesOf(options, "class")[0]) === "package-inferred-system" ? folder : undefined,
      isTest: /(^|[-/.])tests?($|[-/.])/.test(name),
      definition: place(meaning, form, unit, undefined),
    },
  ];
}

function isWebAddress(value: string): boolean {
  return /^https?:\/\/\S+$/.test(value);
}

function factOf(label: string, value: string): Fact {
  return { label, value: prose([isWebAddress(value) ? element("a", [text(value)], { href: value }) : text(value)]) };
}

function textOf(value: Datum | undefined, setting: Setting): string | undefined {
  if (/^read-file-(form|line)$/.test(headOf(value) ?? "")) return versionInFile(value!, setting);
  const strings = (value?.type === "list" ? value.items : [value]).flatMap((item) => stringOf(item)?.value ?? []);
  return strings.join(", ").replace(/\s+/g, " ").trim() || undefined;
}

const MAX_VERSION_FILE_SIZE = 100_000;

/** Only what looks like a version is taken, so that a system cannot put any file's text on a page. */
function versionInFile(reference: Datum, { unit, root, filesRead }: Setting): string | undefined {
  const [, name, ...options] = itemsOf(reference);
  const file = posix.join(
    posix.dirname(unit.file),
    stringOf(name?.type === "prefixed" ? name.datum : name)?.value ?? "",
  );
  filesRead.push(resolve(root, file));
  const path = realPathInside(root, file);
  const status = path === undefined ? undefined : statSync(path);
  if (!status?.isFile() || status.size > MAX_VERSION_FILE_SIZE) return undefined;
  const content = decodeText(readFileSync(path!));
  // `:at` is the number of a form or line, or the way down to a part of a form.
  const [at] = valuesOf(options, "at");
  const steps = (at?.type === "list" ? at.items : [at]).map((step) => (step ? Number(print(step)) : 0));
  const datum = steps.reduce(
    (list: Datum | undefined, step) => itemsOf(list)[step],
    read(content, "common-lisp").forms,
  );
  const version = stringOf(datum)?.value ?? content.split("\n")[steps[0]!]?.trim() ?? "";
  return /^v?\d+(\.\d+)*([-+][a-z\d.]{1,12})?$/.test(version) ? version : undefined;
}
