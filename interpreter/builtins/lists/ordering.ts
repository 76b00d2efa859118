// Changing the order of elements in their place.
import type { Builtins } from "../../builtin.js";
import { fromByteArray, toByteArray } from "../../bytes.js";
import { LispError } from "../../errors.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import type { Place } from "../../places.js";
import { keep } from "../../sequences.js";
import { Sym } from "../../symbols.js";
import { asCount, asList, asSequence, optional } from "../../unpack.js";
import type { Value } from "../../values.js";
import { readPlace } from "../core/definitions.js";
import { asCallee, asSequenceOrString } from "./shared.js";
import { sorted } from "./sorting.js";

export const ordering: Builtins = {
  reverse: {
    syntax: ["(reverse list)", "(reverse array)", "(reverse string)"],
    summary: "Reverses a list, an array or the bytes of a string, in its place.",
    target: 0,
    modify(place, args, lisp): undefined {
      const whole = asSequenceOrString(args[0]);
      lisp.spend(whole.length >> 2);
      if (typeof whole === "string") place.set(reversedBytes(whole));
      else place.edit().replaceItems(whole.items.toReversed());
    },
  },
  rotate: {
    syntax: ["(rotate list [int-count])", "(rotate str [int-count])"],
    summary: "Moves the last elements of a list, or bytes of a string, to its front. A negative count moves the first.",
    target: 0,
    modify(place, [argument, steps], lisp): undefined {
      const count = optional(steps, asCount, 1);
      const whole = typeof argument === "string" ? argument : asList(argument).items;
      const cut = -count % whole.length;
      lisp.spend(whole.length >> 2);
      if (typeof whole === "string") place.set(whole.slice(cut) + whole.slice(0, cut));
      else place.edit().replaceItems(whole.slice(cut).concat(whole.slice(0, cut)));
    },
  },
  sort: {
    syntax: ["(sort list [func-compare])", "(sort array [func-compare])"],
    summary: "Sorts a list or array in its place: ascending, or by a function that tells whether two are in order.",
    target: 0,
    modify(place, [argument, order], lisp): undefined {
      const sequence = keep(asSequence(argument));
      if (place instanceof Sym) place.requireUnprotected();
      place.set(sequence.like(sorted(sequence.items, order === undefined ? undefined : asCallee(order, lisp), lisp)));
    },
  },
  swap: {
    syntax: ["(swap place-1 place-2)"],
    summary: "Exchanges the contents of two places, and gives what is then in the second.",
    compile: compileSwap,
  },
};

function reversedBytes(bytes: string): string {
  // A typed array pays only for a long string.
  if (bytes.length > 200) return fromByteArray(toByteArray(bytes).reverse());
  const codes: number[] = [];
  for (let at = bytes.length; at-- > 0;) codes.push(bytes.charCodeAt(at));
  return String.fromCharCode(...codes);
}

function compileSwap(call: Call): Code {
  if (call.args.length < 2) throw new LispError("no reference found", null);
  const [findFirst, findSecond] = [call.place(0), call.place(1)];
  return () => swapPlaces(findFirst(), findSecond());
}

export function swapPlaces(first: Place, second: Place): Value {
  const a = keep(readPlace(first));
  const b = keep(readPlace(second));
  if (second instanceof Sym) second.requireUnprotected();
  first.set(b);
  second.set(a);
  return a;
}
