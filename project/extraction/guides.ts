// The guides of a project.
import { resolve } from "node:path";
import { type GuideOptions, type Guides, readGuides } from "../../extractor/guides/index.js";
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Page } from "../../model/documentation.js";
import { hasSourcePage } from "../../model/urls.js";
import type { ExtractionCache } from "../cache/extraction-cache.js";
import type { Inputs } from "../finding/inputs.js";
import { readProjectFile } from "./sources.js";

export async function extractGuides(
  { root, guides: names }: Inputs,
  { pages, ...options }: Pick<GuideOptions, "sourceRoot" | "sourcePages"> & { pages: Page[] },
  cache: ExtractionCache,
): Promise<Guides> {
  if (names.length === 0) return { pages: [], images: [], diagnostics: [] };
  const linkable = pages.map((page) => [
    ...[page.path, page.file, page.language, hasSourcePage(page)],
    page.modules.map(({ context }) => context),
  ]);
  const paths = names.map((file) => resolve(root, file));
  const { images, ...guides } = await cache.through("guides", [names, linkable, options], paths, async () => {
    const unread: Diagnostic[] = [];
    const files = names.flatMap((file) => {
      const bytes = readProjectFile(root, file, (found) => unread.push(found));
      return bytes ? [{ file, bytes }] : [];
    });
    const read = await readGuides(files, { root, pages, ...options });
    return {
      filesRead: read.images.map(({ path }) => resolve(root, path)),
      ...read,
      images: read.images.map(({ path, bytes }) => ({ path, base64: Buffer.from(bytes).toString("base64") })),
      diagnostics: [...unread, ...read.diagnostics],
    };
  });
  return { ...guides, images: images.map(({ path, base64 }) => ({ path, bytes: Buffer.from(base64, "base64") })) };
}
