// What `import` defines.
import { Builtin } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import type { NativeFunction } from "../../hosts/foreign.js";
import { Float, isNumber, literalValue, type Value } from "../../values.js";
import { withPlaces } from "./arguments.js";
import { Memory, type Loan } from "./memory.js";
import { fromMachine, prototypeOf, toMachine, type CType, type ForeignSignature } from "./types.js";

/** The library is asked only when the function is called, so a sandbox or a child process can hold one too. */
export class ImportedFunction extends Builtin {
  /** Without a signature, each combination of argument types is bound on its own. */
  private readonly bound = new Map<string, NativeFunction>();

  constructor(
    name: string,
    readonly library: string,
    readonly signature: ForeignSignature | undefined,
  ) {
    const compile = (call: Call): Code => this.compile(call);
    super(name, { syntax: [`(${name} ...)`], summary: `Imported from ${library}.`, compile }, true);
  }

  private compile(call: Call): Code {
    const memory = call.lisp.extension(Memory);
    return withPlaces(call, (given, places) => {
      const library = memory.foreign.load(this.library);
      const values = this.signature
        ? given
        : given.map(literalValue).map((value) => (value === true ? 1 : (value ?? 0)));
      const signature = this.signature ?? { result: "int64", parameters: values.map(simpleType) };
      const { result, parameters } = signature;
      if (values.length < parameters.length) throw new LispError("mismatch in number of arguments");
      const key = this.signature ? "" : parameters.join();
      if (!this.bound.has(key)) this.bound.set(key, library.bind(this.name, prototypeOf(signature)));

      const loans: Loan[] = [];
      const args = parameters.map((type, index) =>
        toMachine(type, values[index]!, (text) => {
          loans.push(memory.lend(text, places[index]));
          return loans.at(-1)!.block.address;
        }),
      );
      const returned = this.bound.get(key)!(args);
      memory.settle(loans);
      return result === "void" ? null : fromMachine(result, returned!, memory);
    });
  }
}

function simpleType(value: Value): CType {
  if (value instanceof Float) return "double";
  if (typeof value === "string" || isNumber(value)) return "void*";
  throw new LispError("number or string expected", value);
}
