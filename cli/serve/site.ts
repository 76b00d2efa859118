// The files of a build, each made when a browser first asks for it.
import type { OutputFile } from "../../emitters/emitter.js";
import { HtmlSite } from "../../emitters/html/index.js";
import { Theme } from "../../emitters/html/theme.js";
import { pageFile, sourcePageFile } from "../../model/urls.js";
import { withImages } from "../../project/output/emitting.js";
import type { Build } from "../../project/watching/live-project.js";

export class LazySite {
  private readonly html: HtmlSite;
  private readonly made = new Map<string, OutputFile["content"]>();
  private hasSharedFiles = false;

  /** What `previous` worked out is used again, where that still holds. */
  constructor(
    private readonly build: Build,
    previous?: LazySite,
  ) {
    const { formatter, project } = build;
    const options = withImages(formatter.options, project.images);
    this.html = new HtmlSite(
      project.documentation,
      options,
      previous?.build.formatter === formatter ? previous.html : undefined,
    );
    this.keep(new Theme(options).files);
  }

  file(path: string): OutputFile["content"] | undefined {
    if (this.made.has(path)) return this.made.get(path);
    const page = this.build.project.documentation.pages.find((page) =>
      [pageFile(page), sourcePageFile(page)].includes(path),
    );
    if (page) this.keep(this.html.pageFiles(page));
    if (!this.made.has(path) && !this.hasSharedFiles) {
      this.keep(this.html.sharedFiles());
      this.hasSharedFiles = true;
    }
    return this.made.get(path);
  }

  private keep(files: Iterable<OutputFile>): void {
    for (const { path, content } of files) this.made.set(path, content);
  }
}
