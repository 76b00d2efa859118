// The source files of an ASDF system, in the order in which they are loaded.
import { posix } from "node:path";
import {
  allItemsOf,
  designatedName,
  headOf,
  itemsOf,
  print,
  stringOf,
  unquoted,
  valuesOf,
  type Datum,
} from "./datum.js";
import { judge } from "./features.js";

export interface Component {
  file: string;
  /** The condition that keeps it from a common implementation. */
  unmet?: string;
}

const NO_LISP = /^(?:static-file|doc-file|html-file|(?:c|java)-source-file|(?:cffi-)?(?:grovel|wrapper)-file|c-file)$/;

export function componentName(designator: Datum | undefined): string | undefined {
  return stringOf(designator)?.value ?? designatedName(designator);
}

/** The system in `(:version "a" "1.0")`, `(:feature :sbcl "a")` and `(:require "a")`. */
function dependencyName(dependency: Datum): string {
  const named = itemsOf(dependency)[headOf(dependency) === "feature" ? 2 : 1];
  return named ? dependencyName(named) : (componentName(dependency) ?? print(dependency));
}

export function dependenciesIn(options: Datum[]): string[] {
  return itemsOf(valuesOf(options, "depends-on")[0]).map(dependencyName);
}

/** The folder of a system's components. `folder` is that of its definition. */
export function folderOf(options: Datum[], folder: string): string {
  return posix.join(folder, pathnameIn(options) ?? "");
}

/** `types` has the extension of each class of source file that the definition's own file makes. */
export function componentsOf(options: Datum[], folder: string, types: ReadonlyMap<string, string>): Component[] {
  const typeOf = (word: string | undefined): string | undefined =>
    types.get(word ?? "") ?? /^cl-source-file\.(\w+)$/.exec(word ?? "")?.[1];
  const visit = (own: Datum[], parent: string, outer: { type: string; unmet?: string }): Component[] => {
    const usualType = typeOf(designatedName(valuesOf(own, "default-component-class")[0])) ?? outer.type;
    return inLoadOrder(valuesOf(own, "components").flatMap(allItemsOf)).flatMap((component) => {
      const [, designator, ...settings] = itemsOf(component);
      const kind = headOf(component) ?? "";
      const [feature] = valuesOf(settings, "if-feature");
      const unmet =
        outer.unmet ??
        component.unmet ??
        (feature && !judge(feature).holds ? `#+${print(feature).replace(/:/g, "")}` : undefined);
      const path = posix.join(parent, pathnameIn(settings) ?? componentName(designator) ?? "");
      if (kind === "module" || valuesOf(settings, "components").length > 0)
        return visit(settings, path, { type: usualType, unmet });
      if (NO_LISP.test(kind) || !designator) return [];
      const type = stringOf(valuesOf(settings, "type")[0])?.value ?? typeOf(kind) ?? usualType;
      return [{ file: /\.(lisp|lsp|cl)$/.test(path) || path.endsWith(`.${type}`) ? path : `${path}.${type}`, unmet }];
    });
  };
  return visit(options, folder, { type: "lisp" });
}

/** From `(defclass my-file (cl-source-file) ((type :initform "cl")))` and its like. */
export function sourceTypesIn(forms: Datum[]): Map<string, string> {
  const types = new Map<string, string>();
  for (const form of forms.filter((each) => headOf(each) === "defclass")) {
    const [, name, , slots, ...options] = itemsOf(form);
    const slot = itemsOf(slots).find((each) => headOf(each) === "type");
    const [value] = [...valuesOf(itemsOf(slot), "initform"), ...valuesOf(options.flatMap(itemsOf), "type")];
    const type = stringOf(value)?.value;
    if (type !== undefined) types.set(designatedName(name) ?? "", type);
  }
  return types;
}

function pathnameIn(options: Datum[]): string | undefined {
  const [value] = valuesOf(options, "pathname");
  return stringOf(value?.type === "prefixed" ? value.datum : unquoted(value))?.value;
}

/** Each after those that it depends on, and otherwise as they are written. */
function inLoadOrder(components: Datum[]): Datum[] {
  const byName = new Map(components.map((component) => [componentName(itemsOf(component)[1]), component]));
  return dependenciesFirst(components, (component) =>
    dependenciesIn(itemsOf(component).slice(2)).flatMap((name) => byName.get(name) ?? []),
  );
}

/** `items` and all that they need, each once. A cycle is cut where it closes. */
export function dependenciesFirst<Item>(items: Item[], needsOf: (item: Item) => Item[]): Item[] {
  const ordered = new Set<Item>();
  const entered = new Set<Item>();
  const pending = items.toReversed().map((item) => ({ item, isReady: false }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.isReady) ordered.add(next.item);
    if (entered.has(next.item)) continue;
    entered.add(next.item);
    pending.push({ item: next.item, isReady: true });
    for (const item of needsOf(next.item).toReversed()) pending.push({ item, isReady: false });
  }
  return [...ordered];
}
