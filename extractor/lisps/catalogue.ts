// Gathers all that a project says of each name, wherever it stands.
import { SLOT_FUNCTION, type LispDefinition } from "./definitions.js";
import { groupBy } from "../collections.js";
import type { Packages } from "./packages.js";

/** What becomes one entry. */
export interface CataloguedName {
  /** As a caller writes it: `package:name`, or `(setf package:name)`. */
  name: string;
  /** The name without its `setf`. */
  symbol: string;
  context?: string;
  visibility?: "exported" | "internal";
  /** The first decides the entry's kind and place. */
  definitions: LispDefinition[];
}

/** Standard generic functions, to which a library adds methods without owning them. */
const STANDARD_GENERICS = new Set(
  `allocate-instance change-class describe-object documentation initialize-instance make-instance make-load-form
   no-applicable-method no-next-method print-object reinitialize-instance shared-initialize slot-missing slot-unbound
   update-instance-for-different-class update-instance-for-redefined-class`.split(/\s+/),
);

export type Identity = Omit<CataloguedName, "definitions">;

export function identityOf(definition: LispDefinition, packages: Packages): Identity {
  const { symbol, scope, namespace, unit } = definition;
  if (namespace === "system") return { name: symbol.name, symbol: symbol.name };
  if (namespace === "package") return { name: symbol.name, symbol: symbol.name, context: symbol.name };
  const isScheme = unit.language === "scheme";
  const isStandard = definition.kind === "method" && symbol.package === undefined && STANDARD_GENERICS.has(symbol.name);
  const found = isScheme || definition.isExport ? scope : isStandard ? "cl" : packages.homeOf(symbol, scope);
  const home = found === "cl-user" ? undefined : found;
  const qualified = isScheme || home === undefined ? symbol.name : `${home}:${symbol.name}`;
  const name = definition.isSetter ? `(setf ${qualified})` : qualified;
  if (home === undefined) return { name, symbol: qualified };
  if (packages.exports(home, symbol.name)) return { name, symbol: qualified, context: home, visibility: "exported" };
  // An addition to another library's name is filed under the package that makes it.
  const context = packages.named(home).isDefined || scope === undefined ? home : packages.nameOf(scope);
  return { name, symbol: qualified, context, visibility: packages.named(context).isDefined ? "internal" : undefined };
}

/** One subject for each name and file, except that an addition joins its definition in any file. */
export function subjectsOf(definitions: LispDefinition[], packages: Packages): CataloguedName[] {
  const inFile = new Map<string, CataloguedName>();
  const anywhere = new Map<string, CataloguedName>();
  const rank = ({ isAddition, unmet, kind }: LispDefinition): number =>
    (isAddition ? (SLOT_FUNCTION.test(kind) ? 2 : kind === "method" ? 4 : 6) : 0) + (unmet ? 1 : 0);
  for (const definition of definitions.toSorted((a, b) => rank(a) - rank(b))) {
    const identity = identityOf(definition, packages);
    const fileKey = `${definition.unit.file}\n${identity.name}`;
    const keys = [definition.namespace, "unknown"].map((namespace) => `${namespace}\n${identity.name}`);
    const joins = definition.isAddition || definition.unmet !== undefined;
    const elsewhere = joins ? (anywhere.get(keys[0]!) ?? anywhere.get(keys[1]!)) : undefined;
    const own = inFile.get(fileKey);
    const isOwnFit = own?.definitions[0]!.namespace === definition.namespace;
    const subject = (isOwnFit ? own : (elsewhere ?? own)) ?? { ...identity, definitions: [] };
    if (subject.definitions.push(definition) === 1) inFile.set(fileKey, subject);
    if (!anywhere.has(keys[0]!)) anywhere.set(keys[0]!, subject);
  }
  return [...inFile.values()];
}

/** Definitions for the exported names that have none: those that a macro made, and those that are passed on. */
export function exportsWithoutDefinition(definitions: LispDefinition[], packages: Packages): LispDefinition[] {
  const keyOf = (context: string | undefined, name: string): string => `${context}\n${name}`;
  const known = groupBy(
    definitions.filter(({ isSetter, namespace }) => !isSetter && namespace !== "package" && namespace !== "system"),
    (definition) => keyOf(identityOf(definition, packages).context, definition.symbol.name),
  );
  return packages.all().flatMap(({ name: scope, exports }) =>
    [...exports].flatMap(([name, { local, unit, start }]): LispDefinition[] => {
      if (known.has(keyOf(scope, name))) return [];
      const here = { symbol: { name }, unit, start, end: start, scope, isExport: true };
      const originals = known.get(keyOf(packages.homeOf({ name: local }, scope), local)) ?? [];
      if (originals.length === 0) return [{ ...here, kind: "symbol", namespace: "unknown" }];
      const aliasOf = identityOf(originals[0]!, packages).name;
      return originals.map(({ docstring, slots: _slots, ...original }) => ({
        ...original,
        ...here,
        aliasOf,
        docstring: docstring && { value: docstring.value, start },
      }));
    }),
  );
}
