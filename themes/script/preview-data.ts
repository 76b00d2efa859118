// What the build writes for the previews of names, and where.

/** `targets` are the anchors that lead to the name, or for a name on another site its URL. */
export type Preview = [name: string, patterns: string[], summary: string, ...targets: string[]];

/** Of the built-ins, where the site has no manual, and of the names in other projects' indices. */
export const EXTERNAL_PREVIEWS_FILE = "previews/external.js";

/** Of the names on the page with that path. A site in one file has no paths, and one such file. */
export function previewsFile(pagePath: string | undefined): string {
  return `previews/pages/${pagePath ?? "all"}.js`;
}
