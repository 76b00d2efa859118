// The types that `import`, `callback` and `struct` name, and how values of them cross to C and back.
import { Builtin } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { MachineType, MachineValue, Prototype, Scalar } from "../../hosts/foreign.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { asCount, asString } from "../../unpack.js";
import type { Value } from "../../values.js";
import type { Memory } from "./memory.js";
import { decodeScalar, encodeScalar, fromScalar, sizeOfScalar, toScalar } from "./scalars.js";

/** A list is the fields of a struct. */
export type CType = Scalar | "char*" | "void*" | readonly CType[];

export interface ForeignSignature {
  result: CType | "void";
  parameters: readonly CType[];
}

const LABELS = new Map<string, CType>([
  ["byte", "uint8"],
  ["char", "int8"],
  ["unsigned short int", "uint16"],
  ["short int", "int16"],
  ["unsigned int", "uint32"],
  ["int", "int32"],
  ["long", "int64"],
  ["unsigned long", "int64"],
  ["long long", "int64"],
  ["float", "float"],
  ["double", "double"],
  ["char*", "char*"],
  ["void*", "void*"],
]);

/** Bounds the work on structs that nest each other many times over. */
const MAX_FIELDS = 4096;

/** What `struct` defines. */
export class Struct extends Builtin {
  constructor(
    name: string,
    readonly fields: readonly CType[],
  ) {
    const run = (): never => {
      throw new LispError("invalid function", this);
    };
    super(name, { syntax: [], summary: "A C struct.", run }, true);
    if (countFields(fields) > MAX_FIELDS) throw new LispError("ffi preparation failed");
  }
}

function countFields(type: CType, counted: number = 0): number {
  if (typeof type === "string" || counted > MAX_FIELDS) return counted + 1;
  return type.reduce((sum, field) => countFields(field, sum), counted + 1);
}

export function typeNamed(label: string, lisp: Interpreter): CType {
  const known = LABELS.get(label);
  if (known) return known;
  if (label === "void") throw new LispError("ffi preparation failed");
  const struct = (lisp.context.find(label) ?? lisp.main.find(label))?.value;
  if (struct instanceof Struct) return struct.fields;
  throw new LispError("invalid ffi type", label);
}

export function signatureNamed(
  [result = "void", ...parameters]: readonly string[],
  lisp: Interpreter,
): ForeignSignature {
  return {
    result: result === "void" ? result : typeNamed(result, lisp),
    parameters: parameters.filter((label) => label !== "void").map((label) => typeNamed(label, lisp)),
  };
}

export function prototypeOf({ result, parameters }: ForeignSignature): Prototype {
  return { result: result === "void" ? result : machineType(result), parameters: parameters.map(machineType) };
}

function machineType(type: CType): MachineType {
  return typeof type === "string" ? scalarOf(type) : type.map(machineType);
}

function scalarOf(type: Extract<CType, string>): Scalar {
  return type === "char*" || type === "void*" ? "int64" : type;
}

/** `addressOf` lends a string to C. */
export function toMachine(type: CType, value: Value, addressOf: (text: string) => number): MachineValue {
  if (typeof type !== "string") return asString(value);
  const isText = type === "char*" || (type === "void*" && typeof value === "string");
  return isText ? addressOf(asString(value)) : toScalar(scalarOf(type), value);
}

export function fromMachine(type: CType, value: MachineValue, memory: Memory): Value {
  if (typeof type !== "string") return unpackStruct(type, value as string, memory);
  return type === "char*" ? memory.readString(Number(value)) : fromScalar(scalarOf(type), value as number | bigint);
}

interface StructLayout {
  size: number;
  alignment: number;
  fields: { type: CType; start: number; size: number }[];
}

function layoutOf(type: CType): StructLayout {
  if (typeof type === "string") {
    const size = sizeOfScalar(scalarOf(type));
    return { size, alignment: size, fields: [] };
  }
  let [end, widest] = [0, 1];
  const fields = type.map((field) => {
    const { size, alignment } = layoutOf(field);
    const start = Math.ceil(end / alignment) * alignment;
    [end, widest] = [start + size, Math.max(widest, alignment)];
    return { type: field, start, size };
  });
  return { size: Math.ceil(end / widest) * widest, alignment: widest, fields };
}

/** Fields that get no value are zero. */
export function packStruct(type: readonly CType[], values: readonly Value[], memory: Memory): string {
  const { size, fields } = layoutOf(type);
  let packed = "";
  fields.slice(0, values.length).forEach((field, index) => {
    packed = packed.padEnd(field.start, "\0") + packField(field.type, values[index]!, memory).slice(0, field.size);
  });
  return packed.padEnd(size, "\0");
}

function packField(type: CType, value: Value, memory: Memory): string {
  if (typeof type !== "string") return asString(value);
  const pointsToText = scalarOf(type) !== type && typeof value === "string";
  return encodeScalar(scalarOf(type), pointsToText ? memory.reveal(value) : value);
}

/** `source` is a string or an address. */
export function unpackStruct(type: readonly CType[], source: Value | undefined, memory: Memory): List {
  const { size, fields } = layoutOf(type);
  const bytes = memory.read(source, size);
  return new List(
    fields.map((field) => unpackField(field.type, bytes.slice(field.start, field.start + field.size), memory)),
  );
}

function unpackField(type: CType, bytes: string, memory: Memory): Value {
  if (typeof type !== "string") return unpackStruct(type, bytes, memory);
  const value = decodeScalar(scalarOf(type), bytes);
  return type === "char*" ? memory.readString(asCount(value)) : value;
}
