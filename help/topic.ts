// What a look-up finds.
import type { IndexRecord } from "../emitters/index-record.js";
import type { Entry } from "../model/documentation.js";

/** All that help knows about one name in one file. */
export interface Topic {
  entry: Entry;
  record: IndexRecord;
  /** The absolute path of the file that `entry.source` means. Built-ins have one only where a manual is installed. */
  path?: string;
  /** Whether it is part of a standard module, which a program has to load first. */
  isStandard?: boolean;
  /** One line on what it is for, or nothing. */
  summary: string;
  /** The name that finds it, where that is an alias of the entry. */
  alias?: string;
  /** Whether it only repeats another topic under a second name, so that a search leaves it out. */
  isAlias?: boolean;
  /** The entry for a terminal of the default width, in colour. */
  text: string;
}

/** As much of a topic as a search needs. */
export interface Listing {
  name: string;
  summary: string;
  /** The description, the parameters and the result. */
  words: string;
  /** Of a method that its class only inherits. A search leaves it out. */
  isInherited?: true;
}

export interface Topics {
  /** Those of a name, the best first. */
  named(name: string): Topic[];
  /** One for each name that is no alias. */
  listings(): Listing[];
}

export function listingOf({ record: { name, text, params, returns }, entry, summary }: Topic): Listing {
  if (entry.inheritedFrom) return { name, summary, words: "", isInherited: true };
  return { name, summary, words: [text, ...params.map((param) => param.text), returns].join("\n") };
}

/** The topics of each name. Those with documentation come first, and a module comes after what shares its name. */
export function byName(topics: readonly Topic[]): Map<string, Topic[]> {
  const rankOf = ({ entry }: Topic): number =>
    (entry.documented ? 0 : 2) + Number(/^(module|context)$/.test(entry.kind));
  const groups = new Map<string, Topic[]>();
  for (const topic of topics) {
    const name = topic.alias ?? topic.entry.name;
    const group = groups.get(name);
    if (group) group.push(topic);
    else groups.set(name, [topic]);
  }
  for (const group of groups.values()) group.sort((a, b) => rankOf(a) - rankOf(b));
  return groups;
}
