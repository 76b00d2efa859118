// Translates `set`, `setf` and the counters.
import type { Builtin, ModifierDeclaration } from "../builtin.js";
import { assignPlace, quotedSymbol, readPlace } from "../builtins/core/definitions.js";
import { swapPlaces } from "../builtins/lists/ordering.js";
import { runModifier } from "../evaluator/builtin-call.js";
import { placeOfContents, type Call } from "../evaluator/call.js";
import type { Place } from "../places.js";
import { Sym } from "../symbols.js";
import type { Value } from "../values.js";
import { isExact, isNumeric } from "./operators.js";
import {
  isTranslatablePlace,
  placeOf,
  readSlot,
  rereadSlot,
  translatePlace,
  translateSlot,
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
    return out.effect(out.invoke(swapPlaces, translatePlace(out, call, 0), translatePlace(out, call, 1)));
  },
  "++": counter((out, old, step) => integerStep(out, `${old} + ${step}`, old, step)),
  "--": counter((out, old, step) => integerStep(out, `${old} - ${step}`, old, step)),
  inc: counter((out, old, step) => floatStep(out, "+", old, step)),
  dec: counter((out, old, step) => floatStep(out, "-", old, step)),
};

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
    const slow = out.invoke(stepSlowly, out.constant(builtin), place, step, out.constant(call));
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

function stepSlowly(builtin: Builtin, target: Place, step: Value, call: Call): Value {
  const place = placeOfContents(target);
  return runModifier(builtin, (builtin.declaration as ModifierDeclaration).modify, place, [place.get(), step], call);
}
