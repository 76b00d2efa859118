// Translates calls of lambdas and of built-ins that have no translation of their own, implicit indexing, and places.
import type { Builtin } from "../builtin.js";
import { recover } from "../evaluator/builtin-call.js";
import { placeOfContents, type Call } from "../evaluator/call.js";
import { elementAt, partAt } from "../evaluator/indexing.js";
import { procedureOf } from "../evaluator/procedure.js";
import { ElementPlace } from "../places.js";
import { isPlainList, isSequence, List, Vector } from "../sequences.js";
import { Sym } from "../symbols.js";
import type { Value } from "../values.js";
import type { Operand } from "./script.js";
import type { Translator } from "./translator.js";

export function translateDynamicCall(out: Translator, head: Sym, call: Call): Operand {
  const { value } = head;
  if (value instanceof List && value.kind === "lambda-macro") return out.untranslated(call.form);
  const callee = out.value(head);
  if (isIndexable(value) && call.args.length > 0) {
    const index = (): Operand => translateIndexing(out, callee, out.values(call.args));
    return out.either(isIndexableIn(out, callee), index, () => out.untranslated(call.form));
  }
  const symbol = out.constant(head);
  const isLambda = out.variable(`${out.isA(callee, List)} && ${callee}.kind === "lambda"`);
  const callOrIndex = (): Operand => {
    const args = call.args.map((arg) => out.kept(arg));
    const list = `[${args.join(", ")}]`;
    const site = `${out.constant(head.context)}, ${out.constant(call.form)}`;
    const procedure = out.effect(`${isLambda} ? ${out.invoke(procedureOf, callee, out.lisp, symbol)} : undefined`);
    const direct = `${procedure}.direct(${[site, out.constant(call.lisp.noArgs), ...args].join(", ")})`;
    const called = `${procedure}.directArity >= ${args.length} ? ${direct} : ${procedure}.call(${list}, ${site})`;
    return out.effect(`${isLambda} ? (${called}) : ${out.invoke(elementAt, callee, list)}`);
  };
  const takesValues = call.args.length > 0 ? `${isLambda} || ${out.invoke(isIndexable, callee)}` : isLambda;
  return out.either(takesValues, callOrIndex, () => out.untranslated(call.form));
}

export function translateIndexing(out: Translator, whole: Operand, indices: Operand[]): Operand {
  const { condition, element } = directPath(out, whole, indices);
  return out.fastOrSlow(condition, element, out.invoke(elementAt, whole, `[${indices.join(", ")}]`));
}

/** `condition` tests that each index counts from the start of a sequence, and leaves what they lead to in `element`. */
function directPath(out: Translator, whole: Operand, indices: Operand[]): { condition: string; element: Operand } {
  const element = out.variable(whole);
  const steps = indices.map((index) => {
    const number = out.floatOf(index);
    const isInside = `${out.isFloatOrSmall(index)} && ${number} >= 0 && ${number} < ${element}.length`;
    return `${out.isSequence(element)} && ${isInside} && (${element} = ${element}.at(${number} | 0), true)`;
  });
  return { condition: steps.join(" && "), element };
}

export function translateBuiltinCall(out: Translator, call: Call, builtin: Builtin): Operand {
  const { declaration } = builtin;
  if ("compile" in declaration) return out.untranslated(call.form);
  if ("run" in declaration) {
    const args = call.args.map((arg) => (declaration.borrows ? out.value(arg) : out.keptArgument(arg)));
    return recovering(out, call, builtin, args, (list) => out.invoke(declaration.run, list, out.lisp));
  }
  const target = call.args[declaration.target];
  if (!isTranslatablePlace(target)) return out.untranslated(call.form);
  let place = "";
  const args = call.args.map((arg, index) => {
    if (index !== declaration.target) return out.keptArgument(arg);
    place = out.variable(out.invoke(placeOfContents, translatePlace(out, call, index)));
    return out.variable(`${place}.get()`);
  });
  const result = recovering(out, call, builtin, args, (list) => out.invoke(declaration.modify, place, list, out.lisp));
  return out.variable(`${result} === undefined ? ${place}.get() : ${result}`);
}

function recovering(
  out: Translator,
  call: Call,
  builtin: Builtin,
  args: Operand[],
  run: (list: string) => string,
): Operand {
  // An error finds its culprit among the arguments by identity, so a float is made only once.
  const list = `[${args.map((arg) => out.variable(arg)).join(", ")}]`;
  const result = out.variable();
  out.block("try", () => out.line(`${result} = ${run(list)};`));
  out.line(
    `catch (error) { ${result} = ${out.invoke(recover, "error", out.constant(builtin), list, out.constant(call))}; }`,
  );
  return result;
}

/** A constant in the code is left to the first tier. */
export function isTranslatablePlace(expression: Value | undefined): boolean {
  return expression instanceof Sym || isPlainList(expression);
}

/** The place that an argument names. */
export function translatePlace(out: Translator, call: Call, index: number): Operand {
  const expression = call.args[index];
  if (expression instanceof Sym) return out.constant(expression);
  const general = (): Operand => out.closure(call.place(index));
  const [head, ...indices] = (expression as List).items;
  if (!(head instanceof Sym) || indices.length === 0) return general();
  const partOf = (whole: string): Operand => translatePart(out, whole, out.values(indices));
  if (!head.pristine) return out.either(isIndexableIn(out, out.value(head)), () => partOf(out.constant(head)), general);
  if (head.name !== "self") return general();
  return out.either(
    `${out.lisp}.self`,
    () => out.asBuiltin(head.value as Builtin, () => partOf(`${out.lisp}.self`)),
    general,
  );
}

function translatePart(out: Translator, place: string, indices: Operand[]): Operand {
  const { condition } = directPath(out, out.effect(`${place}.get()`), indices);
  const step = (parent: string, index: Operand): string =>
    `new ${out.constant(ElementPlace)}(${parent}, ${out.floatOf(index)} | 0)`;
  return out.fastOrSlow(condition, indices.reduce(step, place), out.invoke(partAt, place, `[${indices.join(", ")}]`));
}

function isIndexableIn(out: Translator, value: Operand): string {
  return `${out.isPlainList(value)} || ${out.isA(value, Vector)} || typeof ${value} === "string"`;
}

function isIndexable(value: Value): boolean {
  return value instanceof List ? value.kind === "list" : typeof value === "string" || isSequence(value);
}
