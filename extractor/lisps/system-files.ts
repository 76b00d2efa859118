// The files that stand for an .asd file: its systems' components, and those of the systems beside it that they need.
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { decodeText } from "../../model/decoding.js";
import { realPathInside } from "../guides/project-files.js";
import { componentName, dependenciesFirst } from "./components.js";
import { headOf, isKeyword, itemsOf } from "./datum.js";
import { systemsOf, type AsdfSystem } from "./systems.js";
import { MAX_SOURCE_SIZE, Unit } from "./unit.js";

/**
 * Absolute paths, of files that exist and lie below the folder of `definition`. Tests and what a common implementation
 * does not load are left out.
 */
export function filesOfSystem(definition: string): string[] {
  const root = dirname(definition);
  const systems = new Map<string, AsdfSystem>();
  const systemsIn = (file: string): AsdfSystem[] => {
    const unit = unitAt(root, file);
    const found = unit ? systemsOf([unit], root) : [];
    for (const system of found) systems.set(system.name, system);
    return found;
  };
  const own = systemsIn(basename(definition));
  const tried = new Set([basename(definition)]);
  const files: string[] = [];
  const needsOf = (name: string): string[] => {
    const primary = name.split("/", 1)[0]!;
    if (!systems.has(name) && !tried.has(`${primary}.asd`)) systemsIn(`${primary}.asd`);
    tried.add(`${primary}.asd`);
    const system = systems.get(name);
    const inferredFrom = systems.get(primary)?.inferredFolder;
    if (system) {
      files.push(system.definition.unit.file);
      for (const { file, unmet } of system.components) if (unmet === undefined) files.push(file);
      return system.dependencies;
    }
    if (inferredFrom === undefined) return [];
    files.push(posix.join(inferredFrom, `${name.slice(primary.length + 1)}.lisp`));
    return packagesUsedBy(unitAt(root, files.at(-1)!));
  };
  const wanted = own.filter(({ isTest }, index) => !isTest || index === 0);
  dependenciesFirst(
    wanted.map(({ name }) => name),
    needsOf,
  );
  const existing = [...new Set(files)].filter((file) => sizeOf(root, file) !== undefined);
  return [...new Set([definition, ...existing.map((file) => join(root, file))])];
}

/** In a package-inferred system, each file is a system that depends on the packages which it uses. */
function packagesUsedBy(unit: Unit | undefined): string[] {
  const form = unit?.forms.items.find((each) => /^(?:defpackage|define-package)$/.test(headOf(each) ?? ""));
  return itemsOf(form).flatMap((option) => {
    const [key, ...names] = itemsOf(option);
    const word = isKeyword(key) ? headOf(option)! : "";
    const used = word.endsWith("import-from")
      ? names.slice(0, 1)
      : /^(?:use|mix|(?:\w+-)?reexport)$/.test(word)
        ? names
        : [];
    return used.flatMap((name) => componentName(name)?.toLowerCase() ?? []);
  });
}

function sizeOf(root: string, file: string): number | undefined {
  const path = realPathInside(root, file);
  const status = path === undefined ? undefined : statSync(path);
  return status?.isFile() ? status.size : undefined;
}

/** What is wrong with a file is reported when it is read for its page. */
function unitAt(root: string, file: string): Unit | undefined {
  if ((sizeOf(root, file) ?? Infinity) > MAX_SOURCE_SIZE) return undefined;
  try {
    return new Unit({ file, text: decodeText(readFileSync(join(root, file))) }, "common-lisp", () => {});
  } catch {
    return undefined;
  }
}
