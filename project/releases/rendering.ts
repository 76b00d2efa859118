// The files of all versions, as one output. A site's pages also get the menu of versions and the page of changes.
import { changesPage, type ReleaseChanges } from "../../checks/diff/page.js";
import type { Asset } from "../../emitters/html/options.js";
import type { RenderCache } from "../../emitters/html/render-cache.js";
import { outlineOf } from "../../emitters/html/version-menu.js";
import { isAbsoluteUrl, urlOf } from "../../model/urls.js";
import script from "../../themes/script/versions.ts?script";
import style from "../../themes/versions.css?text";
import type { EmitterOptions, Formatter } from "../output/emitting.js";
import type { Version } from "./history.js";

type Files = ReturnType<Formatter["render"]>;

interface PlacedVersion extends Version {
  /** With a closing slash; empty for the current version. */
  folder: string;
}

/** `versions` start with the oldest, and end with the working tree. */
export function* renderVersions(versions: readonly Version[], formatter: Formatter, cache?: RenderCache): Files {
  const placed = versions
    .toReversed()
    .map((version, index) => ({ ...version, folder: index === 0 ? "" : `${version.name}/` }));
  const isSite = formatter.format === "html";
  const all = isSite ? withChangesPages(placed) : placed;
  const { sourcePages } = formatter.options;
  const outlines = isSite
    ? all.map(({ name, folder, documentation }) => outlineOf(name, folder, documentation, sourcePages))
    : [];
  for (const [own, version] of all.entries()) {
    const options = isSite
      ? {
          ...assetsFor(version, formatter.options),
          versions: { all: outlines, own },
          cache: cache && cacheWithin(version.folder, cache),
        }
      : {};
    for (const file of formatter.render(version, options)) yield { ...file, path: version.folder + file.path };
  }
}

/** The emitter knows a file by its path in the version's folder, and the cache by that in the whole output. */
function cacheWithin(folder: string, cache: RenderCache): RenderCache {
  return {
    digest: (text) => cache.digest(text),
    get: (path) => cache.get(folder + path),
    set: (path, record) => cache.set(folder + path, record),
    keep: (path) => cache.keep(folder + path),
  };
}

function assetsFor({ folder }: PlacedVersion, { css = [], js = [] }: EmitterOptions): Partial<EmitterOptions> {
  // A user's file that lies in the output folder is linked where it is.
  const located = (asset: Asset | string): Asset | string =>
    typeof asset === "string" && !isAbsoluteUrl(asset) ? wayOutOf(folder) + asset : asset;
  return {
    css: [{ path: "theme/versions.css", content: style }, ...css.map(located)],
    js: [{ path: "theme/versions.js", content: script }, ...js.map(located)],
  };
}

function wayOutOf(folder: string): string {
  return folder.replace(/[^/]+/g, "..");
}

/** Each version lists its own changes and those before it. */
function withChangesPages(versions: readonly PlacedVersion[]): PlacedVersion[] {
  const paths = new Set(
    versions.flatMap(({ documentation }) => documentation.pages.map(({ path }) => path.toLowerCase())),
  );
  let path = "api-changes";
  while (paths.has(path)) path += "-";
  return versions.map((version, own) => {
    const { documentation, folder } = version;
    const releases = versions.slice(own).map((_, index) => changesOf(versions, own + index, wayOutOf(folder)));
    // The working tree is worth a heading only if it differs from the last release.
    const page = changesPage(path, own === 0 && releases[0]!.changes?.length === 0 ? releases.slice(1) : releases);
    const at = documentation.pages.findLastIndex(({ kind }) => kind === "guide") + 1;
    return { ...version, documentation: { ...documentation, pages: documentation.pages.toSpliced(at, 0, page) } };
  });
}

/** A name is linked in the version that changed it, or in the last one that had it. */
function changesOf(versions: readonly PlacedVersion[], index: number, top: string): ReleaseChanges {
  const { name, changes, documentation } = versions[index]!;
  const linked = changes?.map((change) => {
    const { folder } = versions[change.change === "removed" ? index + 1 : index]!;
    return change.url === undefined ? change : { ...change, url: top + urlOf(folder) + change.url };
  });
  return { name: index === 0 && documentation.project.version === undefined ? "Unreleased" : name, changes: linked };
}
