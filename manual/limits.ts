// What the reader refuses, so that its time and memory stay in line with its input.
import type { Nodes } from "hast";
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

export function checkDepth(node: Nodes, file: string, depth: number = 0): void {
  if (!("children" in node)) return;
  if (depth > MAX_DEPTH) throw tooDeep(file, lineOf(node));
  for (const child of node.children) if (child.type === "element") checkDepth(child, file, depth + 1);
}
