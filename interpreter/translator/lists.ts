// Translates the searches in lists that programs put into their inner loops.
import { entryFor, indexInEntry } from "../builtins/lists/associations.js";
import { Wildcards } from "../builtins/lists/match.js";
import { isSequence, List } from "../sequences.js";
import { Quote } from "../values.js";
import { slowly } from "./operators.js";
import type { Translations } from "./translator.js";

const MAX_COMPARED = 8;

export const LISTS: Translations = {
  lookup(out, { args }) {
    if (args.length !== 2) return undefined;
    const [key, entries] = [out.keptArgument(args[0]), out.value(args[1])];
    const entry = out.effect(out.invoke(entryFor, key, entries, out.lisp));
    return out.variable(`${entry} === undefined ? null : ${entry}.at(${out.invoke(indexInEntry, entry, "-1")})`);
  },
  // Most attempts fail at one of the atoms that the pattern starts with.
  match(out, call, builtin) {
    const pattern = call.args[0] instanceof Quote ? call.args[0].quoted : null;
    if (!(pattern instanceof List) || call.args.length !== 2) return undefined;
    const { one, any, some } = call.lisp.extension(Wildcards);
    const list = out.keptArgument(call.args[1]);
    const differences: string[] = [];
    for (const [index, part] of pattern.items.slice(0, MAX_COMPARED).entries()) {
      if (part === any || part === some || isSequence(part) || part instanceof Quote) break;
      if (part !== one) differences.push(`!${out.areEqual(out.literal(part), `(${list}.at(${index}) ?? null)`)}`);
    }
    const differs = `${out.isA(list, List)} && (${differences.join(" || ") || "false"})`;
    return out.fastOrSlow(differs, "null", slowly(out, call, builtin, [out.literal(pattern), list]));
  },
};
