// The topics of one source, such as the manual or a project, kept in the cache while its files stay the same.
// They are laid out already, and checked by file times, so that a look-up takes less than a warm extraction would.
// This module loads no parser: on a cache miss, the caller reads the source and stores the result.
import { join } from "node:path";
import { cacheFolder } from "../../project/cache/folder.js";
import { DIST_FOLDER } from "../../project/installation.js";
import { checksum, packArchive, withArchive } from "./archive.js";
import { CACHE_EXTENSION, writeIfPossible } from "./writing.js";
import { stampsOf, stillHold, type Stamps } from "./stamps.js";
import { byName, listingOf, type Listing, type Topic, type Topics } from "../topic.js";

/** What reading a source gives. */
export interface HelpData {
  topics: Topic[];
  /** The absolute paths of the files and folders that the topics depend on. They need not exist. */
  paths: string[];
  /** When reading began, as `Date.now` gives it. */
  since: number;
}

interface Header {
  identity: string;
  stamps: Stamps;
}

export class HelpCache {
  private readonly identity: string;
  private readonly path: string | undefined;
  /** Spares a long-running process from reading the source again where the cache cannot be written. */
  private kept: { stamps: Stamps; topics: Topics } | undefined;

  /** `source` is the path of the file or folder that the topics come from. */
  constructor(kind: string, source: string, folder: string | undefined = cacheFolder()) {
    this.identity = `${source}\n${DIST_FOLDER}`;
    this.path =
      folder && join(folder, `${kind}-${checksum(Buffer.from(this.identity)).toString(16)}${CACHE_EXTENSION}`);
  }

  /** The answer, or undefined if the cache is missing, stale or damaged. */
  get<Answer>(question: (topics: Topics) => Answer): Answer | undefined {
    if (this.kept && stillHold(this.kept.stamps)) return question(this.kept.topics);
    if (this.path === undefined) return undefined;
    try {
      return withArchive(this.path, (archive) => {
        const { identity, stamps } = archive("header") as Header;
        if (identity !== this.identity || !stillHold(stamps)) return undefined;
        return question({
          named: (name) => (archive(keyOf(name)) ?? []) as Topic[],
          listings: () => archive("listings") as Listing[],
        });
      });
    } catch {
      return undefined;
    }
  }

  put({ topics, paths, since }: HelpData): Topics {
    const groups = byName(topics);
    const listings = [...groups.values()].flatMap(([best]) => (best!.isAlias ? [] : listingOf(best!)));
    // Every build and installation of nldoc changes the stamp of its folder, which therefore stands for the code.
    const header: Header = { identity: this.identity, stamps: stampsOf([DIST_FOLDER, ...paths], since) };
    const sections = [...groups].map(([name, group]): [string, unknown] => [keyOf(name), group]);
    if (this.path) writeIfPossible(this.path, packArchive([["header", header], ["listings", listings], ...sections]));
    this.kept = {
      stamps: header.stamps,
      topics: { named: (name) => groups.get(name) ?? [], listings: () => listings },
    };
    return this.kept.topics;
  }
}

function keyOf(name: string): string {
  return `=${name}`;
}
