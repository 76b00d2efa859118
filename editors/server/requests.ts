// The server's own requests, beyond the protocol. docs/editors.md describes them.

/** From `{ query }` to `SearchResult[]`. */
export const SEARCH = "nldoc/search";
/** From `{ name }` to Markdown, or null. */
export const ENTRY = "nldoc/entry";
/** From a document and a position to the URL of the entry or the page there, from the root of the site, or null. */
export const PAGE = "nldoc/page";

export interface SearchResult {
  name: string;
  summary: string;
}
