// Everything that the shell's look-ups cover. A source is read only when the cache has no answer for it.
import { inAnyContext } from "../../model/names.js";
import { unknownName } from "../search.js";
import type { HelpData } from "../cache/help-cache.js";
import type { Listing, Topic, Topics } from "../topic.js";
import { withoutControls } from "../../model/diagnostics.js";
import type { StatusDisplay } from "./project-topics.js";
import { helpSources, type HelpSource } from "./sources.js";

export class HelpLookup {
  private readonly sources = [...helpSources()];

  constructor(private readonly display: StatusDisplay) {}

  /** The topics of the first source that has any that `counts`. */
  async named(name: string, counts: (topic: Topic) => boolean = () => true): Promise<Topic[]> {
    for (const source of this.sources) {
      const found = (await this.ask(source, (topics) => topics.named(name))).filter(counts);
      if (found.length > 0) return found;
    }
    return [];
  }

  async listings(): Promise<Listing[]> {
    const all: Listing[][] = [];
    for (const source of this.sources) all.push(await this.ask(source, (topics) => topics.listings()));
    return all.flat();
  }

  /**
   * Like `named`, but a name may lack its context if only one defines it, and `:area` gives the method of each class.
   * Says on standard error when there is none.
   */
  async find(written: string): Promise<Topic[]> {
    const name = written.replace(/^'(?=.)/, "").replace(/^MAIN:(?=.)/, "");
    const exact = /^:./.test(name) ? await this.methods(name) : await this.named(name);
    if (exact.length > 0) return exact;
    const names = (await this.listings()).flatMap((listing) => (listing.isInherited ? [] : listing.name));
    const qualified = inAnyContext(names, name);
    if (qualified.length === 1) return this.named(qualified[0]!);
    process.stderr.write(`nldoc: ${withoutControls(unknownName(name, names))}\n`);
    return [];
  }

  /** Those of the first source that has any. What a class defines comes before what one inherits. */
  private async methods(name: string): Promise<Topic[]> {
    for (const source of this.sources) {
      const found = await this.ask(source, (topics) => {
        const names = topics.listings().map((listing) => listing.name);
        return inAnyContext(names, name).map((each) => topics.named(each)[0]!);
      });
      const methods = found.filter(({ entry }) => entry.syntax.length > 0 || entry.inheritedFrom);
      if (methods.length > 0)
        return methods.sort((a, b) => Number(!b.entry.inheritedFrom) - Number(!a.entry.inheritedFrom));
    }
    return [];
  }

  private async ask<Answer>(source: HelpSource, question: (topics: Topics) => Answer): Promise<Answer> {
    return source.cache.get(question) ?? question(source.cache.put(await this.read(source)));
  }

  private async read(source: HelpSource): Promise<HelpData> {
    if (source.kind === "project")
      return (await import("./project-topics.js")).readProject(source.folder, this.display);
    const { readBuiltins, readStandardModules } = await import("../installed-topics.js");
    return (source.kind === "builtins" ? readBuiltins : readStandardModules)(source.installation);
  }
}
