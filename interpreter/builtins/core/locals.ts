// Local variables and arguments.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { withBindings } from "../../evaluator/bindings.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import { elementAt } from "../../evaluator/indexing.js";
import { keep, List } from "../../sequences.js";
import { Sym } from "../../symbols.js";
import type { Value } from "../../values.js";

export const locals: Builtins = {
  let: {
    syntax: [
      "(let ((sym1 [exp-init1]) [(sym2 [exp-init2]) ... ]) body)",
      "(let (sym1 exp-init1 [sym2 exp-init2 ... ]) body)",
    ],
    summary: "Evaluates a body with local variables, whose values are all evaluated first.",
    compile(call) {
      const { symbols, initializers } = compileVariables(call);
      const body = call.compiler.compileBody(call.args.slice(1));
      return () => {
        const values = initializers.map((initializer) => keep(initializer()));
        return withBindings(call.lisp, symbols, (index) => values[index]!, body);
      };
    },
  },
  letn: {
    syntax: [
      "(letn ((sym1 [exp-init1]) [(sym2 [exp-init2]) ... ]) body)",
      "(letn (sym1 exp-init1 [sym2 exp-init2 ... ]) body)",
    ],
    summary: "Evaluates a body with local variables, each of which can use those before it.",
    compile(call) {
      const { symbols, initializers } = compileVariables(call);
      const body = call.compiler.compileBody(call.args.slice(1));
      const valueOf = (index: number): Value => initializers[index]!();
      return () => withBindings(call.lisp, symbols, valueOf, body);
    },
  },
  local: {
    syntax: ["(local (sym-1 [sym-2 ... ]) body)"],
    summary: "Evaluates a body with local variables that start as nil.",
    compile(call) {
      const symbols = localsOf(call);
      const body = call.compiler.compileBody(call.args.slice(1));
      return () => withBindings(call.lisp, symbols, () => null, body);
    },
  },
  args: {
    syntax: ["(args)", "(args int-idx-1 [int-idx-2 ... ])"],
    summary: "Gives the arguments that no parameter of the running function took, or one of them.",
    run: (indices, { argsSymbol }) => (indices.length > 0 ? elementAt(argsSymbol.value, indices) : argsSymbol.value),
  },
};

/** The variables of `let` and its kin. Each is written either as `(a 1)` or as `a 1`. */
export function variablesOf(call: Call): { symbol: Sym; initial: Value }[] {
  const items = variableList(call);
  const variables = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index]!;
    const [symbol, initial = null] = item instanceof List ? item.items : [item, items[++index]];
    if (!(symbol instanceof Sym)) {
      throw new LispError(item instanceof List ? "symbol expected" : "invalid let parameter list", item);
    }
    variables.push({ symbol, initial });
  }
  return variables;
}

export function compileVariables(call: Call): { symbols: Sym[]; initializers: Code[] } {
  const variables = variablesOf(call);
  return {
    symbols: variables.map(({ symbol }) => symbol),
    initializers: variables.map(({ initial }) => call.compiler.compile(initial)),
  };
}

export function localsOf(call: Call): Sym[] {
  return variableList(call).map(asVariable);
}

function variableList({ args: [list = null] }: Call): readonly Value[] {
  if (!(list instanceof List)) throw new LispError("invalid let parameter list", list);
  return list.items;
}

function asVariable(name: Value): Sym {
  if (!(name instanceof Sym)) throw new LispError("symbol expected", name);
  return name;
}
