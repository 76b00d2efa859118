// Takes one file out of a zip archive. Pandoc can extract a document's images too, but not inside its sandbox.
import { unzipSync, type UnzipFileInfo } from "fflate";

/** The member whose path ends in `name`, unless there is none, it is damaged, or it is over `maxSize` bytes. */
export function readFromZip(archive: Uint8Array, name: string, maxSize: number): Uint8Array | undefined {
  const ending = `/${name.replace(/^(\.\.?\/)+/, "")}`;
  let matches = 0;
  // A member is never inflated beyond the size that it states.
  const filter = (member: UnzipFileInfo): boolean =>
    `/${member.name}`.endsWith(ending) && matches++ === 0 && member.originalSize <= maxSize;
  try {
    return Object.values(unzipSync(archive, { filter }))[0];
  } catch {
    return undefined;
  }
}
