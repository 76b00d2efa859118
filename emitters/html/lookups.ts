// All that one output file learns about other pages. The questions are noted, so that the render cache can tell
// whether the file would still be the same by asking them again.
import type { Entry, Page } from "../../model/documentation.js";
import type { LinkTarget, Scope } from "../../model/names.js";
import { pageFile, sourcePageFile } from "../../model/urls.js";
import { remembered } from "../../model/remembered.js";
import type { SiteContext } from "./site-context.js";

export interface NameLink {
  href: string;
  builtin: boolean;
}

/** Names that were asked about in one way: as written in a context, as an entry of a file, or as a source file. */
export type Questions = [kind: Kind, qualifier: string, names: string[]][];

type Kind = "written" | "entry" | "source";

export class Lookups {
  private readonly asked = new Map<Kind, Map<string, Set<string>>>();
  private readonly inSource: boolean;

  /** For the output file `file`, which shows the page `listed` or its source. */
  constructor(
    private readonly site: SiteContext,
    private readonly listed: Page,
    readonly file: string = pageFile(listed),
  ) {
    this.inSource = file !== pageFile(listed);
  }

  get page(): Page {
    return this.site.whole(this.listed);
  }

  /** The link for a name as prose or code writes it. */
  linkName(name: string, { context, subjects, phrase }: Omit<Scope, "page" | "inSource">): NameLink | undefined {
    this.note("written", context ?? "", name);
    const { page, inSource } = this;
    return this.linkTo(this.site.names.link(name, { page, context, subjects, phrase, inSource }), name);
  }

  /** The link to the entry with exactly this name, which `file` defines if it is given. */
  entryHref(name: Entry["name"], file?: string): string | undefined {
    this.note("entry", file ?? "", name);
    return this.linkTo(this.site.names.related(name, this.listed, file), name)?.href;
  }

  /** The link to the source page of an input file, if it has one. */
  sourceHref(file: string, anchor?: string): string | undefined {
    this.note("source", "", file);
    const page = this.site.sourcePages.get(file);
    return page && this.site.addresses.linkTo(this.file, sourcePageFile(page), anchor);
  }

  questions(): Questions {
    return [...this.asked].flatMap(([kind, groups]) =>
      [...groups].map(([qualifier, names]): Questions[number] => [kind, qualifier, [...names]]),
    );
  }

  /** A text that differs whenever an answer does. External names are options, which a cache does not outlast. */
  answers(questions: Questions): string {
    const { listed: page, inSource, site } = this;
    let answers = "";
    for (const [kind, qualifier, names] of questions) {
      const scope = { page, context: qualifier || undefined, inSource };
      for (const name of names) {
        if (kind === "source") answers += `${site.sourcePages.get(name)?.path}\n`;
        else if (site.names.mayBeEntry(name)) {
          const target =
            kind === "written" ? site.names.link(name, scope) : site.names.related(name, page, qualifier || undefined);
          if (typeof target === "object") {
            answers += `${kind} ${qualifier} ${name} ${target.page.kind} ${target.page.path} ${target.entry.anchors[0]}\n`;
          }
        }
      }
    }
    return answers;
  }

  private note(kind: Kind, qualifier: string, name: string): void {
    const groups = remembered(this.asked, kind, () => new Map<string, Set<string>>());
    remembered(groups, qualifier, () => new Set<string>()).add(name);
  }

  private linkTo(target: LinkTarget | undefined, name: string): NameLink | undefined {
    if (target === undefined) return undefined;
    if (typeof target === "string") return { href: target, builtin: !name.includes(":") };
    const href = this.site.addresses.linkTo(this.file, pageFile(target.page), target.entry.anchors[0]);
    return { href, builtin: target.page.kind === "manual" };
  }
}
