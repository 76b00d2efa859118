// The page that lists each release's changes.
import type { ElementContent } from "hast";
import type { Block, Page } from "../../model/documentation.js";
import { createModule } from "../../model/entries.js";
import { element, prose, text } from "../../model/prose.js";
import { type Change, describe, sectionsOf } from "./change.js";

export interface ReleaseChanges {
  name: string;
  /** Absent for the oldest release. Their URLs count from the page. */
  changes?: Change[];
}

/** `releases` start with the newest. */
export function changesPage(path: string, releases: readonly ReleaseChanges[]): Page {
  const body = releases.flatMap(({ name, changes }): Block[] => [
    { type: "heading", depth: 2, title: name, anchors: [name.replace(/\s/g, "-")] },
    { type: "prose", prose: prose(contentOf(changes)) },
  ]);
  return { kind: "guide", path, file: "", language: "newlisp", modules: [createModule({ name: "API changes", body })] };
}

function contentOf(changes: Change[] | undefined): ElementContent[] {
  if (!changes?.length) return [element("p", [text(changes ? "No change of the API." : "The first release.")])];
  return sectionsOf(changes).flatMap((section) => [
    element("p", [element("strong", [text(section.title)])]),
    element("ul", section.changes.map(itemOf)),
  ]);
}

function itemOf(change: Change): ElementContent {
  // Not `code`, which would be linked to whatever has that name today.
  const [head, ...words] = describe(change).map((part) =>
    typeof part === "string" ? text(part) : element("samp", [text(part.code)]),
  );
  return element("li", [change.url === undefined ? head! : element("a", [head!], { href: change.url }), ...words]);
}
