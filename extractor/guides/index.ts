// A project's README and other documents become pages.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Language, Page } from "../../model/documentation.js";

export { guideFormatOf, isGuideFile } from "./formats.js";
export { siteTitleOf, withTitledFrontPage } from "./title.js";

export interface GuideFile {
  /** Relative to the project root, with `/` between folders. A file with no known extension is plain text. */
  file: string;
  bytes: Uint8Array;
}

export interface GuideOptions {
  /** The project's folder. Images are read from nowhere else. */
  root: string;
  /** The project's other pages. Links to their files lead to them. */
  pages?: (Pick<Page, "path" | "file" | "language" | "source"> & Partial<Pick<Page, "modules">>)[];
  /** Whether the site has source pages, for links such as `x.lsp#L12`. */
  sourcePages?: boolean;
  /** As in `Project`: where links to files that have no page lead. */
  sourceRoot?: string;
  /** Of code blocks that name none. By default, that of the first of `pages`. */
  language?: Language;
}

/** An image that the guides show, to be written into the site. */
export interface GuideImage {
  /** From the root of the site, with `/` between folders. */
  path: string;
  bytes: Uint8Array;
}

export interface Guides {
  /** The README first, with the path `index`; then the others in the given order, a folder's index before its files. */
  pages: Page[];
  images: GuideImage[];
  diagnostics: Diagnostic[];
  /** The absolute paths of the other files that were read or looked for: images, and the targets of links. */
  filesRead?: string[];
}

export async function readGuides(files: GuideFile[], options: GuideOptions): Promise<Guides> {
  if (files.length === 0) return { pages: [], images: [], diagnostics: [] };
  return (await import("./pages.js")).guidesOf(files, options);
}
