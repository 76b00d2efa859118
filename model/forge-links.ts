// Links to a file on a forge.
import { urlOf } from "./urls.js";

/** `anchor` names lines as most forges do: `L12` or `L12-L15`. */
export function forgeLink(sourceRoot: string, file: string, anchor?: string): string {
  const root = sourceRoot.endsWith("/") ? sourceRoot : `${sourceRoot}/`;
  const [, first, last] = /^L(\d+)(?:-L?(\d+))?$/.exec(anchor ?? "") ?? [];
  if (first === undefined || !/^https?:\/\/(www\.)?bitbucket\.org\//.test(root)) return root + urlOf(file, anchor);
  return `${root}${urlOf(file)}#lines-${first}${last === undefined ? "" : `:${last}`}`;
}
