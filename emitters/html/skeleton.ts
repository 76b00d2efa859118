// What a thread needs to know of a page that another one writes: enough for links to it, and for the sidebar.
import type { Entry, Page } from "../../model/documentation.js";
import { createEntry, createModule, entriesOfModule } from "../../model/entries.js";

/** JSON, since that crosses threads much faster than objects do. */
export type Skeleton = string;

type Bones = [page: Omit<Page, "modules">, modules: [name: string, entries: Target[]][]];
type Target = [
  name: string,
  kind: string,
  context: string | null,
  anchors: string[],
  documented: boolean,
  flags: string[],
];

export function skeletonOf({ modules, ...page }: Page): Skeleton {
  if (page.source !== undefined) page.source = "";
  const bones: Bones = [page, modules.map((module) => [module.name, entriesOfModule(module).map(targetOf)])];
  return JSON.stringify(bones);
}

function targetOf({ name, kind, context, anchors, documented, flags }: Entry): Target {
  return [name, kind, context ?? null, anchors, documented, flags];
}

/** A page that has only names. */
export function standInFor(skeleton: Skeleton): Page {
  const [page, modules] = JSON.parse(skeleton) as Bones;
  // A site has tens of thousands of these entries, so they share their empty parts.
  const blank = createEntry({
    name: "",
    kind: "",
    context: undefined,
    anchors: [],
    source: { file: page.file, line: 1 },
  });
  const entryOf = ([name, kind, context, anchors, documented, flags]: Target): Entry => ({
    ...blank,
    name,
    kind,
    context: context ?? undefined,
    anchors,
    documented,
    flags,
  });
  return {
    modules: modules.map(([name, targets]) =>
      createModule({ name, body: [{ type: "undocumented", entries: targets.map(entryOf) }] }),
    ),
    ...page,
  };
}
