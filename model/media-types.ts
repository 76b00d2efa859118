// The one table of MIME types.
import { lookup } from "mrmime";

/** Of a file, by its extension. */
export function mediaTypeOf(path: string): string {
  const extension = /\.([^./\\]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
  // The table has only registered types. Its look-up also finds the properties of all objects.
  const type: unknown = extension === "ico" ? "image/x-icon" : lookup(extension);
  return typeof type === "string" ? type : "application/octet-stream";
}
