// While a file is half-typed, its page and those that depend on it stay as they were.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Page } from "../../model/documentation.js";
import type { ExtractedProject } from "../extraction/project.js";

export interface Shown {
  project: ExtractedProject;
  /** The first fault of each file whose page is an earlier one. */
  faults: Diagnostic[];
}

export class LastGoodPages {
  private good = new Map<string, Page>();

  /** `project`, with earlier pages in place of those that a fault has spoilt, and without what follows from it. */
  shownFor(project: ExtractedProject): Shown {
    const { documentation, diagnostics } = project;
    const broken = new Map<string, Diagnostic>();
    for (const found of diagnostics)
      if (found.code === "syntax" && !broken.has(found.file)) broken.set(found.file, found);
    const faults = [...broken.values()].filter(({ file }) => this.good.has(file));
    const held = this.withDependents(faults.map(({ file }) => file));
    const pages = documentation.pages.map((page) => (held.has(page.file) ? this.good.get(page.file)! : page));
    const sound = pages.filter(({ file }) => held.has(file) || !broken.has(file));
    this.good = new Map(sound.map((page) => [page.file, page]));
    if (held.size === 0) return { project, faults };
    const others = diagnostics.filter(({ file }) => !held.has(file));
    return { project: { ...project, documentation: { ...documentation, pages }, diagnostics: others }, faults };
  }

  private withDependents(files: string[]): Set<string> {
    const found = new Set(files);
    for (const file of found) {
      for (const { needs = [], loads = [], file: dependent } of this.good.values()) {
        if (needs.includes(file) || loads.includes(file)) found.add(dependent);
      }
    }
    return found;
  }
}
