// The files of a build, each made when a browser first asks for it.
import type { OutputFile } from "../../emitters/emitter.js";
import { HtmlSite } from "../../emitters/html/index.js";
import { withImages } from "../../project/output/emitting.js";
import type { Build } from "../../project/watching/live-project.js";

export class LazySite {
  private readonly html: HtmlSite;
  private readonly made = new Map<string, OutputFile["content"]>();

  constructor({ formatter, project }: Build) {
    this.html = new HtmlSite(project.documentation, withImages(formatter.options, project.images));
  }

  file(path: string): OutputFile["content"] | undefined {
    const content = this.made.get(path) ?? this.html.file(path);
    if (content !== undefined) this.made.set(path, content);
    return content;
  }

  notFoundPage(path: string): string {
    return this.html.notFoundPage(path);
  }
}
