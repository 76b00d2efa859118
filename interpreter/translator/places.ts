// Translates the places that `setf`, the counters and other modifying built-ins change.
//
// A place such as `(lookup 'age (people i))` is a root and a path of indices, which stay in variables. Only where a step
// is unusual, such as a key that is a list, is a `Place` made, and the closures' own functions take over.
import type { Builtin, FunctionDeclaration } from "../builtin.js";
import { placeInEntry, placeOfDefault, placeOfEntry } from "../builtins/lists/associations.js";
import { recover } from "../evaluator/builtin-call.js";
import { Call, placeOfContents } from "../evaluator/call.js";
import { partAt } from "../evaluator/indexing.js";
import { indexOfEntry } from "../key-index.js";
import { editElement, elementOf, placeAt, TemporaryPlace, type Place } from "../places.js";
import { isPlainList, List } from "../sequences.js";
import { Sym } from "../symbols.js";
import type { Value } from "../values.js";
import { isIndexable, isIndexableIn } from "./indexing.js";
import type { Operand } from "./script.js";
import type { Translator } from "./translator.js";

export interface TranslatedPlace {
  root: Operand;
  path: Operand[];
  /** What was there when it was found. */
  value: Operand;
  /** A variable. Unless it is undefined, it is the place, and the fields above mean nothing. */
  place: Operand;
}

/** The way from a sequence to a part. `test` stores the indices in `path`, and the part in the variable `part`. */
interface PathStep {
  test(part: Operand): string;
  path: Operand[];
  /** From the place of the whole to that of the part. */
  slowly(whole: string): string;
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

export function placeOf(out: Translator, { root, path, place }: TranslatedPlace): string {
  return `(${place} ?? ${out.invoke(placeAt, root, `[${path.join(", ")}]`)})`;
}

export function translateSlot(out: Translator, call: Call, position: number): TranslatedPlace {
  const expression = call.args[position]!;
  if (expression instanceof Sym) return rootSlot(out, out.constant(expression), out.value(expression));
  const general = (): Operand => out.closure(call.place(position));
  const part = isPlainList(expression) ? translatePart(out, new Call(call.compiler, expression), general) : undefined;
  return part ?? { root: "null", path: [], value: "null", place: general() };
}

function rootSlot(out: Translator, root: Operand, value: Operand): TranslatedPlace {
  return { root, path: [], value, place: out.variable("undefined") };
}

/** Writes nothing and gives undefined for a call that it does not know. */
function translatePart(out: Translator, call: Call, general: () => Operand): TranslatedPlace | undefined {
  const head = call.form.at(0);
  if (!(head instanceof Sym) || call.args.length === 0) return undefined;
  const indexing = (root: Operand) => (): TranslatedPlace => {
    const step = byIndices(out, out.values(call.args));
    return descend(out, rootSlot(out, root, out.effect(`${root}.get()`)), step);
  };
  if (!head.pristine) {
    if (head.value !== null && !isIndexable(head.value)) return undefined;
    return guarded(out, isIndexableIn(out, out.value(head)), indexing(out.constant(head)), call, general);
  }
  const builtin = head.value as Builtin;
  if (head.name !== "self") return translateSelection(out, call, builtin);
  const self = out.variable(`${out.lisp}.self`);
  return { ...guarded(out, self, () => out.asBuiltin(builtin, indexing(self)), call, general), root: self };
}

/** The slot that `write` gives where `condition` holds. It has one index for each argument of `call`. */
function guarded(
  out: Translator,
  condition: string,
  write: () => TranslatedPlace,
  call: Call,
  general: () => Operand,
): TranslatedPlace {
  const [path, value, place] = [call.args.map(() => out.variable("0")), out.variable(), out.variable("undefined")];
  let root!: Operand;
  out.block(`if (${condition})`, () => {
    const slot = write();
    root = slot.root;
    out.line(`${value} = ${slot.value}; ${place} = ${slot.place};`);
    out.line(path.map((index, depth) => `${index} = ${slot.path[depth]};`).join(" "));
  });
  out.block("else", () => out.line(`${place} = ${general()};`));
  return { root, path, value, place };
}

/** How many arguments each of these takes. The last is the whole. */
const SELECTIONS: Record<string, number> = { first: 1, last: 1, nth: 2, assoc: 2, lookup: 2 };

function translateSelection(out: Translator, call: Call, builtin: Builtin): TranslatedPlace | undefined {
  const { name } = builtin;
  const count = call.args.length;
  if (!Object.hasOwn(SELECTIONS, name) || SELECTIONS[name] !== count) return undefined;
  if (!isTranslatablePlace(call.args.at(-1))) return undefined;
  return out.asBuiltin(builtin, () => {
    const key = count > 1 ? out.variable(out.keptArgument(call.args[0])) : "null";
    const whole = translateSlot(out, call, count - 1);
    const slowly = (place: string): string => out.invoke(select, out.constant(builtin), key, place, out.constant(call));
    if (name === "assoc" || name === "lookup")
      return descend(out, whole, { ...byKey(out, key, name === "lookup"), slowly });
    const index = name === "nth" ? key : out.literal(name === "first" ? 0 : -1);
    return descend(out, whole, { ...byIndices(out, [index]), slowly });
  });
}

function byIndices(out: Translator, indices: Operand[]): PathStep {
  const numbers = indices.map((index) => out.numberOf(index));
  const path = indices.map(() => out.variable("0"));
  const test = (part: Operand): string =>
    path
      .map((index, depth) => {
        const number = numbers[depth]!;
        const fromStart = `${number} === -1 ? ${part}.length - 1 : ${number} >= 0 && ${number} < ${part}.length ? ${number} | 0 : -1`;
        return `${out.isSequence(part)} && (${index} = ${fromStart}) >= 0 && (${part} = ${part}.at(${index}), true)`;
      })
      .join(" && ");
  return { test, path, slowly: (whole) => out.invoke(partAt, whole, `[${indices.join(", ")}]`) };
}

/** To the entry that has the key, or on to its last element. */
function byKey(out: Translator, key: Operand, toLast: boolean): Omit<PathStep, "slowly"> {
  const [index, last] = [out.variable("0"), out.variable("0")];
  const test = (part: Operand): string => {
    const isFound = `(${index} = ${out.invoke(indexOfEntry, key, part, out.lisp)}) >= 0`;
    const toEntry = `${out.isA(part, List)} && !${out.isA(key, List)} && ${isFound} && (${part} = ${part}.at(${index}), true)`;
    return toLast
      ? `${toEntry} && (${last} = ${part}.length - 1) >= 0 && (${part} = ${part}.at(${last}), true)`
      : toEntry;
  };
  return { test, path: toLast ? [index, last] : [index] };
}

function descend(out: Translator, whole: TranslatedPlace, step: PathStep): TranslatedPlace {
  const part = out.variable(whole.value);
  const isDirect = `${whole.place} === undefined && ${step.test(part)}`;
  const place = out.fastOrSlow(isDirect, "undefined", step.slowly(placeOf(out, whole)));
  return { root: whole.root, path: [...whole.path, ...step.path], value: part, place };
}

/** What the closure for `first`, `last`, `nth`, `assoc` or `lookup` gives as a place. */
function select(builtin: Builtin, key: Value, place: Place, call: Call): Place {
  const { lisp } = call;
  const whole = placeOfContents(place);
  if (builtin.name === "lookup") return placeInEntry(placeOfEntry(key, whole, lisp), -1) ?? placeOfDefault(null, lisp);
  const { selects, run } = builtin.declaration as FunctionDeclaration;
  const args = call.args.length > 1 ? [key, whole.get()] : [whole.get()];
  try {
    return selects!.part(whole, args, lisp) ?? new TemporaryPlace(run(args, lisp), lisp);
  } catch (error) {
    return new TemporaryPlace(recover(error, builtin, args, call), lisp);
  }
}

/** What is in a slot that has just been found. `read` gets what is in a place. */
export function readSlot(out: Translator, { value, place }: TranslatedPlace, read: (place: string) => string): Operand {
  return out.fastOrSlow(`${place} === undefined`, value, read(place));
}

/** What is in a slot after other code has run. */
export function rereadSlot(out: Translator, slot: TranslatedPlace): Operand {
  const { root, path, place } = slot;
  const slow = `${placeOf(out, slot)}.get()`;
  if (path.length === 0) return out.effect(slow);
  const part = out.effect(`${place} === undefined ? ${root}.get() : null`);
  const steps = path.map((index) => `${out.isSequence(part)} && (${part} = ${part}.at(${index})) !== undefined`);
  return out.variable(`${steps.join(" && ")} ? ${part} : ${slow}`);
}

/** `write` is the counterpart of `read` above. It also deals with a constant, and the object of a method in one. */
export function writeSlot(
  out: Translator,
  slot: TranslatedPlace,
  value: Operand,
  write: (place: string) => string,
): void {
  if (slot.path.length === 0) return void out.effect(write(slot.place));
  out.block(`if (${isEditable(slot)})`, () => writeElement(out, slot, value));
  out.block("else", () => out.line(`${write(placeOf(out, slot))};`));
}

/** The slot is editable, and has a path. */
export function writeElement(out: Translator, { root, path }: TranslatedPlace, value: Operand): void {
  const [sequence, index] = [editAt(out, root, path.slice(0, -1)), path.at(-1)!];
  out.line(`if (${index} >= ${sequence}.length) ${out.invoke(elementOf, sequence, index)};`);
  out.line(`${sequence}.setAt(${index}, ${value});`);
}

export function isEditable({ root, place }: TranslatedPlace): string {
  return `${place} === undefined && !${root}.protected`;
}

/** What `Place.edit` gives for the sequence at the end of `path`. */
export function editAt(out: Translator, root: Operand, path: Operand[]): Operand {
  const sequence = out.variable(`${root}.edit()`);
  for (const index of path) out.line(`${sequence} = ${out.invoke(editElement, sequence, index, root)};`);
  return sequence;
}
