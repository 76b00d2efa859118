// Takes one file out of a zip archive. Pandoc can extract a document's images too, but not inside its sandbox.
import { inflateRawSync } from "node:zlib";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const DIRECTORY_ENTRY = 0x02014b50;
const STORED = 0;

/** The member whose path ends in `name`, unless there is none, it is damaged, or it is over `maxSize` bytes. */
export function readFromZip(archive: Uint8Array, name: string, maxSize: number): Uint8Array | undefined {
  const zip = Buffer.from(archive.buffer, archive.byteOffset, archive.byteLength);
  const ending = `/${name.replace(/^(\.\.?\/)+/, "")}`;
  try {
    let entry = zip.readUInt32LE(zip.lastIndexOf(END_OF_DIRECTORY) + 16);
    while (zip.readUInt32LE(entry) === DIRECTORY_ENTRY) {
      const nameEnd = entry + 46 + zip.readUInt16LE(entry + 28);
      if (`/${zip.toString("utf8", entry + 46, nameEnd)}`.endsWith(ending)) return contentOf(zip, entry, maxSize);
      entry = nameEnd + zip.readUInt16LE(entry + 30) + zip.readUInt16LE(entry + 32);
    }
    return undefined;
  } catch {
    return undefined;
  }
}

function contentOf(zip: Buffer, entry: number, maxSize: number): Uint8Array {
  const header = zip.readUInt32LE(entry + 42);
  const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
  const packed = zip.subarray(start, start + zip.readUInt32LE(entry + 20));
  return zip.readUInt16LE(entry + 10) === STORED ? packed : inflateRawSync(packed, { maxOutputLength: maxSize });
}
