// Binary layouts, as the format strings of pack and unpack describe them.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { widen, wrap64 } from "../../numbers.js";
import { isPlainList, List } from "../../sequences.js";
import { asFloat, asInteger, asString } from "../../unpack.js";
import { Float, isInteger, type Value } from "../../values.js";
import { Memory } from "../foreign/memory.js";
import { packStruct, Struct, unpackStruct } from "../foreign/types.js";

export interface PackedField {
  /** As the format spells it, without a count: "lu", "s". */
  code: string;
  size: number;
  littleEndian: boolean;
}

interface NumberType {
  size: number;
  read(view: DataView, littleEndian: boolean): Value;
  write(view: DataView, value: Value, littleEndian: boolean): void;
}

function integerType(size: number, read: NumberType["read"]): NumberType {
  const write: NumberType["write"] = (view, value, littleEndian) => {
    // newLISP packs a float as 0 here, whatever its manual says.
    const bits = widen(value instanceof Float ? 0 : asInteger(value));
    view.setBigInt64(0, littleEndian ? bits : bits << BigInt(64 - 8 * size), littleEndian);
  };
  return { size, read, write };
}

const LONG = integerType(8, (view, little) => wrap64(view.getBigInt64(0, little)));
const NUMBER_TYPES: Record<string, NumberType | undefined> = {
  c: integerType(1, (view) => view.getInt8(0)),
  b: integerType(1, (view) => view.getUint8(0)),
  d: integerType(2, (view, little) => view.getInt16(0, little)),
  u: integerType(2, (view, little) => view.getUint16(0, little)),
  ld: integerType(4, (view, little) => view.getInt32(0, little)),
  lu: integerType(4, (view, little) => view.getUint32(0, little)),
  Ld: LONG,
  Lu: LONG,
  f: {
    size: 4,
    read: (view, little) => new Float(view.getFloat32(0, little)),
    write: (view, value, little) => view.setFloat32(0, asFloat(value), little),
  },
  lf: {
    size: 8,
    read: (view, little) => new Float(view.getFloat64(0, little)),
    write: (view, value, little) => view.setFloat64(0, asFloat(value), little),
  },
};

/** Holds one number at a time. */
const SCRATCH = new DataView(new ArrayBuffer(8));

/** The format that one interpreter used last, which in a loop is the next one too. */
class LatestLayout {
  private format = "";
  private slots: PackedField[] = [];

  get(format: string): PackedField[] {
    if (format !== this.format) [this.format, this.slots] = [format, parseLayout(format)];
    return this.slots;
  }
}

/** A character that means nothing is a slot of no size, which takes a value and gives nil. */
function parseLayout(format: string): PackedField[] {
  const slots: PackedField[] = [];
  let littleEndian = true;
  for (const [word, counted, count] of format.matchAll(/([sn])(\d*)|l[duf]|L[du]|[^ ]/g)) {
    if (word === "<" || word === ">") littleEndian = word === "<";
    else if (counted) slots.push({ code: counted, size: Number(count || "1"), littleEndian });
    else slots.push({ code: word, size: NUMBER_TYPES[word]?.size ?? 0, littleEndian });
  }
  return slots;
}

/** Stops where the values run out. */
function packValues(lisp: Interpreter, slots: readonly PackedField[], values: readonly Value[]): string {
  let packed = "";
  let next = 0;
  lisp.reserve(sizeOf(slots));
  for (const { code, size, littleEndian } of slots) {
    if (code === "n") {
      packed += "\0".repeat(size);
      continue;
    }
    const value = values[next++];
    if (value === undefined) break;
    if (code === "s") packed += (typeof value === "string" ? value.slice(0, size) : "").padEnd(size, "\0");
    else {
      const isPointer = NUMBER_TYPES[code] === LONG && typeof value === "string";
      NUMBER_TYPES[code]?.write(SCRATCH, isPointer ? lisp.extension(Memory).reveal(value) : value, littleEndian);
      for (let at = 0; at < size; at++) packed += String.fromCharCode(SCRATCH.getUint8(at));
    }
  }
  return packed;
}

/** Stops at the first slot that the bytes do not fill. */
function unpackValues(slots: readonly PackedField[], bytes: string): Value[] {
  const values: Value[] = [];
  let at = 0;
  for (const { code, size, littleEndian } of slots) {
    if (at + size > bytes.length) break;
    if (code === "s") values.push(bytes.slice(at, at + size));
    else if (code !== "n") {
      for (let index = 0; index < size; index++) SCRATCH.setUint8(index, bytes.charCodeAt(at + index));
      values.push(NUMBER_TYPES[code]?.read(SCRATCH, littleEndian) ?? null);
    }
    at += size;
  }
  return values;
}

/** The first list among the arguments supplies all further values. */
function valuesToPack(args: readonly Value[]): readonly Value[] {
  const list = args.find(isPlainList);
  return list ? args.slice(0, args.indexOf(list)).concat(list.items) : args;
}

export const packing: Builtins = {
  pack: {
    syntax: [
      "(pack str-format [exp-1 [exp-2 ... ]])",
      "(pack str-format [list])",
      "(pack struct [exp-1 [exp-2 ... ]])",
      "(pack struct [list])",
    ],
    summary: "Lays values out as bytes, by a format or as a C struct.",
    run([format, ...rest], lisp) {
      if (format instanceof Struct) return packStruct(format.fields, valuesToPack(rest), lisp.extension(Memory));
      if (typeof format !== "string") throw new LispError("invalid parameter");
      return packValues(lisp, lisp.extension(LatestLayout).get(format), valuesToPack(rest));
    },
  },
  unpack: {
    syntax: [
      "(unpack str-format str-addr-packed)",
      "(unpack str-format num-addr-packed)",
      "(unpack struct num-addr-packed)",
      "(unpack struct str-addr-packed)",
    ],
    summary: "Reads a list of values out of a string or from an address, by a format or as a C struct.",
    run([format, source], lisp) {
      if (format instanceof Struct) return unpackStruct(format.fields, source, lisp.extension(Memory));
      const slots = lisp.extension(LatestLayout).get(asString(format));
      const bytes = isInteger(source)
        ? lisp.extension(Memory).read(source, sizeOf(slots))
        : asString(source ?? undefined);
      return new List(unpackValues(slots, bytes));
    },
  },
};

function sizeOf(slots: readonly PackedField[]): number {
  return slots.reduce((sum, { size }) => sum + size, 0);
}
