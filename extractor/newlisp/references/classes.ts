// Tells a class from a module. Both are contexts, but `(:open thing)` hardly means a module's function.
import type { Entry } from "../../../model/documentation.js";

/** A class is made by `new`, or has a constructor, or a method that is shown as one. Gives the class's name. */
export function classShownBy({
  name,
  kind,
  context,
  definition,
  parent,
  subclasses,
  syntax,
}: Entry): string | undefined {
  if (kind === "context") return (definition ?? parent ?? subclasses) ? name : undefined;
  const isConstructor = kind === "function" && name === `${context}:${context}`;
  return isConstructor || syntax.some((pattern) => pattern.startsWith("(:")) ? context : undefined;
}

export function classesShownBy(entries: Iterable<Entry>): Set<string> {
  return new Set([...entries].flatMap((entry) => classShownBy(entry) ?? []));
}
