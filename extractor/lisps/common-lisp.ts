// Goes through a Common Lisp file's forms, keeping track of the current package.
import { bodyOfWrapper, COMMON_LISP_FORMS } from "./common-lisp-forms.js";
import { allItemsOf, designatedName, headOf, itemsOf, nameOf, optionsOf, unquoted, type Datum } from "./datum.js";
import {
  documentationOption,
  isDefiningWord,
  place,
  readUnknownForm,
  type LispDefinition,
  type Meaning,
} from "./definitions.js";
import { expand, localMacrosOf, type LocalMacro } from "./local-macros.js";
import type { Package, Packages } from "./packages.js";
import type { Unit } from "./unit.js";

interface FormContext {
  unmet?: string;
  macros: ReadonlyMap<string, LocalMacro>;
  /** The call of a local macro whose expansion this is. */
  call?: Datum;
}

/** `unmetByFile` is the condition that keeps the whole file from a common implementation. */
export function commonLispDefinitions(unit: Unit, packages: Packages, unmetByFile?: string): LispDefinition[] {
  const definitions: LispDefinition[] = [];
  let scope: string | undefined;
  const meaningsOf = (head: string, form: Datum): Meaning[] => {
    const items = itemsOf(form).slice(1);
    if (head === "defpackage" || head === "define-package")
      return readPackage(allItemsOf(form).slice(1), unit, packages);
    if (head === "in-package") scope = designatedName(items[0]) ?? scope;
    if (head === "export" && unquoted(items[0]) !== items[0]) {
      const names = unquoted(items[0])!;
      const target = packages.named(designatedName(items[1]) ?? scope ?? "cl-user");
      addExports(target, names.type === "list" ? allItemsOf(names) : [names], unit, packages);
    }
    const known = COMMON_LISP_FORMS.get(head);
    if (known) return known(items);
    return isDefiningWord(head) && head !== "defsystem" ? readUnknownForm(head, items) : [];
  };
  const visit = (form: Datum, outer: FormContext): void => {
    const unmet = form.unmet ?? outer.unmet;
    const head = headOf(form) ?? "";
    const body = bodyOfWrapper(form);
    if (body) {
      const macros = head === "macrolet" ? new Map([...outer.macros, ...localMacrosOf(form)]) : outer.macros;
      return body.forEach((inner) => visit(inner, { ...outer, unmet, macros }));
    }
    const macro = outer.call ? undefined : outer.macros.get(head);
    const expansion = macro && expand(macro, form);
    const count = definitions.length;
    if (expansion) visit(expansion, { ...outer, unmet, call: form });
    if (definitions.length > count) return;
    const meanings = macro && head === "def" ? readUnknownForm(head, itemsOf(form).slice(1)) : meaningsOf(head, form);
    for (const meaning of meanings) {
      const placed = outer.call
        ? place({ ...meaning, part: undefined }, outer.call, unit, scope)
        : place(meaning, form, unit, scope);
      definitions.push({ ...placed, unmet });
    }
  };
  for (const form of allItemsOf(unit.forms)) visit(form, { unmet: unmetByFile, macros: new Map() });
  return definitions;
}

/** `defpackage`, and UIOP's `define-package`. */
function readPackage([designator, ...options]: Datum[], unit: Unit, packages: Packages): Meaning[] {
  const name = designatedName(designator);
  if (name === undefined) return [];
  const namesIn = (items: Datum[]): string[] => items.flatMap((item) => designatedName(item) ?? []);
  const all = (...keys: string[]): Datum[] => keys.flatMap((key) => optionsOf(options, key).flat());
  const defined = packages.named(name);
  defined.isDefined = true;
  const nicknames = namesIn(all("nicknames"));
  for (const nickname of nicknames) packages.addNickname(nickname, name);
  defined.uses = namesIn(all("use", "mix", "use-reexport", "mix-reexport").filter(({ unmet }) => !unmet));
  for (const option of [...optionsOf(options, "import-from"), ...optionsOf(options, "shadowing-import-from")]) {
    const [from, ...imported] = namesIn(option);
    if (!option[0]?.unmet) for (const symbol of imported) defined.imports.set(symbol, from!);
  }
  for (const symbol of namesIn(all("shadow"))) defined.imports.set(symbol, name);
  for (const from of namesIn(all("reexport", "use-reexport", "mix-reexport"))) {
    defined.reexports.push({ from, unit, start: designator!.start });
  }
  addExports(defined, all("export"), unit, packages);
  const facts: Meaning["facts"] = [
    ["Nicknames", nicknames],
    ["Uses", defined.uses],
  ];
  return [{ symbol: { name }, kind: "package", namespace: "package", docstring: documentationOption(options), facts }];
}

function addExports(target: Package, designators: Datum[], unit: Unit, packages: Packages): void {
  for (const designator of designators) {
    const { start } = designator;
    const name = designatedName(designator);
    if (name === undefined) packages.computedExports ??= { unit, start };
    else if (nameOf(designator) !== ".") target.exports.set(name, { local: name, unit, start });
  }
}
