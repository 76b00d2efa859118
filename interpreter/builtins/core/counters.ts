// Adding to a number in its place.
import type { Builtins, ModifierDeclaration } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { toFloat, type LispNumber } from "../../numbers.js";
import { TemporaryPlace } from "../../places.js";
import { Sym } from "../../symbols.js";
import { asNumber } from "../../unpack.js";
import { Float, isNumber, literalValue } from "../../values.js";
import { ADD, operate, SUBTRACT } from "./integers.js";

export const counters: Builtins = {
  "++": {
    syntax: ["(++ place [num])"],
    summary: "Adds 1, or another integer, to the integer in a place. nil counts as 0.",
    ...counter((old, step) => operate(ADD, old, step)),
  },
  "--": {
    syntax: ["(-- place [num])"],
    summary: "Subtracts 1, or another integer, from the integer in a place. nil counts as 0.",
    ...counter((old, step) => operate(SUBTRACT, old, step)),
  },
  inc: {
    syntax: ["(inc place [num])"],
    summary: "Adds 1, or another number, to the number in a place, as floats. nil counts as 0.",
    ...counter((old, step) => new Float(toFloat(old) + toFloat(step)), { followsSymbol: true }),
  },
  dec: {
    syntax: ["(dec place [num])"],
    summary: "Subtracts 1, or another number, from the number in a place, as floats. nil counts as 0.",
    ...counter((old, step) => new Float(toFloat(old) - toFloat(step)), { followsSymbol: true }),
  },
};

/** `followsSymbol`: where the place holds a symbol, as in `(inc 'x)`, the sum starts from that symbol's value. */
function counter(
  next: (old: LispNumber, step: LispNumber) => LispNumber,
  { followsSymbol = false } = {},
): Pick<ModifierDeclaration, "target" | "modify"> {
  return {
    target: 0,
    modify(place, args): undefined {
      const old = literalValue(place.get());
      if (place instanceof Sym) place.requireUnprotected();
      if (old === null && place instanceof TemporaryPlace) throw new LispError("invalid parameter");
      const start = old === null ? 0 : followsSymbol && old instanceof Sym ? old.value : old;
      if (!isNumber(start)) throw new LispError("value expected", old);
      place.set(next(start, args.length > 1 ? asNumber(args[1]) : 1));
    },
  };
}
