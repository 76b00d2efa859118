// The data for the previews of linked names. It lies beside the pages, so no page changes with another's summary.
import type { Page } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";
import { summaryOf } from "../../model/prose.js";
import { encodeAnchor, pageFile } from "../../model/urls.js";
import { EXTERNAL_PREVIEWS_FILE, type Preview, previewsFile } from "../../themes/script/preview-data.js";
import type { Addresses } from "./addresses.js";
import { type LazyFile, lazyFile } from "./lazy-files.js";

export function pagePreviews(page: Page): LazyFile {
  return lazyFile(previewsFile(page.path), previewsOf(page));
}

export function singleFilePreviews(pages: readonly Page[], addresses: Addresses): LazyFile {
  const previews = pages.flatMap((page) => previewsOf(page, (anchor) => addresses.id(pageFile(page), anchor)!));
  return lazyFile(previewsFile(undefined), previews);
}

export function externalPreviews(previews: readonly Preview[] = []): LazyFile {
  return lazyFile(EXTERNAL_PREVIEWS_FILE, previews);
}

function previewsOf(page: Page, idOf = (anchor: string): string => anchor): Preview[] {
  return entriesOfPage(page).map(({ entry: { name, syntax, description, anchors } }) => [
    name,
    syntax,
    summaryOf(description),
    ...anchors.map((anchor) => encodeAnchor(idOf(anchor))),
  ]);
}
