// The resolver's answers, as links from one output file.
import type { Documentation, Entry, Language, Page } from "../../model/documentation.js";
import { type ExternalNames, Names } from "../../model/names.js";
import { pageFile } from "../../model/urls.js";
import type { Addresses } from "./addresses.js";
import { remembered } from "./remembered.js";

export interface NameLink {
  href: string;
  builtin: boolean;
}

export type LinkName = (name: string, context: string | undefined, subjects?: readonly Entry[]) => NameLink | undefined;

/** Links the names of one page. */
export interface Linker {
  linkName: LinkName;
  mayBeEntry(name: string): boolean;
  /** For the HTML of the words that can mean no entry. All pages of a language share it. */
  otherWords: Map<string, string>;
}

export class NameLinks {
  private readonly names: Names;
  private readonly otherWords = new Map<Language, Map<string, string>>();

  constructor(
    documentation: Documentation,
    private readonly addresses: Addresses,
    external?: ExternalNames,
  ) {
    this.names = new Names(documentation, external);
  }

  /** Links for the names in `page`, as the output file `file` writes them. */
  linker(page: Page, file: string): Linker {
    const inSource = file !== pageFile(page);
    const linkName: LinkName = (name, context, subjects) => {
      const target = this.names.link(name, { page, context, subjects, inSource });
      if (typeof target !== "object") return target ? { href: target, builtin: !name.includes(":") } : undefined;
      const href = this.addresses.linkTo(file, pageFile(target.page), target.entry.anchors[0]);
      return { href, builtin: target.page.kind === "manual" };
    };
    return {
      linkName,
      mayBeEntry: (name) => this.names.mayBeEntry(name),
      otherWords: remembered(this.otherWords, page.language, () => new Map()),
    };
  }
}
