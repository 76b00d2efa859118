// Values as text for another process.
//
// Source text would not do: it loses digits, arrays and imported functions, and makes 1.0 an integer. The result is a
// JSON list of entries, each of which names its parts by their places earlier in the list. So any depth can be packed
// without recursion, and a list that is shared many times is packed once.
import { Builtin } from "../../builtin.js";
import type { Interpreter } from "../../interpreter.js";
import { isSequence, List, Vector, type ListKind } from "../../sequences.js";
import { Context, DynamicSymbol, Sym } from "../../symbols.js";
import { BigInteger, Float, Quote, type Value } from "../../values.js";
import { ImportedFunction } from "../foreign/imported-function.js";
import { Struct, type CType, type ForeignSignature } from "../foreign/types.js";

/** What JSON holds as it is, or the place of an entry. */
type Part = null | true | number | string | [place: number];

type Entry =
  | [kind: ListKind | "array" | "quote", parts: Part[]]
  | [kind: "symbol" | "dynamic", holder: [Part], name: string]
  | [kind: "integer" | "big" | "float" | "context" | "builtin", text: string]
  | [kind: "struct", name: string, fields: readonly CType[]]
  | [kind: "import", name: string, library: string, signature: ForeignSignature | null];

type Compound = Exclude<Value, null | true | number | string>;

export function serialize(value: Value): string {
  const entries: Entry[] = [];
  const places = new Map<Value, number>();
  const isNew = (part: Value): part is Compound => isCompound(part) && !places.has(part);
  const refer = (part: Value): Part => (isCompound(part) ? [places.get(part)!] : part);
  for (const stack = [value]; stack.length > 0;) {
    const [top, height] = [stack.at(-1)!, stack.length];
    if (isNew(top)) {
      for (const part of partsOf(top)) if (isNew(part)) stack.push(part);
      if (stack.length > height) continue;
      places.set(top, entries.push(entryOf(top, partsOf(top).map(refer))) - 1);
    }
    stack.pop();
  }
  return JSON.stringify([entries, refer(value)]);
}

/** Symbols and contexts are those of the same names in `lisp`. */
export function deserialize(serialized: string, lisp: Interpreter): Value {
  const [entries, root] = JSON.parse(serialized) as [Entry[], Part];
  const values: Value[] = [];
  const resolve = (part: Part): Value => (Array.isArray(part) ? values[part[0]]! : part);
  for (const entry of entries) values.push(valueOf(entry, resolve, lisp));
  return resolve(root);
}

function isCompound(value: Value): value is Compound {
  return (typeof value === "object" && value !== null) || typeof value === "bigint";
}

function partsOf(value: Compound): readonly Value[] {
  if (isSequence(value)) return value.items;
  if (value instanceof Quote) return [value.quoted];
  if (value instanceof Sym) return [value.context];
  return value instanceof DynamicSymbol ? [value.holder] : [];
}

function entryOf(value: Compound, parts: Part[]): Entry {
  if (typeof value === "bigint") return ["integer", String(value)];
  if (value instanceof Float) return ["float", Object.is(value.float, -0) ? "-0" : String(value.float)];
  if (value instanceof BigInteger) return ["big", String(value.big)];
  if (value instanceof Sym) return ["symbol", [parts[0]!], value.name];
  if (value instanceof DynamicSymbol) return ["dynamic", [parts[0]!], value.name];
  if (value instanceof Context) return ["context", value.name];
  if (value instanceof Struct) return ["struct", value.name, value.fields];
  if (value instanceof ImportedFunction) return ["import", value.name, value.library, value.signature ?? null];
  if (value instanceof Builtin) return ["builtin", value.name];
  return [value instanceof List ? value.kind : value instanceof Quote ? "quote" : "array", parts];
}

function valueOf(entry: Entry, resolve: (part: Part) => Value, lisp: Interpreter): Value {
  switch (entry[0]) {
    case "integer":
      return BigInt(entry[1]);
    case "float":
      return new Float(Number(entry[1]));
    case "big":
      return new BigInteger(BigInt(entry[1]));
    case "symbol":
      return (resolve(entry[1][0]) as Context).intern(entry[2]);
    case "dynamic":
      return new DynamicSymbol(resolve(entry[1][0]) as Sym, entry[2]);
    case "context":
      return lisp.contextNamed(entry[1]);
    case "struct":
      return new Struct(entry[1], entry[2]);
    case "import":
      return new ImportedFunction(entry[1], entry[2], entry[3] ?? undefined);
    case "builtin":
      return builtinNamed(entry[1], lisp);
    case "quote":
      return new Quote(resolve(entry[1][0]!));
    case "array":
      return new Vector(entry[1].map(resolve));
    default:
      return new List(entry[1].map(resolve), entry[0]);
  }
}

/** Also where the program has given the symbol another value. */
export function builtinNamed(name: string, lisp: Interpreter): Value {
  const symbol = lisp.main.find(name);
  const declaration = lisp.declarations[name];
  return symbol?.pristine ? symbol.value : declaration ? new Builtin(name, declaration) : null;
}
