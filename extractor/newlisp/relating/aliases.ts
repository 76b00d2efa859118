// Gives the members of a context that has an alias their other names, and an anchor for each.
import { groupBy } from "../../collections.js";
import { anchorOf } from "../../tags/call-patterns.js";
import type { Aliases } from "../code/aliases.js";
import { contextOf, termOf } from "../code/forms.js";
import type { Draft } from "./drafts.js";

/** So that many variables which hold one context do not multiply its page. */
const MAX_ALIASES = 4;

export function relateAliases(drafts: readonly Draft[], aliases: Aliases): void {
  if (aliases.size === 0) return;
  const byContext = groupBy(aliases.keys(), (alias) => aliases.get(alias));
  for (const draft of drafts) {
    for (const { name } of draft.all()) {
      const others = byContext
        .get(contextOf(name))
        ?.slice(0, MAX_ALIASES)
        .map((alias) => `${alias}:${termOf(name)}`);
      if (!others) continue;
      draft.change(name, {
        aliases: others,
        anchors: [...draft.get(name)!.anchors, ...others.map(anchorOf).filter((anchor) => draft.claim(anchor))],
      });
    }
  }
}
