// Links to the source on a forge.
import type { Documentation, Project } from "../model/documentation.js";
import { forgeLink } from "../model/forge-links.js";
import { isSafeUrl, sourcePageFile } from "../model/urls.js";

/** Where an input file can be read on the project's forge. */
export function forgeUrl({ sourceRoot }: Project, file: string, anchor?: string): string | undefined {
  return sourceRoot && isSafeUrl(sourceRoot) && !file.startsWith("../")
    ? forgeLink(sourceRoot, file, anchor)
    : undefined;
}

/** Prose may link to a source page, which only the HTML site has. Other outputs lead to the forge instead. */
export class SourceLinks {
  private readonly project: Project;
  /** Input files, by their source page. */
  private readonly inputs: Map<string, string>;

  constructor({ project, pages }: Documentation) {
    this.project = project;
    this.inputs = new Map(pages.map((page) => [sourcePageFile(page), page.file]));
  }

  has(sourcePage: string): boolean {
    return this.inputs.has(sourcePage);
  }

  /** The same line on the forge. Undefined if the project has none. */
  onForge({ file, anchor }: { file: string; anchor?: string }): string | undefined {
    return forgeUrl(this.project, this.inputs.get(file)!, anchor);
  }
}
