// Reading and writing memory. Where an address is wanted, a string stands for its own.
import type { Builtins, Declaration } from "../../builtin.js";
import { beforeZero } from "../../bytes.js";
import { LispError } from "../../errors.js";
import type { Scalar } from "../../hosts/foreign.js";
import { contents } from "../../symbols.js";
import { asCount, asString, required, type Argument } from "../../unpack.js";
import { Float, isInteger } from "../../values.js";
import { withPlaces } from "./arguments.js";
import { Memory } from "./memory.js";
import { decodeScalar, sizeOfScalar } from "./scalars.js";

export const addresses: Builtins = {
  address: {
    syntax: ["(address int)", "(address float)", "(address str)"],
    summary: "Gives the address of a number or a string, for C to read and write.",
    compile: (call) =>
      withPlaces(call, ([given], [place]) => {
        const value = required(given);
        if (typeof value !== "string" && !isInteger(value) && !(value instanceof Float)) {
          throw new LispError("number or string expected", value);
        }
        return call.lisp.extension(Memory).reveal(value, place);
      }),
  },
  cpymem: {
    syntax: ["(cpymem int-from-address int-to-address int-bytes)"],
    summary: "Copies bytes from one address or string to another, and gives their number.",
    compile: (call) =>
      withPlaces(call, ([source, target, count], places) => {
        const memory = call.lisp.extension(Memory);
        const size = asSize(count);
        const bytes = memory.read(source, size);
        if (typeof target !== "string") memory.write(asCount(target), bytes);
        else {
          const loan = memory.lend(target, places[1]);
          memory.foreign.write(loan.block.address, bytes.slice(0, loan.size));
          loan.settle();
        }
        return size;
      }),
  },
  "get-char": getter("get-char", "int8", "an 8-bit integer"),
  "get-int": getter("get-int", "int32", "a 32-bit integer"),
  "get-long": getter("get-long", "int64", "a 64-bit integer"),
  "get-float": getter("get-float", "double", "a 64-bit float"),
  "get-string": {
    syntax: ["(get-string int-address [int-bytes [str-limit]])"],
    summary: "Reads a string at an address: up to a zero byte, or so many bytes, or up to a limit within those.",
    run([argument, count, limit], lisp) {
      const source = contents(argument);
      const memory = lisp.extension(Memory);
      if (count === undefined || source === 0) {
        return typeof source === "string" ? beforeZero(source) : memory.readString(asCount(source));
      }
      const bytes = memory.read(source, asSize(count));
      return limit === undefined ? bytes : before(asString(limit), bytes);
    },
  },
};

function getter(name: string, type: Scalar, what: string): Declaration {
  return {
    syntax: [`(${name} int-address)`],
    summary: `Reads ${what} at an address.`,
    run: ([source], lisp) => decodeScalar(type, lisp.extension(Memory).read(contents(source), sizeOfScalar(type))),
  };
}

function asSize(count: Argument): number {
  const size = asCount(count);
  if (size < 0) throw new LispError("invalid parameter", size);
  return size;
}

/** A limit of two or four zeros ends UTF-16 or UTF-32 text, and so counts only on a character's border. */
function before(limit: string, bytes: string): string {
  const step = limit === "\0\0" || limit === "\0\0\0\0" ? limit.length : 1;
  let at = bytes.indexOf(limit);
  while (at > 0 && at % step !== 0) at = bytes.indexOf(limit, at + 1);
  // newLISP overlooks a limit that ends with the last byte.
  return at < 0 || at + limit.length === bytes.length ? bytes : bytes.slice(0, at);
}
