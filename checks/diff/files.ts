// Which files have moved, and whether a caller's `load` still reaches what it did.
import type { Api } from "./api.js";
import { type Change, phrase } from "./change.js";
import type { NameMatch } from "./matching.js";

export class FileMoves {
  /** By the old path. */
  private readonly newPaths = new Map<string, string>();
  /** The old files that no other loads, each under all the files that it loads, and under itself. */
  private readonly entryFiles = new Map<string, string[]>();
  private readonly reached = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly older: Api,
    private readonly newer: Api,
    matches: readonly NameMatch[],
  ) {
    this.findEntryFiles();
    this.findNewPaths(matches);
  }

  /** One change for each file that has moved as a whole. */
  changes(): Change[] {
    return Array.from(this.newPaths, ([name, file]) => {
      const breaks = this.entryFilesOf(name).some((entry) => entry === name || !this.reaches(entry, file));
      const details = [
        breaks ? phrase`has moved to ${file}, so a ${"load"} of it fails` : phrase`has moved to ${file}`,
      ];
      return {
        name,
        change: "moved",
        level: breaks ? "major" : "patch",
        kind: "file",
        details,
        source: { file, line: 1 },
      };
    });
  }

  /** Where the old file is now. */
  pathOf(file: string): string {
    return this.newPaths.get(file) ?? file;
  }

  /** Whether all who loaded `oldFile`, by itself or through another, now get `newFile`. */
  stillLoads(oldFile: string, newFile: string): boolean {
    return this.entryFilesOf(oldFile).every((entry) => this.reaches(entry, newFile));
  }

  private entryFilesOf(file: string): string[] {
    return this.entryFiles.get(file) ?? [file];
  }

  private reaches(oldEntry: string, newFile: string): boolean {
    const entry = this.pathOf(oldEntry);
    if (!this.reached.has(entry)) this.reached.set(entry, loadedBy(entry, this.newer));
    return this.reached.get(entry)!.has(newFile);
  }

  private findEntryFiles(): void {
    const { files } = this.older;
    const loaded = new Set([...files].flatMap(([file, loads = []]) => loads.filter((other) => other !== file)));
    for (const entry of files.keys()) {
      if (loaded.has(entry)) continue;
      for (const file of loadedBy(entry, this.older)) {
        if (!this.entryFiles.has(file)) this.entryFiles.set(file, []);
        this.entryFiles.get(file)!.push(entry);
      }
    }
  }

  /** A file that is gone has moved to the new file that has most of its names, or else to one of its own name. */
  private findNewPaths(matches: readonly NameMatch[]): void {
    const oldFiles = new Set([...this.older.files.keys(), ...this.older.names.map(({ source }) => source.file)]);
    const newFiles = new Set([...this.newer.files.keys(), ...this.newer.names.map(({ source }) => source.file)]);
    const fresh = [...this.newer.files.keys()].filter((file) => !oldFiles.has(file));
    const byBaseName = new Map(fresh.map((file) => [baseName(file), file]));
    const destinations = new Map<string, string[]>();
    for (const file of this.older.files.keys()) if (!newFiles.has(file)) destinations.set(file, []);
    for (const { before, after } of matches) destinations.get(before.source.file)?.push(after?.source.file ?? "");
    for (const [file, places] of destinations) {
      const namesake = byBaseName.get(baseName(file));
      const isNamesake = namesake !== undefined && (places.length === 0 || places.includes(namesake));
      const target = isNamesake ? namesake : majorityOf(places);
      if (target && !oldFiles.has(target)) this.newPaths.set(file, target);
    }
  }
}

/** `entry` and all that it loads, directly or not. */
function loadedBy(entry: string, { files }: Api): Set<string> {
  const reached = new Set([entry]);
  for (const file of reached) for (const loaded of files.get(file) ?? []) reached.add(loaded);
  return reached;
}

function baseName(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1);
}

function majorityOf(items: string[]): string | undefined {
  const middle = items.toSorted()[items.length >> 1];
  return items.filter((item) => item === middle).length * 2 > items.length ? middle : undefined;
}
