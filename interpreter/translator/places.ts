// Translates the places that `setf`, the counters and other modifying built-ins change.
import type { Builtin } from "../builtin.js";
import type { Call } from "../evaluator/call.js";
import { partAt } from "../evaluator/indexing.js";
import { ElementPlace, rootOf } from "../places.js";
import { isPlainList, type List } from "../sequences.js";
import { Sym } from "../symbols.js";
import type { Value } from "../values.js";
import { directPath, isIndexableIn } from "./indexing.js";
import type { Operand } from "./script.js";
import type { Translator } from "./translator.js";

/** The element at `index` of what is in `holder`, or with an index of -1, the place `holder` itself. */
export interface Slot {
  holder: Operand;
  index: Operand;
}

/** A constant in the code is left to the first tier. */
export function isTranslatablePlace(expression: Value | undefined): boolean {
  return expression instanceof Sym || isPlainList(expression);
}

/** The place that an argument names. */
export function translatePlace(out: Translator, call: Call, position: number): Operand {
  const expression = call.args[position];
  if (expression instanceof Sym) return out.constant(expression);
  return out.variable(placeOf(out, translateSlot(out, call, position)));
}

/** The same for an argument that is a call. To change an element through its slot spares making a place. */
export function translateSlot(out: Translator, call: Call, position: number): Slot {
  const index = out.variable("-1");
  const general = (): Operand => out.closure(call.place(position));
  const [head, ...indices] = (call.args[position] as List).items;
  const partOf = (whole: string): Operand => translatePart(out, whole, out.values(indices), index);
  const holderFor = (symbol: Sym): Operand => {
    if (!symbol.pristine) {
      return out.either(isIndexableIn(out, out.value(symbol)), () => partOf(out.constant(symbol)), general);
    }
    if (symbol.name !== "self") return general();
    const self = `${out.lisp}.self`;
    return out.either(self, () => out.asBuiltin(symbol.value as Builtin, () => partOf(self)), general);
  };
  return { holder: head instanceof Sym && indices.length > 0 ? holderFor(head) : general(), index };
}

export function placeOf(out: Translator, { holder, index }: Slot): string {
  return `(${index} < 0 ? ${holder} : new ${out.constant(ElementPlace)}(${holder}, ${index}))`;
}

/** `read` gets what is in a place, for a slot that is no element or has ceased to be one. */
export function readSlot(out: Translator, slot: Slot, read: (place: string) => string): Operand {
  const { holder, index } = slot;
  const whole = out.effect(`${index} < 0 ? null : ${holder}.get()`);
  const isThere = `${out.isSequence(whole)} && ${index} < ${whole}.length`;
  return out.variable(`${isThere} ? ${whole}.at(${index}) : ${read(placeOf(out, slot))}`);
}

/** `write` is the counterpart of `read` above. */
export function writeSlot(out: Translator, slot: Slot, value: Operand, write: (place: string) => string): void {
  const { holder, index } = slot;
  const whole = out.effect(`${index} < 0 || ${out.invoke(rootOf, holder)}.protected ? null : ${holder}.edit()`);
  out.line(`if (${whole} && ${index} < ${whole}.length) ${whole}.setAt(${index}, ${value});`);
  out.line(`else ${write(placeOf(out, slot))};`);
}

/** Gives a slot's holder, and stores its index in the variable `index`. */
function translatePart(out: Translator, whole: string, indices: Operand[], index: Operand): Operand {
  const numbers = indices.map((each) => out.numberOf(each));
  const { condition } = directPath(out, out.effect(`${whole}.get()`), numbers);
  const parent = numbers
    .slice(0, -1)
    .reduce((outer, at) => `new ${out.constant(ElementPlace)}(${outer}, ${at} | 0)`, whole);
  const slow = out.invoke(partAt, whole, `[${indices.join(", ")}]`);
  return out.fastOrSlow(condition, `(${index} = ${numbers.at(-1)} | 0, ${parent})`, slow);
}
