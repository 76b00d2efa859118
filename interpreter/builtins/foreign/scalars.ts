// C's numbers as bytes.
import type { Scalar } from "../../hosts/foreign.js";
import { fromByteArray, toByteArray } from "../../bytes.js";
import { wrap64 } from "../../numbers.js";
import { asFloat, asInteger } from "../../unpack.js";
import { Float, type Integer, type Value } from "../../values.js";

const ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  int64: BigInt64Array,
  float: Float32Array,
  double: Float64Array,
};

export function sizeOfScalar(type: Scalar): number {
  return ARRAYS[type].BYTES_PER_ELEMENT;
}

export function toScalar(type: Scalar, value: Value): number | bigint {
  if (type === "float" || type === "double") return asFloat(value);
  const integer = asInteger(value);
  return type === "int64" ? BigInt(integer) : Number(BigInt.asIntN(32, BigInt(integer)));
}

export function fromScalar(type: Scalar, scalar: number | bigint): Integer | Float {
  if (type === "float" || type === "double") return new Float(Number(scalar));
  return typeof scalar === "bigint" ? wrap64(scalar) : scalar;
}

export function encodeScalar(type: Scalar, value: Value): string {
  const array = new ARRAYS[type](1);
  array[0] = toScalar(type, value);
  return fromByteArray(new Uint8Array(array.buffer));
}

export function decodeScalar(type: Scalar, bytes: string): Integer | Float {
  return fromScalar(type, new ARRAYS[type](toByteArray(bytes).buffer as ArrayBuffer)[0]!);
}
