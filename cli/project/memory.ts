// What earlier extractions found, kept for as long as the files behind it stay the same.
import type { Diagnostic } from "../../model/diagnostics.js";

interface Finding {
  diagnostics: readonly Diagnostic[];
}

export class Memory {
  private readonly kept = new Map<string, { finding: Finding; files: readonly string[] }>();

  recall<Found extends Finding>(key: string): Found | undefined {
    return this.kept.get(key)?.finding as Found | undefined;
  }

  /** `files` are the absolute paths of all that was read to find it. */
  keep<Found extends Finding>(key: string, finding: Found, files: readonly string[]): Found {
    this.kept.set(key, { finding, files });
    return finding;
  }

  /** Forgets what came from the file at `path`. Returns whether there was any. */
  forget(path: string): boolean {
    const before = this.kept.size;
    for (const [key, { files }] of this.kept) if (files.includes(path)) this.kept.delete(key);
    return this.kept.size < before;
  }

  /** A new file may be the one that was missed: a module to load, or an image. */
  forgetFaulty(): void {
    for (const [key, { finding }] of this.kept) {
      if (finding.diagnostics.some(({ severity }) => severity !== "note")) this.kept.delete(key);
    }
  }

  files(): Set<string> {
    return new Set([...this.kept.values()].flatMap(({ files }) => files));
  }
}
