// The markup that a project's settings name.
import type { LoadedMarkup } from "../../extractor/markup/index.js";

export async function markupNamed(name: string | undefined): Promise<LoadedMarkup | undefined> {
  return name === undefined ? undefined : (await import("../../extractor/markup/index.js")).loadMarkup(name);
}

/** Pandoc takes the passages of all files in one batch, so no file's result stands alone. */
export async function needsPandoc(name: string | undefined): Promise<boolean> {
  return name !== undefined && !(await import("../../extractor/markup/index.js")).isBuiltInMarkup(name);
}
