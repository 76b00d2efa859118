// The list of what nldoc wrote into a folder, by which a build tells its own files from the user's.
import { hash } from "node:crypto";
import { readOptionalText } from "../reading.js";

export const MANIFEST_FILE = ".nldoc-manifest";

const FORBIDDEN_PART = /(^|\/)(\.{0,2}|\.git|\.nldoc-[^/]*)(\/|$)|\0/i;

export interface Written {
  /** Each format keeps its own files, so that several can share a folder. */
  format: string;
  digest: string;
  path: string;
}

export function digestOf(content: string | Uint8Array): string {
  return hash("sha1", content).slice(0, 16);
}

/** One line of JSON a file, so that a build can add to the list as it goes. */
export function manifestLine({ format, digest, path }: Written): string {
  return `${JSON.stringify([format, digest, path])}\n`;
}

/** The first line gives the number of the others, so that a list which was cut short can be told. */
export function manifestText(listed: readonly Written[]): string {
  const count = { format: "manifest", digest: String(listed.length), path: MANIFEST_FILE };
  return [count, ...listed].map(manifestLine).join("");
}

/** A manifest of format 1 has no count, so only a broken line tells. */
export function isCutShort(text: string, listed: number): boolean {
  const count = /^\["manifest","(\d+)"/.exec(text)?.[1];
  return count === undefined ? !text.endsWith("\n") : Number(count) > listed;
}

export function readManifest(file: string): Written[] {
  return parseManifest(readOptionalText(file) ?? "");
}

/** Skips what is damaged, and any path that would leave the folder. */
export function parseManifest(text: string): Written[] {
  return text.split("\n").flatMap((line) => {
    try {
      const [format, digest, path] = JSON.parse(line) as string[];
      const sound = typeof format === "string" && typeof digest === "string" && typeof path === "string";
      return sound && isOutputPath(path) ? [{ format, digest, path }] : [];
    } catch {
      return [];
    }
  });
}

/** Whether `path` stays below the output folder, and clear of the files of git and of nldoc itself. */
export function isOutputPath(path: string): boolean {
  return !FORBIDDEN_PART.test(process.platform === "win32" ? path.replace(/[\\:]/g, "/") : path);
}
