// Choosing what to evaluate.
import type { Builtins } from "../../builtin.js";
import { equal } from "../../compare.js";
import { LispError } from "../../errors.js";
import { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import { List } from "../../sequences.js";
import { isTrue, literalValue, truth, type Value } from "../../values.js";

export const conditionals: Builtins = {
  if: {
    syntax: ["(if exp-condition exp-1 [exp-2])", "(if exp-cond-1 exp-1 exp-cond-2 exp-2 [ ... ])"],
    summary: "Evaluates the expression after the first true condition, with $it set to that condition's value.",
    compile: (call) => compileIf(call, 0),
  },
  "if-not": {
    syntax: ["(if-not exp-condition exp-1 [exp-2])"],
    summary: "Evaluates the first expression if the condition is false, else the second. Deprecated.",
    compile(call) {
      const [condition, consequent, alternative] = [call.peek(0), call.result(1), call.result(2)];
      return () => (isTrue(condition()) ? alternative() : consequent());
    },
  },
  when: {
    syntax: ["(when exp-condition body)"],
    summary: "Evaluates a body if the condition is true.",
    compile: (call) => compileGuarded(call, true),
  },
  unless: {
    syntax: ["(unless exp-condition body)"],
    summary: "Evaluates a body if the condition is nil or the empty list.",
    compile: (call) => compileGuarded(call, false),
  },
  cond: {
    syntax: ["(cond (exp-condition-1 body-1) [(exp-condition-2 body-2) ... ])"],
    summary: "Evaluates the body of the first clause whose condition is true.",
    compile(call) {
      const clauses = call.args.map((clause) => compileClause(call, clause));
      return () => {
        call.lisp.charge(clauses.length);
        let value: Value = null;
        for (const { condition, body } of clauses) {
          if (isTrue((value = condition()))) return body ? body() : value;
        }
        return value;
      };
    },
  },
  case: {
    syntax: ["(case exp-switch (exp-1 body-1) [(exp-2 body-2) ... ])"],
    summary: "Evaluates the body of the first clause whose unevaluated key equals the value, or is true.",
    compile(call) {
      const select = call.peek(0);
      const clauses = call.args
        .slice(1)
        .filter((clause) => clause instanceof List)
        .map((clause) => ({ key: literalValue(clause.at(0) ?? null), body: bodyOfClause(call, clause) }));
      return () => {
        const value = select();
        for (const { key, body } of clauses) if (key === true || equal(key, value, call.lisp)) return body();
        return null;
      };
    },
  },
  and: {
    syntax: ["(and exp-1 [exp-2 ... ])"],
    summary: "Evaluates expressions until one is false, and gives the last value.",
    compile: (call) => compileChain(call, true),
    onValues: (args) => endOfChain(args, true),
  },
  or: {
    syntax: ["(or exp-1 [exp-2 ... ])"],
    summary: "Evaluates expressions until one is true, and gives the last value.",
    compile: (call) => compileChain(call, false),
    onValues: (args) => endOfChain(args, false),
  },
  not: {
    syntax: ["(not exp)"],
    summary: "Gives true for nil and the empty list, and nil for anything else.",
    borrows: true,
    run: ([value]) => truth(!isTrue(value)),
  },
  begin: {
    syntax: ["(begin body)"],
    summary: "Evaluates expressions in turn, and gives the last value.",
    compile: (call) => call.body(0),
  },
};

function compileIf(call: Call, start: number): Code {
  const left = call.args.length - start;
  if (left <= 1) return call.result(start);
  const { itSymbol } = call.lisp;
  const [condition, consequent] = [call.peek(start), call.result(start + 1)];
  const alternative = left > 2 ? compileIf(call, start + 2) : undefined;
  return () => {
    const value = (itSymbol.value = condition());
    const result = isTrue(value) ? consequent() : alternative ? alternative() : value;
    itSymbol.value = null;
    return result;
  };
}

function compileGuarded(call: Call, wanted: boolean): Code {
  const condition = call.peek(0);
  if (call.args.length < 2) return condition;
  const body = call.body(1);
  return () => {
    const value = condition();
    return isTrue(value) === wanted ? body() : value;
  };
}

function compileClause(call: Call, clause: Value): { condition: Code; body?: Code } {
  if (!(clause instanceof List)) {
    return {
      condition: () => {
        throw new LispError("list expected");
      },
    };
  }
  return {
    condition: call.compiler.compile(clause.at(0) ?? null),
    body: clause.length > 1 ? bodyOfClause(call, clause) : undefined,
  };
}

function bodyOfClause({ compiler, reference }: Call, clause: List): Code {
  return new Call(compiler, clause, reference).body(0);
}

function compileChain(call: Call, goOnWhile: boolean): Code {
  const codes = call.args.map((arg) => call.compiler.compile(arg, call.reference));
  return () => {
    let value: Value = truth(goOnWhile);
    for (const code of codes) if (isTrue((value = code())) !== goOnWhile) break;
    return value;
  };
}

function endOfChain(values: Value[], goOnWhile: boolean): Value {
  return values.length === 0 ? truth(goOnWhile) : values.at(values.findIndex((value) => isTrue(value) !== goOnWhile))!;
}
