// What the reader refuses, so that its time and memory stay in line with its input.
import type { Element, Parents } from "hast";
import { UsageError } from "../model/diagnostics.js";
import { lineOf } from "./markup.js";

/** The manual has about 1 MiB and 16,000 elements. */
export const MAX_BYTES = 8 * 1024 * 1024;
export const MAX_ELEMENTS = 200_000;
export const MAX_DEPTH = 512;

export function checkSize(bytes: number, file: string): void {
  if (bytes > MAX_BYTES) throw new UsageError(`${file} is larger than the limit of ${MAX_BYTES >> 20} MiB for a page`);
}

export function tooManyElements(file: string): UsageError {
  return new UsageError(`${file} has more than the limit of ${MAX_ELEMENTS} elements for a page`);
}

export function tooDeep(file: string, line: number): UsageError {
  return new UsageError(`${file}:${line}: elements nest more than ${MAX_DEPTH} deep; close those that are left open`);
}

/** Every element below `node`, in document order. After this, a walk may recurse. */
export function checkedElementsOf(node: Parents, file: string, depth: number = 0, found: Element[] = []): Element[] {
  if (depth > MAX_DEPTH) throw tooDeep(file, lineOf(node));
  for (let index = 0; index < node.children.length; index++) {
    const child = node.children[index]!;
    if (child.type !== "element") continue;
    found.push(child);
    checkedElementsOf(child, file, depth + 1, found);
  }
  return found;
}
