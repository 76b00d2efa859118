// The newLISP functions that C can call.
import { LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import type { Sym } from "../../symbols.js";
import { isNumber, type Value } from "../../values.js";
import { Memory } from "./memory.js";
import { fromMachine, prototypeOf, toMachine, type CType, type ForeignSignature } from "./types.js";

const SLOTS = 16;
const SIMPLE_PARAMETERS = 8;

export class Callbacks {
  private readonly slots: { symbol: Sym; address: number }[] = [];
  private readonly addresses = new Map<Sym, number>();

  constructor(private readonly lisp: Interpreter) {}

  /** The simple form: integers in and out. A slot keeps its address when it gets another function. */
  inSlot(index: number, symbol: Sym): number {
    if (index < 0 || index >= SLOTS) throw new LispError("number out of range");
    const signature: ForeignSignature = { result: "int64", parameters: Array<CType>(SIMPLE_PARAMETERS).fill("int64") };
    const address =
      this.slots[index]?.address ??
      this.expose(signature, (args) => {
        const result = this.lisp.apply(this.slots[index]!.symbol, args);
        return isNumber(result) ? result : 0;
      });
    this.slots[index] = { symbol, address };
    return address;
  }

  typed(symbol: Sym, { result, parameters }: ForeignSignature): number {
    // Every pointer reaches the function as a number.
    const signature = { result, parameters: parameters.map((type) => (type === "char*" ? "void*" : type)) };
    const address = this.addresses.get(symbol) ?? this.expose(signature, (args) => this.lisp.apply(symbol, args));
    this.addresses.set(symbol, address);
    return address;
  }

  of(symbol: Sym): number {
    const address = this.addresses.get(symbol);
    if (address === undefined) throw new LispError("ffi preparation failed", null);
    return address;
  }

  private expose(signature: ForeignSignature, handle: (args: Value[]) => Value): number {
    const memory = this.lisp.extension(Memory);
    const { result, parameters } = signature;
    return memory.foreign.expose(prototypeOf(signature), (args) => {
      memory.settle();
      const value = handle(args.map((arg, index) => fromMachine(parameters[index]!, arg, memory)));
      return result === "void" ? undefined : toMachine(result, value, (text) => memory.reveal(text));
    });
  }
}
