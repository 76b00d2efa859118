// Goes through Scheme files' forms, keeping track of the current library.
import { posix } from "node:path";
import { firstOf, headOf, itemsOf, nameOf, print, stringOf, type Datum } from "./datum.js";
import { isDefiningWord, place, readUnknownForm, type LispDefinition } from "./definitions.js";
import type { Packages } from "./packages.js";
import { SCHEME_FORMS } from "./scheme-forms.js";
import type { Unit } from "./unit.js";

export function schemeDefinitions(units: Unit[], packages: Packages): LispDefinition[] {
  const walk = new SchemeWalk(new Map(units.map((unit) => [unit.file, unit])), packages);
  // Libraries come first, so that the files which they include are read as a part of them.
  const hasLibrary = ({ forms }: Unit): boolean => forms.items.some((form) => LIBRARY.test(headOf(form) ?? ""));
  for (const unit of [...units.filter(hasLibrary), ...units]) walk.visitFile(unit, undefined, 0);
  return walk.definitions;
}

const LIBRARY = /^(define-library|library|module|define-module)$/;
const MAX_INCLUDE_DEPTH = 8;

class SchemeWalk {
  readonly definitions: LispDefinition[] = [];
  private readonly visited = new Set<Unit>();
  private includeDepth = 0;

  constructor(
    private readonly units: ReadonlyMap<string, Unit>,
    private readonly packages: Packages,
  ) {}

  visitFile(unit: Unit, scope: string | undefined, depth: number): void {
    if (this.visited.has(unit) || depth > MAX_INCLUDE_DEPTH) return;
    this.visited.add(unit);
    this.includeDepth = depth;
    // A file that exports without naming a library is a library of its own name.
    const exports = unit.forms.items.some((form) => /^(export|provide|define-public)$/.test(headOf(form) ?? ""));
    this.visitAll(unit.forms.items, unit, scope ?? (exports ? posix.parse(unit.file).name : undefined));
    this.includeDepth = depth - 1;
  }

  private visitAll(forms: Datum[], unit: Unit, outerScope: string | undefined): void {
    let scope = outerScope;
    for (const form of forms) {
      const head = headOf(form) ?? "";
      const items = itemsOf(form).slice(1);
      if (LIBRARY.test(head) && items[0]) {
        const library = this.readLibrary(form, unit);
        // Guile's module is the rest of its file.
        if (head === "define-module") scope = library;
        else this.visitAll(items.slice(1), unit, library);
      } else if (head === "begin" || head === "eval-when") this.visitAll(items, unit, scope);
      else if (head === "cond-expand")
        this.visitAll(
          items.flatMap((clause) => itemsOf(clause).slice(1)),
          unit,
          scope,
        );
      else if (/^include(-ci|-library-declarations)?$/.test(head)) this.include(items, unit, scope);
      else if (head === "export" || head === "provide") this.addExports(items, unit, scope);
      else if (isDefiningWord(head)) this.define(head, form, unit, scope);
    }
  }

  private readLibrary(form: Datum, unit: Unit): string {
    const [head, title, ...rest] = itemsOf(form);
    const name = print(title!);
    this.packages.named(name).isDefined = true;
    this.definitions.push(place({ symbol: { name }, kind: "library", namespace: "package" }, form, unit, name));
    // CHICKEN lists the exports after the name, and Guile after a keyword.
    if (nameOf(head) === "module") this.addExports(itemsOf(rest[0]), unit, name);
    rest.forEach((item, index) => {
      if (item.type === "symbol" && /^:?((re-)?export(-syntax)?|replace)$/.test(item.name)) {
        this.addExports(itemsOf(rest[index + 1]), unit, name);
      }
    });
    return name;
  }

  private include(names: Datum[], unit: Unit, scope: string | undefined): void {
    for (const name of names.flatMap((item) => stringOf(item)?.value ?? [])) {
      const included = this.units.get(posix.join(posix.dirname(unit.file), name)) ?? this.units.get(name);
      if (included) this.visitFile(included, scope, this.includeDepth + 1);
    }
  }

  private addExports(specifications: Datum[], unit: Unit, scope: string | undefined): void {
    if (scope === undefined) return;
    const library = this.packages.named(scope);
    for (const specification of specifications) {
      for (const [local, name] of exportedPairs(specification)) {
        library.isDefined = true;
        if (local && name) library.exports.set(name, { local, unit, start: specification.start });
      }
    }
  }

  private define(head: string, form: Datum, unit: Unit, scope: string | undefined): void {
    const items = itemsOf(form).slice(1);
    const known = SCHEME_FORMS.get(head);
    // An unknown form that is shaped like `(define (name …) …)` is read like it.
    const reader = known ?? (items[0]?.type === "list" ? SCHEME_FORMS.get("define") : undefined);
    for (const meaning of reader?.(items) ?? readUnknownForm(head, items)) {
      this.definitions.push(place(known ? meaning : { ...meaning, kind: head }, form, unit, scope));
    }
    if (head.endsWith("-public")) this.addExports([firstOf(items[0]) ?? form], unit, scope);
  }
}

/** The inner and outer name in `a`, `(rename a b)`, `(rename (a b) …)` and `(a . b)`. */
function exportedPairs(specification: Datum): (string | undefined)[][] {
  if (specification.type === "symbol") return [[specification.name, specification.name]];
  const [first, second, third] = itemsOf(specification);
  if (nameOf(second) === ".") return [[nameOf(first), nameOf(third)]];
  if (!/^rename(-out)?$/.test(nameOf(first) ?? "")) return [];
  const pairs = second?.type === "list" ? itemsOf(specification).slice(1).map(itemsOf) : [[second, third]];
  return pairs.map((pair) => pair.map(nameOf));
}
