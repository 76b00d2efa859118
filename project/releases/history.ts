// What a project's tags say about it: the documentation of each, what each changed, and when each name came.
import { type Api, apiOf } from "../../checks/diff/api.js";
import type { Change } from "../../checks/diff/change.js";
import { compareApis } from "../../checks/diff/compare.js";
import type { Documentation, Entry } from "../../model/documentation.js";
import type { ExtractedProject } from "../extraction/project.js";

export interface Version extends Pick<ExtractedProject, "documentation" | "images"> {
  name: string;
  /** Against the version before. Absent for the oldest. */
  changes?: Change[];
}

export class ReleaseHistory {
  /** The oldest first. */
  readonly versions: Version[] = [];
  private api?: Api;
  /** The names of the latest version, each with the release since which it has been there without a gap. */
  private since = new Map<string, string | undefined>();

  /** Adds the next version. Its new names say that they were added in `release`, if it is one. */
  add(name: string, release: string | undefined, { documentation, images }: Omit<Version, "name">): void {
    const api = apiOf(documentation);
    const changes = this.api && compareApis(this.api, api);
    const earlier = this.since;
    const fresh = this.api ? release : undefined;
    this.api = api;
    this.since = new Map();
    const dated = withEntries(documentation, (entry) => {
      const spellings = [entry.name, ...(entry.aliases ?? [])];
      const known = spellings.find((spelling) => earlier.has(spelling));
      const since = known === undefined ? fresh : earlier.get(known);
      for (const spelling of spellings) this.since.set(spelling, since);
      const isStated = entry.since !== undefined || entry.facts.some(({ label }) => /^since$/i.test(label));
      return since === undefined || isStated ? entry : { ...entry, since };
    });
    this.versions.push({ name, documentation: dated, images, changes });
  }
}

function withEntries(documentation: Documentation, change: (entry: Entry) => Entry): Documentation {
  const pages = documentation.pages.map((page) => ({
    ...page,
    modules: page.modules.map((module) => ({
      ...module,
      body: module.body.map((block) => ("entries" in block ? { ...block, entries: block.entries.map(change) } : block)),
    })),
  }));
  return { ...documentation, pages };
}
