// Compiles a call to a built-in, for each of the three kinds of declaration.
import type { Builtin, FormDeclaration, FunctionDeclaration, ModifierDeclaration } from "../builtin.js";
import { costOfData, costOfValue } from "../builtins/costs.js";
import { LispError, Refusal } from "../errors.js";
import type { Interpreter } from "../interpreter.js";
import { TICKS } from "../meter.js";
import type { Place } from "../places.js";
import { isPlainList } from "../sequences.js";
import { truth, type Value } from "../values.js";
import { keepArgument, settled, type Call } from "./call.js";
import type { Code } from "./code.js";

type WrittenCall = Pick<Call, "lisp" | "form">;

export function compileBuiltinCall(builtin: Builtin, call: Call): Code {
  if (!call.lisp.metered) return compileUnpaid(builtin, call);
  // A function pays in `runFunction`, which `apply` and `map` reach too.
  const own = "run" in builtin.declaration ? 0 : builtin.cost.call;
  return call.compiler.paying(own + call.args.length, compileUnpaid(builtin, call));
}

function compileUnpaid(builtin: Builtin, written: Call): Code {
  const { declaration } = builtin;
  const call = "compile" in declaration ? written : written.within(builtin);
  try {
    if ("compile" in declaration) return compileForm(builtin, declaration, call);
    if ("modify" in declaration) return compileWithPlace(builtin, call, declaration.target, declaration.modify);
    if (call.reference && declaration.selects) return compileSelection(builtin, declaration, call);
    if (declaration.chains && call.args.length > 2) return compileChain(builtin, declaration, call);
    return compileFunction(builtin, declaration, call);
  } catch (error) {
    if (!(error instanceof LispError)) throw error;
    // A faulty call is no error until it is evaluated.
    return () => {
      call.lisp.running = builtin;
      throw Object.assign(new LispError(error.text, error.culprit), { detail: error.detail });
    };
  }
}

function compileForm(builtin: Builtin, declaration: FormDeclaration, call: Call): Code {
  const { lisp } = call;
  const code = declaration.compile(call);
  return () => {
    lisp.running = builtin;
    const result = code();
    lisp.running = undefined;
    return result;
  };
}

function compileFunction(builtin: Builtin, declaration: FunctionDeclaration, call: Call): Code {
  const { lisp } = call;
  const evaluateArguments = compileArguments(call, declaration.borrows === true);
  return () => {
    lisp.running = builtin;
    return runFunction(builtin, evaluateArguments(), lisp, call);
  };
}

function compileChain(builtin: Builtin, declaration: FunctionDeclaration, call: Call): Code {
  const { lisp } = call;
  const [first, ...others] = call.args.map((_, index) => call.peek(index));
  return call.compiler.paying(others.length * builtin.cost.call, () => {
    lisp.running = builtin;
    let left = first!();
    const holds = others.every((next) => declaration.run([left, (left = next())], lisp) !== null);
    lisp.running = undefined;
    return truth(holds);
  });
}

function compileArguments(call: Call, borrowed: boolean): () => Value[] {
  const codes = call.args.map((_, index) => call.peek(index));
  const [a, b] = codes as [Code, Code];
  if (codes.length === 1) return borrowed ? () => [a()] : () => [keepArgument(a())];
  if (codes.length === 2) return borrowed ? () => [a(), b()] : () => [keepArgument(a()), keepArgument(b())];
  return borrowed ? () => codes.map((code) => code()) : () => codes.map((code) => keepArgument(code()));
}

/** Runs a built-in function on its arguments' values. `call` lets an error show an argument as it was written. */
export function runFunction(builtin: Builtin, args: Value[], lisp: Interpreter, call?: WrittenCall): Value {
  let result: Value;
  if (lisp.metered) lisp.spend(builtin.cost.call + costOfData(builtin.cost, args));
  try {
    result = builtin.run!(args, lisp);
  } catch (error) {
    lisp.charge(TICKS.error);
    result = recover(error, builtin, args, call);
  }
  if (lisp.metered && typeof result !== "number") lisp.charge(costOfValue(builtin.cost, result));
  lisp.running = undefined;
  return result;
}

/** A function such as `first`, where the caller wants the place of the part. */
function compileSelection(builtin: Builtin, declaration: FunctionDeclaration, call: Call): Code {
  const { from, part } = declaration.selects!;
  if (from >= call.args.length) return compileFunction(builtin, declaration, call);
  return compileWithPlace(builtin, call, from, (whole, args, lisp) => {
    const found = part(whole, args, lisp);
    return found ? call.give(found) : declaration.run(args, lisp);
  });
}

function compileWithPlace(builtin: Builtin, call: Call, target: number, run: ModifierDeclaration["modify"]): Code {
  const { lisp } = call;
  const findPlace = call.contentsPlace(target);
  const codes = call.args.map((_, index) => (index === target ? undefined : call.peek(index)));
  return () => {
    lisp.running = builtin;
    const args: Value[] = [];
    let place!: Place;
    for (const code of codes) args.push(code ? keepArgument(code()) : (place = findPlace()).get());
    if (lisp.metered) lisp.spend(costOfData(builtin.cost, args, target));
    return runModifier(builtin, run, place, args, call);
  };
}

export function runModifier(
  builtin: Builtin,
  modify: ModifierDeclaration["modify"],
  place: Place,
  args: Value[],
  call: Call,
): Value {
  let result: Value | undefined;
  try {
    result = modify(place, args, call.lisp);
  } catch (error) {
    call.lisp.charge(TICKS.error);
    result = recover(error, builtin, args, call);
  }
  call.lisp.running = undefined;
  return result === undefined ? call.give(place) : result;
}

/** Gives nil for what the host refused. Any other error goes on, with an argument as it was written. */
export function recover(error: unknown, builtin: Builtin, args: Value[], call: WrittenCall | undefined): null {
  if (error instanceof Refusal && !error.explained) return null;
  const index = error instanceof LispError && error.blamesArgument ? args.indexOf(error.culprit ?? null) : -1;
  if (call && index >= 0) {
    (error as LispError).culprit = call.form.at(index + 1);
    // newLISP checks each argument before it evaluates the next, so later ones cannot have made it forget the name.
    if (!call.form.items.slice(1, index + 2).some(isPlainList)) call.lisp.running = builtin;
  }
  throw settled(error);
}
