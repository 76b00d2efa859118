// Values as text, on one line.
import { Builtin } from "./builtin.js";
import { costOfBig } from "./builtins/costs.js";
import { List, type Sequence } from "./sequences.js";
import { Context, DynamicSymbol, Sym } from "./symbols.js";
import { BigInteger, Float, Quote, type Value } from "./values.js";

/** What printing depends on. An interpreter is one. */
export interface PrintSettings {
  /** Symbols that are visible here need no prefix. */
  readonly context: Context;
  readonly main: Context;
  formatFloat(float: number): string;
  /** Sharing can make a small value print without end, so printing is paid for. */
  spend(ticks: number): void;
}

/** The longest string that is printed, and can be read, in quotes or braces. */
export const MAX_QUOTED_LENGTH = 2047;

const FLOAT_TICKS = 60;

/** As `print` and `string` show it: a string as it is. */
export function display(value: Value, settings: PrintSettings): string {
  return typeof value === "string" ? value : show(value, settings);
}

/** As it would be written in source. */
export function show(value: Value, settings: PrintSettings): string {
  if (value === null) return "nil";
  if (typeof value === "string")
    return (settings.spend(4 + Math.min(value.length, MAX_QUOTED_LENGTH)), showString(value));
  if (typeof value !== "object") return String(value);
  if (value instanceof Sym) return showSymbol(value, settings);
  if (value instanceof Float) return (settings.spend(FLOAT_TICKS), settings.formatFloat(value.float));
  if (value instanceof BigInteger) return (settings.spend(8 * costOfBig(value)), `${value.big}L`);
  if (value instanceof Quote) return `'${show(value.quoted, settings)}`;
  if (value instanceof Context) return value.name;
  if (value instanceof DynamicSymbol) return `${value.holder.name}:${value.name}`;
  if (value instanceof Builtin) return `${value.name}@${value.address}`;
  return showSequence(value, settings);
}

function showSequence(sequence: Sequence, settings: PrintSettings): string {
  const keyword = sequence instanceof List && sequence.kind !== "list" ? `${sequence.kind} ` : "";
  const items = sequence.items.map((item) => show(item, settings)).join(" ");
  settings.spend(16 + 8 * sequence.length + (items.length >> 4));
  return `(${keyword}${items})`;
}

export function showSymbol(symbol: Sym, { context, main }: PrintSettings): string {
  const { name } = symbol;
  const visible =
    symbol.context === context ? context.isMain || !main.find(name)?.pristine : symbol.global && !context.find(name);
  return visible ? name : `${symbol.context.name}:${name}`;
}

const ESCAPES: Record<string, string> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\b": "\\b",
  "\f": "\\f",
  "\\": "\\\\",
  '"': '\\"',
};

export function showString(bytes: string): string {
  if (bytes.length > MAX_QUOTED_LENGTH) return `[text]${bytes}[/text]`;
  const escape = (byte: string): string => ESCAPES[byte] ?? `\\${String(byte.charCodeAt(0)).padStart(3, "0")}`;
  return `"${bytes.replace(/[\x00-\x1f"\\]/g, escape)}"`;
}
