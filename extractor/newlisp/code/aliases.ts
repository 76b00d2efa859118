// A variable that holds a context is another name for it: with `(constant 'DF Dragonfly)`, DF:die is Dragonfly:die.
import { contextOf, MAIN, termOf } from "./forms.js";
import type { Outline } from "./outline.js";

/** The context that each alias stands for. */
export type Aliases = ReadonlyMap<string, string>;

/** `name`, with the context's own name in place of an alias. */
export function withoutAlias(name: string, aliases: Aliases): string {
  const context = aliases.size === 0 ? undefined : aliases.get(contextOf(name) ?? MAIN);
  return context === undefined ? name : `${context}:${termOf(name)}`;
}

/** The names in MAIN that are only ever given one other symbol's value, with that symbol. */
export function possibleAliases({ definitions }: Outline): Map<string, string> {
  const found = new Map<string, string>();
  for (const { name, sameAs } of definitions) {
    if (sameAs !== undefined && sameAs !== name && sameAs !== MAIN && contextOf(name) === undefined)
      found.set(name, sameAs);
  }
  if (found.size > 0) for (const { name, sameAs } of definitions) if (found.get(name) !== sameAs) found.delete(name);
  return found;
}

/** The contexts that a file opens, makes, or defines something in. */
function contextsOf({ contexts, definitions }: Outline): Set<string> {
  const names = definitions.map(({ name, kind }) => (kind === "context" ? name : (contextOf(name) ?? MAIN)));
  return new Set([...contexts.map(({ name }) => name), ...names].filter((name) => name !== MAIN));
}

export function withOwnAliases(outline: Outline): Outline {
  const possible = possibleAliases(outline);
  if (possible.size === 0) return outline;
  const contexts = contextsOf(outline);
  return withAliases(
    outline,
    new Map([...possible].filter(([, target]) => contexts.has(target) && !possible.has(target))),
  );
}

/** The outline with every name under its context's own name. */
export function withAliases(outline: Outline, aliases: Aliases): Outline {
  if (aliases.size === 0) return outline;
  const own = (context: string): string => aliases.get(context) ?? context;
  return {
    ...outline,
    aliases: new Map([...outline.aliases, ...aliases]),
    definitions: outline.definitions.map((defined) => ({ ...defined, name: withoutAlias(defined.name, aliases) })),
    contexts: outline.contexts.map((opened) => ({ ...opened, name: own(opened.name) })),
    docForms: outline.docForms.map((docForm) => ({ ...docForm, context: own(docForm.context) })),
    subclasses: outline.subclasses.map((subclass) => ({ ...subclass, parent: own(subclass.parent) })),
  };
}
