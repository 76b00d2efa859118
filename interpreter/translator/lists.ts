// Translates the built-ins on lists that programs put into their inner loops.
import type { Builtin } from "../builtin.js";
import { entryFor, indexInEntry } from "../builtins/lists/associations.js";
import { Wildcards } from "../builtins/lists/match.js";
import type { Call } from "../evaluator/call.js";
import { indexOfEntry } from "../key-index.js";
import { isSequence, List } from "../sequences.js";
import { Quote, type Value } from "../values.js";
import { translateIndexing } from "./indexing.js";
import { slowly } from "./operators.js";
import type { Operand } from "./script.js";
import type { Translations, Translator } from "./translator.js";

const MAX_COMPARED = 8;

export const LISTS: Translations = {
  list(out, { args }) {
    const items = args.map((arg) => out.keptArgument(arg));
    return out.variable(`new ${out.constant(List)}([${items.join(", ")}])`);
  },
  nth(out, call, builtin) {
    if (call.args.length !== 2) return undefined;
    const [index, whole] = out.values(call.args) as [Operand, Operand];
    return translateIndexing(out, whole, [index], slowly(out, call, builtin, [index, whole]));
  },
  assoc: (out, { args }) =>
    args.length === 2 ? translateEntry(out, out.value(args[0]), out.value(args[1])) : undefined,
  lookup(out, { args }) {
    const [key, entries, index = -1] = args;
    if (entries === undefined || typeof index !== "number") return undefined;
    const entry = translateEntry(out, out.keptArgument(key), out.value(entries));
    const last = `${entry}.length - 1`;
    const slow = out.invoke(indexInEntry, entry, out.constant(index));
    const element = (): Operand => out.effect(`${entry}.at(${index === -1 ? `${last} >= 0 ? ${last} : ` : ""}${slow})`);
    return out.either(`${entry} !== null`, element, () => out.value(args[3]));
  },
  match(out, call, builtin) {
    const pattern = call.args[0] instanceof Quote ? call.args[0].quoted : null;
    return pattern instanceof List && call.args.length === 2 ? translateMatch(out, call, builtin, pattern) : undefined;
  },
};

/** The entry that has the key, or nil. */
function translateEntry(out: Translator, key: Operand, entries: Operand): Operand {
  const index = out.variable("-1");
  const direct = `((${index} = ${out.invoke(indexOfEntry, key, entries, out.lisp)}) < 0 ? null : ${entries}.at(${index}))`;
  const isUsual = `${out.isA(entries, List)} && !${out.isA(key, List)}`;
  return out.fastOrSlow(isUsual, direct, `${out.invoke(entryFor, key, entries, out.lisp)} ?? null`);
}

/** Most attempts fail at one of the atoms that the pattern starts with, and many patterns hold nothing else. */
function translateMatch(out: Translator, call: Call, builtin: Builtin, pattern: List): Operand {
  const { one, any, some } = call.lisp.extension(Wildcards);
  const isAtom = (part: Value): boolean =>
    part !== any && part !== some && !isSequence(part) && !(part instanceof Quote);
  const end = pattern.items.findIndex((part, index) => index === MAX_COMPARED || !isAtom(part));
  const atoms = end < 0 ? pattern.items : pattern.items.slice(0, end);

  const list = out.keptArgument(call.args[1]);
  const element = out.variable();
  const tests = atoms.flatMap((part, index) =>
    part === one ? [] : [`(${element} = ${list}.at(${index}), ${out.areEqual(out.literal(part), element)})`],
  );
  const fits = [`${list}.length ${end < 0 ? "===" : ">="} ${atoms.length}`, ...tests].join(" && ");
  const slow = slowly(out, call, builtin, [out.literal(pattern), list]);
  if (end >= 0) return out.fastOrSlow(`${out.isA(list, List)} && !(${fits})`, "null", slow);
  const captures = atoms.flatMap((part, index) => (part === one ? [`${list}.at(${index})`] : []));
  return out.fastOrSlow(
    out.isA(list, List),
    `(${fits} ? new ${out.constant(List)}([${captures.join(", ")}]) : null)`,
    slow,
  );
}
