// The prose of a page, piece by piece.
import type { Element } from "hast";
import type { Page, Prose } from "../../model/documentation.js";
import { proseOfEntry } from "../../model/entries.js";
import type { Scope } from "../../model/names.js";
import { elementsOf } from "../../model/prose.js";
import { hasBorrowedText } from "../borrowed-text.js";

/** Prose, with where it stands. */
interface Passage extends Scope {
  prose: Prose;
  line: number;
}

export interface PlacedElement extends Scope {
  element: Element;
  /** Where the prose that holds it starts. */
  line: number;
}

export function elementsOfPage(page: Page): PlacedElement[] {
  return passagesOf(page).flatMap(({ prose, ...place }) => elementsOf(prose).map((element) => ({ ...place, element })));
}

function passagesOf(page: Page): Passage[] {
  return page.modules.flatMap(({ context, description, facts, body }) => {
    const inModule = (prose: Prose): Passage => ({ page, context, prose, line: 1 });
    const inBody = body.flatMap((block) => {
      if (block.type === "prose") return [inModule(block.prose)];
      const entry = block.type === "entries" ? block.entries[0] : undefined;
      if (!entry || hasBorrowedText(entry)) return [];
      return proseOfEntry(entry).map((prose) => ({
        page,
        context: entry.context,
        subjects: [entry],
        prose,
        line: entry.commentLine ?? entry.source.line,
      }));
    });
    return [...(description ? [inModule(description)] : []), ...facts.map(({ value }) => inModule(value)), ...inBody];
  });
}
