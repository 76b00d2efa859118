// What a program can learn about the interpreter that runs it.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { elementAt } from "../../evaluator/indexing.js";
import type { Interpreter } from "../../interpreter.js";
import { isSequence, List, Vector } from "../../sequences.js";
import { Context, Sym } from "../../symbols.js";
import { asCount, optional } from "../../unpack.js";
import { BigInteger, Float, isInteger, isTrue, Quote, type Value } from "../../values.js";

const NEWLISP_VERSION = 10705;
const SYSTEM_NUMBERS: Record<string, number> = { Linux: 1, BSD: 2, OSX: 3, SunOS: 4, Windows: 6, AIX: 10 };
/** UTF-8, 64 bits, and the typed form of `import`. */
const FEATURE_BITS = 128 + 256 + 1024;

export const introspection: Builtins = {
  "sys-info": {
    syntax: ["(sys-info [int-idx])"],
    summary: "Gives ten numbers on the interpreter, ending with its process, version and system; or one of them.",
    run(indices, lisp) {
      const { osType, processId } = lisp.host.system;
      const system = (SYSTEM_NUMBERS[osType] ?? 0) + FEATURE_BITS;
      // Libraries ask for these two, which need no walk through the workspace.
      if (indices.length === 1 && (indices[0] === -1 || indices[0] === -2))
        return indices[0] === -1 ? system : NEWLISP_VERSION;
      const { maxCells, parentId } = lisp.extension(Runtime);
      const symbols = lisp.allSymbols();
      const cells = symbols.reduce((sum, { value }) => sum + cellCount(value, lisp), 0);
      const bindings = symbols.reduce((sum, symbol) => sum + symbol.bindings, 0);
      const facts = [cells, maxCells, symbols.length, lisp.depth, bindings, lisp.maxDepth, parentId, processId];
      const all = new List([...facts, NEWLISP_VERSION, system]);
      return indices.length > 0 ? elementAt(all, indices) : all;
    },
  },
  history: {
    syntax: ["(history [bool-params])"],
    summary: "Lists the user functions that are running, the innermost first; with true, as whole calls.",
    run: ([whole], lisp) => new List(lisp.activeCalls().map((form) => (isTrue(whole) ? form : form.at(0)!))),
  },
  time: {
    syntax: ["(time exp [int-count])"],
    summary: "Gives the milliseconds that it takes to evaluate an expression, once or so many times.",
    compile(call) {
      const { lisp } = call;
      const expression = call.repeated(call.args.slice(0, 1));
      const count = call.unpack(1, (value) => optional(value, asCount, 1));
      return () => {
        let turns = count();
        const start = lisp.host.system.now();
        for (; turns > 0; turns--, lisp.spend(1)) expression();
        return new Float((lisp.host.system.now() - start) / 1000);
      };
    },
  },
  reset: {
    syntax: ["(reset)", "(reset true)", "(reset int-max-cells)"],
    summary: "Returns to the top level. With true it starts the program afresh; a number sets the limit of cells.",
    run([how], lisp) {
      const runtime = lisp.extension(Runtime);
      if (isInteger(how)) return (runtime.maxCells = Math.max(Number(how), 4095));
      if (how === null) return new List([1, 1]);
      runtime.restartWanted = how !== undefined;
      throw Object.assign(new LispError("user reset -"), { explained: true, message: "" });
    },
  },
  silent: {
    syntax: ["(silent [exp-1 [exp-2 ... ]])"],
    summary: "Like begin, but keeps the prompt from printing the result.",
    compile(call) {
      const [runtime, body] = [call.lisp.extension(Runtime), call.body(0)];
      return () => {
        runtime.silent = true;
        return body();
      };
    },
  },
  dump: {
    syntax: ["(dump [exp])"],
    summary: "Describes a value as a cell: a handle that copy takes, its type, two unused fields, and its content.",
    run([value], lisp) {
      if (value === undefined) {
        for (const symbol of lisp.allSymbols()) lisp.print(`${symbol.fullName} type=${cellType(symbol.value)}\n`);
        return true;
      }
      const handle = lisp.extension(Runtime).dumped.push(value);
      return new List([
        handle,
        cellType(value),
        0,
        typeof value === "string" ? value.length + 1 : 0,
        isInteger(value) ? value : 0,
      ]);
    },
  },
  copy: {
    syntax: ["(copy exp)", "(copy int-addr [bool-flag])"],
    summary: "Gives a value apart from its place, so that a destructive function leaves the original alone.",
    run([value = null, fromHandle], lisp) {
      const copied = isTrue(fromHandle) ? lisp.extension(Runtime).dumped[asCount(value) - 1] : value;
      if (copied === undefined) throw new LispError("invalid parameter", value);
      return copied;
    },
  },
};

/** What programs and the `nlisp` command tell each other. */
export class Runtime {
  /** Reported, and not enforced: there are no cells. */
  maxCells: number | bigint = 2n ** 59n;
  /** The process that started this one with `fork` or `spawn`. */
  parentId = 0;
  /** Set by `silent`, and cleared by the prompt. */
  silent = false;
  /** Set by `(reset true)`. */
  restartWanted = false;
  readonly dumped: Value[] = [];
}

function cellCount(value: Value, lisp: Interpreter): number {
  if (!isSequence(value)) return 1;
  lisp.spend(4 + 2 * value.length);
  return value.items.reduce((sum: number, item) => sum + cellCount(item, lisp), 1);
}

const LIST_TYPES = { list: 59, lambda: 316, "lambda-macro": 317 };

/** The numbers that the C interpreter shows. Programs use their low four bits to tell types apart. */
function cellType(value: Value): number {
  if (value === null || value === true) return value ? 257 : 256;
  if (isInteger(value)) return 386;
  if (typeof value === "string") return 260;
  if (value instanceof List) return LIST_TYPES[value.kind];
  if (value instanceof BigInteger) return 1410;
  if (value instanceof Float) return 387;
  if (value instanceof Sym) return 69;
  if (value instanceof Context) return 6;
  if (value instanceof Quote) return 26;
  if (value instanceof Vector) return 286;
  return "holder" in value ? 79 : 263;
}
