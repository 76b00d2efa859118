// ASDF's system definitions: what a project says of itself, and the order of its files.
import { readFileSync, statSync } from "node:fs";
import { posix } from "node:path";
import { decodeText } from "../../model/decoding.js";
import type { Fact } from "../../model/documentation.js";
import { element, prose, text } from "../../model/prose.js";
import { realPathInside } from "../guides/project-files.js";
import { allItemsOf, designatedName, headOf, itemsOf, print, stringOf, valuesOf, type Datum } from "./datum.js";
import { place, type Definition } from "./definitions.js";
import { read } from "./reader.js";
import type { Unit } from "./unit.js";

export interface System {
  name: string;
  title: string;
  description?: string;
  homePage?: string;
  facts: Fact[];
  /** Its source files, from the project root. */
  files: string[];
  isTest: boolean;
  definition: Definition;
}

/** The main system first, and tests last. */
export function systemsOf(units: Unit[], root: string): System[] {
  const systems = units.flatMap((unit) =>
    unit.forms.items.filter((form) => headOf(form) === "defsystem").flatMap((form) => readSystem(form, unit, root)),
  );
  const depth = ({ definition }: System): number => definition.unit.file.split("/").length;
  return systems.sort((a, b) => +a.isTest - +b.isTest || depth(a) - depth(b) || a.name.length - b.name.length);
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

function readSystem(form: Datum, unit: Unit, root: string): System[] {
  const [, designator, ...options] = itemsOf(form);
  const name = componentName(designator);
  if (name === undefined) return [];
  const folder = posix.dirname(unit.file);
  const textFor = (key: string): string | undefined => textOf(valuesOf(options, key)[0], root, folder);
  const dependencies = itemsOf(valuesOf(options, "depends-on")[0]).map(dependencyName).join(", ");
  const facts = [...FACTS.map(([label, key]) => [label, textFor(key)] as const), ["Depends on", dependencies] as const];
  const [summary, details] = ["description", "long-description"].map((key) => stringOf(valuesOf(options, key)[0]));
  const meaning = { symbol: { name }, kind: "system", namespace: "system" as const, docstring: details ?? summary };
  const files = filesOf(options, posix.join(folder, pathnameIn(options) ?? ""));
  const homePage = textFor("homepage");
  return [
    {
      name,
      title: textFor("long-name") ?? name,
      description: summary?.value.replace(/\s+/g, " ").trim(),
      homePage: homePage !== undefined && isWebAddress(homePage) ? homePage : undefined,
      facts: facts.flatMap(([label, value]) => (value ? [factOf(label, value)] : [])),
      files,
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

function componentName(designator: Datum | undefined): string | undefined {
  return stringOf(designator)?.value ?? designatedName(designator);
}

/** The system in `(:version "a" "1.0")`, `(:feature :sbcl "a")` and `(:require "a")`. */
function dependencyName(dependency: Datum): string {
  const named = itemsOf(dependency)[headOf(dependency) === "feature" ? 2 : 1];
  return named ? dependencyName(named) : (componentName(dependency) ?? print(dependency));
}

function textOf(value: Datum | undefined, root: string, folder: string): string | undefined {
  if (/^read-file-(form|line)$/.test(headOf(value) ?? "")) return versionInFile(value!, root, folder);
  const strings = (value?.type === "list" ? value.items : [value]).flatMap((item) => stringOf(item)?.value ?? []);
  return strings.join(", ").replace(/\s+/g, " ").trim() || undefined;
}

const MAX_VERSION_FILE_SIZE = 10_000;

/** Only what looks like a version is taken, so that a system cannot put any file's text on a page. */
function versionInFile(reference: Datum, root: string, folder: string): string | undefined {
  const path = realPathInside(root, posix.join(folder, stringOf(itemsOf(reference)[1])?.value ?? ""));
  const status = path === undefined ? undefined : statSync(path);
  if (!status?.isFile() || status.size > MAX_VERSION_FILE_SIZE) return undefined;
  const content = decodeText(readFileSync(path!));
  const version = stringOf(read(content, "common-lisp").forms.items[0])?.value ?? content.split("\n", 1)[0]!.trim();
  return /^v?\d+(\.\d+)*(-[a-z\d.]{1,12})?$/.test(version) ? version : undefined;
}

function pathnameIn(options: Datum[]): string | undefined {
  const [value] = valuesOf(options, "pathname");
  return stringOf(value?.type === "prefixed" ? value.datum : value)?.value;
}

function filesOf(options: Datum[], folder: string): string[] {
  return valuesOf(options, "components")
    .flatMap(allItemsOf)
    .flatMap((component) => {
      const [, designator, ...own] = itemsOf(component);
      const path = posix.join(folder, pathnameIn(own) ?? componentName(designator) ?? "");
      if (headOf(component) === "module") return filesOf(own, path);
      return headOf(component) === "static-file" ? [] : [/\.(lisp|lsp|cl)$/.test(path) ? path : `${path}.lisp`];
    });
}
