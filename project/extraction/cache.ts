// What earlier extractions found, kept for as long as the files behind it stay the same.
import type { Diagnostic } from "../../model/diagnostics.js";
import { isInside, realPath } from "../paths.js";

interface Finding {
  diagnostics: readonly Diagnostic[];
}

interface Kept {
  finding: Finding;
  files: readonly string[];
  /** What else the finding depends on. */
  version: string;
}

export class ExtractionCache {
  private readonly kept = new Map<string, Kept>();

  get<Found extends Finding>(key: string, version: string = ""): Found | undefined {
    const kept = this.kept.get(key);
    return kept?.version === version ? (kept.finding as Found) : undefined;
  }

  /** `files` are the absolute paths of all that was read to find it. */
  set<Found extends Finding>(key: string, finding: Found, files: readonly string[], version: string = ""): Found {
    const underBothNames = new Set(files.flatMap((path) => [path, realPath(path)]));
    this.kept.set(key, { finding, files: [...underBothNames], version });
    return finding;
  }

  /** Forgets what came from the file or folder at `path`. Returns whether there was any. */
  forget(path: string): boolean {
    return this.forgetIf(({ files }) => files.some((file) => isInside(path, file)));
  }

  /** A new file may be one that was missed, such as a module to load or an image. */
  forgetComplaintsAbout(name: string): boolean {
    return this.forgetIf(({ finding }) => finding.diagnostics.some(({ message }) => message.includes(name)));
  }

  /** All that was read, under the given and the real paths. */
  files(): string[] {
    return [...new Set([...this.kept.values()].flatMap(({ files }) => files))];
  }

  private forgetIf(isStale: (kept: Kept) => boolean): boolean {
    const before = this.kept.size;
    for (const [key, kept] of this.kept) if (isStale(kept)) this.kept.delete(key);
    return this.kept.size < before;
  }
}
