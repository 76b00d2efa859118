// Translates `set`, `setf`, the counters, and other changes of a place.
import type { Builtin, ModifierDeclaration } from "../builtin.js";
import { assignPlace, quotedSymbol, readPlace } from "../builtins/core/definitions.js";
import { swapPlaces } from "../builtins/lists/ordering.js";
import { runModifier } from "../evaluator/builtin-call.js";
import { placeOfContents, type Call } from "../evaluator/call.js";
import type { Place } from "../places.js";
import { List } from "../sequences.js";
import { Sym } from "../symbols.js";
import type { Value } from "../values.js";
import { isExact, isNumeric } from "./operators.js";
import {
  editAt,
  isEditable,
  isTranslatablePlace,
  placeOf,
  readSlot,
  rereadSlot,
  translateSlot,
  writeElement,
  writeSlot,
} from "./places.js";
import type { Operand } from "./script.js";
import type { Translation, Translations, Translator } from "./translator.js";

export const ASSIGNMENTS: Translations = {
  set: pairs(
    (target) => quotedSymbol(target) !== undefined,
    (out, call, index) => assignSymbol(out, call, quotedSymbol(call.args[index])!, out.kept(call.args[index + 1])),
  ),
  setf: pairs(isTranslatablePlace, translateSetf),
  swap(out, call) {
    if (call.args.length !== 2 || !call.args.every(isTranslatablePlace)) return undefined;
    const [first, second] = [translateSlot(out, call, 0), translateSlot(out, call, 1)];
    const slowly = (): Operand => out.effect(out.invoke(swapPlaces, placeOf(out, first), placeOf(out, second)));
    if (first.path.length === 0 || second.path.length === 0) return slowly();
    const exchange = (): Operand => {
      const [a, b] = [out.keep(rereadSlot(out, first)), out.keep(second.value)];
      writeElement(out, first, b);
      writeElement(out, second, a);
      return a;
    };
    return out.either(`${isEditable(first)} && ${isEditable(second)}`, exchange, slowly);
  },
  push(out, call, builtin) {
    const [item, target, ...indices] = call.args;
    if (!isTranslatablePlace(target) || !isAnEnd(indices)) return undefined;
    const value = out.variable(out.keptArgument(item));
    const slot = translateSlot(out, call, 1);
    const insert = (): Operand => {
      const list = editAt(out, slot.root, slot.path);
      out.line(`${list}.insert(${indices.length > 0 ? `${list}.length` : 0}, ${value});`);
      return list;
    };
    return out.either(`${isEditable(slot)} && ${out.isA(slot.value, List)}`, insert, () =>
      out.effect(modifying(out, call, builtin, placeOf(out, slot), [value, "null", ...out.values(indices)])),
    );
  },
  pop(out, call, builtin) {
    const [target, ...indices] = call.args;
    if (!isTranslatablePlace(target) || !isAnEnd(indices)) return undefined;
    const slot = translateSlot(out, call, 0);
    const index = indices.length > 0 ? `${slot.value}.length - 1` : 0;
    return out.either(
      `${isEditable(slot)} && ${out.isA(slot.value, List)} && ${slot.value}.length > 0`,
      () => out.variable(`${editAt(out, slot.root, slot.path)}.remove(${index})`),
      () => out.effect(modifying(out, call, builtin, placeOf(out, slot), ["null", ...out.values(indices)])),
    );
  },
  "++": counter((out, old, step) => integerStep(out, `${old} + ${step}`, old, step)),
  "--": counter((out, old, step) => integerStep(out, `${old} - ${step}`, old, step)),
  inc: counter((out, old, step) => floatStep(out, "+", old, step)),
  dec: counter((out, old, step) => floatStep(out, "-", old, step)),
};

function isAnEnd(indices: Value[]): boolean {
  return indices.length === 0 || (indices.length === 1 && indices[0] === -1);
}

function pairs(
  isTarget: (target: Value) => boolean,
  assign: (out: Translator, call: Call, index: number) => Operand,
): Translation {
  return (out, call) => {
    const targets = call.args.filter((_, index) => index % 2 === 0);
    if (call.args.length % 2 === 1 || !targets.every(isTarget)) return undefined;
    return targets.map((_, pair) => assign(out, call, 2 * pair)).at(-1);
  };
}

function assignSymbol(out: Translator, { form }: Call, target: Sym, value: Operand): Operand {
  const symbol = out.constant(target);
  out.fastOrSlow(`${symbol}.protected === false`, `${symbol}.value = ${value}`, `${symbol}.requireUnprotected()`);
  out.line(`if (${symbol}.bindings === 0) ${out.lisp}.noteAssignment(${symbol}, ${out.constant(form)});`);
  return value;
}

function translateSetf(out: Translator, call: Call, index: number): Operand {
  const [target, expression] = call.args.slice(index);
  const it = `${out.constant(call.lisp.itSymbol)}.value`;
  const valueReplacing = (old: string): Operand => {
    out.line(`${it} = ${old};`);
    const value = out.kept(expression);
    out.line(`${it} = null;`);
    return value;
  };
  if (target instanceof Sym) return assignSymbol(out, call, target, valueReplacing(`${out.constant(target)}.value`));
  const slot = translateSlot(out, call, index);
  const value = valueReplacing(readSlot(out, slot, (place) => out.invoke(readPlace, place)));
  writeSlot(out, slot, value, (place) => out.invoke(assignPlace, place, value, out.constant(call)));
  return value;
}

/** When the new value can be had directly, and what it then is. */
interface FastStep {
  condition: string;
  value: string;
}

function counter(fastStep: (out: Translator, old: Operand, step: Operand) => FastStep): Translation {
  return (out, call, builtin) => {
    const [target, amount] = call.args;
    if (!isTranslatablePlace(target) || call.args.length > 2) return undefined;
    const slot = target instanceof Sym ? undefined : translateSlot(out, call, 0);
    const step = out.value(amount === undefined ? 1 : amount);
    const old = slot ? rereadSlot(out, slot) : out.value(target);
    const { condition, value } = fastStep(out, old, step);
    const place = slot ? placeOf(out, slot) : out.constant(target);
    const slow = modifying(out, call, builtin, place, ["null", step]);
    if (!slot)
      return out.atom(
        out.fastOrSlow(`${place}.protected === false && ${condition}`, `${place}.value = ${value}`, slow),
      );
    const store = (): Operand => {
      const result = out.variable(value);
      writeSlot(out, slot, result, (found) => `${found}.set(${result})`);
      return result;
    };
    return out.atom(out.either(condition, store, () => out.effect(slow)));
  };
}

function integerStep(out: Translator, sum: string, old: Operand, step: Operand): FastStep {
  const value = out.variable();
  return { condition: `typeof ${old} === "number" && typeof ${step} === "number" && ${isExact(value, sum)}`, value };
}

function floatStep(out: Translator, operator: string, old: Operand, step: Operand): FastStep {
  const [formula, number] = [`${out.numberOf(old)} ${operator} ${out.numberOf(step)}`, out.variable()];
  return { condition: isNumeric(number, formula), value: out.boxed(number) };
}

/** The built-in's own way. Among `args`, the place's content is filled in. */
function modifying(out: Translator, call: Call, builtin: Builtin, place: string, args: Operand[]): string {
  return out.invoke(modify, out.constant(builtin), place, `[${args.join(", ")}]`, out.constant(call));
}

function modify(builtin: Builtin, found: Place, args: Value[], call: Call): Value {
  const declaration = builtin.declaration as ModifierDeclaration;
  const place = placeOfContents(found);
  args[declaration.target] = place.get();
  return runModifier(builtin, declaration.modify, place, args, call);
}
