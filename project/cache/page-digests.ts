// A digest of a page that costs far less than writing the page out.
//
// Relating copies only the parts of a cached page that it changes. So a page is told by the result that it came from,
// whose key is known, and by the parts that are not that result's own objects.
import { hash } from "node:crypto";
import type { Page } from "../../model/documentation.js";
import type { ExtractionCache } from "./extraction-cache.js";

export function pageDigests(cache: ExtractionCache): (page: Page) => string {
  const origins = new Map<string, { page: Page; identity: string }>();
  for (const { value, identity } of cache.results()) {
    const result = value as { page?: Page; extraction?: { page?: Page } };
    const page = result.page ?? result.extraction?.page;
    if (page) origins.set(page.file, { page, identity });
  }
  return (page) => {
    const origin = origins.get(page.file);
    return hash("sha1", JSON.stringify([origin?.identity, differenceOf(page, origin?.page)]), "base64");
  };
}

/** `value`, with 0 for each part that is the same part of `base`, and each new part in a list of its own. */
function differenceOf(value: unknown, base: unknown): unknown {
  if (value === base) return 0;
  if (!(value instanceof Object && base instanceof Object)) return [value ?? null];
  if (Array.isArray(value)) return { items: value.map((item, at) => differenceOf(item, (base as unknown[])[at])) };
  const fields: Record<string, unknown> = {};
  for (const [key, part] of Object.entries(value)) {
    if (part !== undefined) fields[key] = differenceOf(part, (base as Record<string, unknown>)[key]);
  }
  return { fields };
}
