// Translates conditionals, local variables and early exits.
import { localsOf, variablesOf } from "../builtins/core/locals.js";
import { Thrown } from "../errors.js";
import type { Call } from "../evaluator/call.js";
import { List } from "../sequences.js";
import type { Sym } from "../symbols.js";
import { literalValue, type Value } from "../values.js";
import { translateIndexing } from "./indexing.js";
import type { Operand } from "./script.js";
import type { Translation, Translations, Translator } from "./translator.js";

export const CONTROL: Translations = {
  if: (out, call) => translateIf(out, call, call.args),
  "if-not": (out, { args }) =>
    out.either(
      out.isTrue(out.value(args[0])),
      () => out.value(args[2]),
      () => out.value(args[1]),
    ),
  when: guarded(""),
  unless: guarded("!"),
  and: (out, { args }) => translateChain(out, args, "", "true"),
  or: (out, { args }) => translateChain(out, args, "!", "null"),
  not: (out, { args }) =>
    args.length === 1 ? out.atom(out.variable(`${out.isTrue(out.value(args[0]))} ? null : true`)) : undefined,
  begin: (out, { args }) => out.body(args),
  quote: (out, { args }) => out.literal(args[0] ?? null),
  cond: (out, { args }) => (areLists(args) ? translateClauses(out, args, "null") : undefined),
  case(out, { args: [selector, ...clauses] }) {
    return areLists(clauses) ? translateCases(out, out.value(selector), clauses) : undefined;
  },
  let(out, call) {
    const bindings = variablesOf(call).map(({ symbol, initial }) => ({ symbol, value: out.kept(initial) }));
    return binding(out, bindings, () => out.body(call.args.slice(1)));
  },
  letn(out, call) {
    const variables = variablesOf(call);
    const from = (index: number): Operand => {
      if (index === variables.length) return out.body(call.args.slice(1));
      const { symbol, initial } = variables[index]!;
      return binding(out, [{ symbol, value: out.kept(initial) }], () => from(index + 1));
    };
    return from(0);
  },
  local(out, call) {
    const bindings = localsOf(call).map((symbol) => ({ symbol, value: "null" }));
    return binding(out, bindings, () => out.body(call.args.slice(1)));
  },
  args: (out, { args, lisp }) => (args.length === 0 ? out.value(lisp.argsSymbol) : undefined),
  context: (out, { args }) => (args.length === 0 ? out.variable(`${out.lisp}.context`) : undefined),
  eval(out, { args }) {
    const expression = out.value(args[0]);
    return out.effect(`(${out.lisp}.spend(1), ${out.lisp}.evaluate(${expression}))`);
  },
  self(out, call) {
    const object = (): Operand => {
      const indices = out.values(call.args);
      const whole = out.effect(`${out.lisp}.self.get()`);
      return indices.length > 0 ? translateIndexing(out, whole, indices) : whole;
    };
    return out.either(`${out.lisp}.self`, object, () => "null");
  },
  catch: (out, { args }) => (args.length === 1 ? translateCatch(out, args[0]!) : undefined),
  throw(out, { args }) {
    if (!out.catcher) return undefined;
    // A jump costs a thousandth of an exception.
    const value = out.value(args[0]);
    out.line(`${out.catcher.result} = ${value}; break ${out.catcher.label};`);
    return "null";
  },
};

/** Binds the symbols around `body`. */
export function binding(out: Translator, bindings: { symbol: Sym; value: Operand }[], body: () => Operand): Operand {
  const symbols = bindings.map(({ symbol }) => out.constant(symbol));
  for (const symbol of symbols)
    out.fastOrSlow(`${symbol}.protected === false`, "null", `${symbol}.requireUnprotected()`);
  const undoing = symbols.map((symbol, index) => {
    const hidden = out.variable(`${symbol}.value`);
    out.line(`${symbol}.value = ${bindings[index]!.value}; ${symbol}.bindings++;`);
    return `${symbol}.value = ${hidden}; ${symbol}.bindings--;`;
  });
  return out.protect(body, undoing.reverse().join(" "));
}

function areLists(values: readonly Value[]): values is List[] {
  return values.every((value) => value instanceof List);
}

function translateIf(out: Translator, call: Call, [condition, ...branches]: readonly Value[]): Operand {
  const value = out.value(condition);
  if (branches.length === 0) return value;
  const it = out.constant(call.lisp.itSymbol);
  out.line(`${it}.value = ${value};`);
  const result = out.either(
    out.isTrue(value),
    () => out.value(branches[0]),
    () => (branches.length > 1 ? translateIf(out, call, branches.slice(1)) : value),
  );
  out.line(`${it}.value = null;`);
  return result;
}

function guarded(negation: "" | "!"): Translation {
  return (out, { args: [condition, ...body] }) => {
    const value = out.value(condition);
    if (body.length === 0) return value;
    return out.either(
      negation + out.isTrue(value),
      () => out.body(body),
      () => value,
    );
  };
}

function translateChain(out: Translator, expressions: readonly Value[], negation: "" | "!", ofNone: Operand): Operand {
  if (expressions.length === 0) return ofNone;
  const value = out.value(expressions[0]);
  if (expressions.length === 1) return value;
  return out.either(
    negation + out.isTrue(value),
    () => translateChain(out, expressions.slice(1), negation, ofNone),
    () => value,
  );
}

function translateClauses(out: Translator, [clause, ...others]: List[], previous: Operand): Operand {
  if (!clause) return previous;
  const value = out.value(clause.at(0));
  return out.either(
    out.isTrue(value),
    () => (clause.length > 1 ? out.body(clause.items.slice(1)) : value),
    () => translateClauses(out, others, value),
  );
}

function translateCases(out: Translator, value: Operand, [clause, ...others]: List[]): Operand {
  if (!clause) return "null";
  const [key = null, ...body] = clause.items;
  if (literalValue(key) === true) return out.body(body);
  return out.either(
    out.areEqual(out.literal(key), value),
    () => out.body(body),
    () => translateCases(out, value, others),
  );
}

function translateCatch(out: Translator, expression: Value): Operand {
  const outer = out.catcher;
  const { label, result } = (out.catcher = { label: out.freshName(), result: out.variable() });
  out.line(`${out.lisp}.catchers++;`);
  out.block(`${label}: try`, () => out.line(`${result} = ${out.value(expression)};`));
  out.line(
    `catch (thrown) { if (thrown instanceof ${out.constant(Thrown)}) ${result} = thrown.value; else throw thrown; }`,
  );
  out.line(`finally { ${out.lisp}.catchers--; }`);
  out.catcher = outer;
  return result;
}
