// The part of C's printf that newLISP allows. A format string is compiled once, to a function for each directive.
import { beforeZero } from "../../bytes.js";
import { argumentError } from "../../errors.js";
import { exponentNotation, fixedNotation, generalNotation, hasMinusSign } from "../../float-format.js";
import type { Interpreter } from "../../interpreter.js";
import { toFloat, toInteger } from "../../numbers.js";
import { Float, isNumber, type Integer, type Value } from "../../values.js";

/** A directive, with the text before it. */
export interface Field {
  before: string;
  /** How many bytes its width and precision ask for. */
  size: number;
  ticks: number;
  /** Undefined for a value of the wrong type. */
  write(value: Value): string | undefined;
}

export interface CompiledFormat {
  fields: Field[];
  after: string;
  /** Whether the fields end early, at a directive that is not allowed. */
  faulty: boolean;
}

interface Directive {
  left: boolean;
  plus: boolean;
  zeros: boolean;
  width: number;
  precision: number | undefined;
  long: boolean;
  letter: string;
}

const DIRECTIVE = /%'?(-?)(\+?)(\d*)(?:\.(\d*)(?=[sfgGeE]))?(?:([sfgGeEcduxXo])|(?:l|ll(?!i))([diuxX]))/y;
const FLOAT_LETTERS = "feEgG";
const CACHE_SIZE = 512;

/** The format strings that one interpreter has used. */
class FormatCache {
  private readonly compiled = new Map<string, CompiledFormat>();

  get(format: string): CompiledFormat {
    let template = this.compiled.get(format);
    if (template) return template;
    if (this.compiled.size >= CACHE_SIZE) this.compiled.clear();
    this.compiled.set(format, (template = compileTemplate(beforeZero(format))));
    return template;
  }
}

export function formatValues(lisp: Interpreter, format: string, values: readonly Value[], start: number = 0): string {
  const { fields, after, faulty } = lisp.extension(FormatCache).get(format);
  let text = "";
  let next = start;
  for (const field of fields) {
    const value = values[next++];
    if (value === undefined) throw argumentError("mismatch in number of arguments", format);
    lisp.reserve(field.size);
    lisp.charge(field.ticks);
    const written = field.write(value);
    if (written === undefined) throw argumentError("data type and format don't match", value);
    text += field.before + written;
  }
  if (next < values.length && !faulty) throw argumentError("mismatch in number of arguments", values[next]);
  if (faulty) {
    throw argumentError(next < values.length ? "problem in format string" : "mismatch in number of arguments", format);
  }
  return text + after;
}

/** Writes floats by a format such as "%1.4f". Undefined unless the format takes exactly one number. */
export function floatFormatter(lisp: Interpreter, format: string): ((float: number) => string) | undefined {
  const { fields, faulty } = lisp.extension(FormatCache).get(format);
  if (faulty || fields.length !== 1 || fields[0]!.write("") !== undefined) return undefined;
  return (float) => formatValues(lisp, format, [new Float(float)]);
}

function compileTemplate(format: string): CompiledFormat {
  const fields: Field[] = [];
  let literal = "";
  let at = 0;
  for (let percent = format.indexOf("%"); percent >= 0; percent = format.indexOf("%", at)) {
    literal += format.slice(at, percent);
    if (format[percent + 1] === "%") {
      literal += "%";
      at = percent + 2;
      continue;
    }
    DIRECTIVE.lastIndex = percent;
    const parts = DIRECTIVE.exec(format);
    if (!parts) return { fields, after: "", faulty: true };
    fields.push(compileField(literal, directiveOf(parts)));
    literal = "";
    at = percent + parts[0].length;
  }
  return { fields, after: literal + format.slice(at), faulty: false };
}

function directiveOf([, minus, plus, width, precision, letter, longLetter]: RegExpExecArray): Directive {
  return {
    left: minus !== "",
    plus: plus !== "",
    zeros: width!.startsWith("0"),
    width: Number(width),
    precision: precision === undefined ? undefined : Number(precision),
    long: longLetter !== undefined,
    letter: letter ?? longLetter!,
  };
}

function compileField(before: string, directive: Directive): Field {
  const { letter, width, precision } = directive;
  const size = width + (letter === "s" ? 0 : (precision ?? 0));
  const ticks = FLOAT_LETTERS.includes(letter) ? 150 + 12 * (precision ?? 0) : 12;
  return { before, size, ticks, write: writerFor(directive) };
}

function writerFor(directive: Directive): Field["write"] {
  const { letter, precision } = directive;
  if (letter === "s") {
    return (value) => (typeof value === "string" ? pad(beforeZero(value).slice(0, precision), directive) : undefined);
  }
  if (FLOAT_LETTERS.includes(letter))
    return (value) => (isNumber(value) ? writeFloat(toFloat(value), directive) : undefined);
  const write = letter === "c" ? writeByte : writeInteger;
  return (value) => (isNumber(value) ? write(toInteger(value), directive) : undefined);
}

function low32(integer: Integer): number {
  return typeof integer === "number" ? integer | 0 : Number(BigInt.asIntN(32, integer));
}

function writeByte(integer: Integer, directive: Directive): string {
  return beforeZero(pad(String.fromCharCode(low32(integer) & 0xff), directive));
}

function writeInteger(integer: Integer, directive: Directive): string {
  const { letter, long } = directive;
  const signed = long ? integer : low32(integer);
  let sign = "";
  let digits: string;
  if (letter === "d" || letter === "i") {
    sign = signed < 0 ? "-" : directive.plus ? "+" : "";
    digits = String(signed < 0 ? -signed : signed);
  } else {
    const unsigned = signed < 0 ? BigInt.asUintN(long ? 64 : 32, BigInt(signed)) : signed;
    digits = unsigned.toString(letter === "u" ? 10 : letter === "o" ? 8 : 16);
    if (letter === "X") digits = digits.toUpperCase();
  }
  return padNumber(sign, digits, directive);
}

function writeFloat(float: number, directive: Directive): string {
  const { letter, precision = 6 } = directive;
  const sign = hasMinusSign(float) ? "-" : directive.plus ? "+" : "";
  const cased = (text: string): string => (letter === "E" || letter === "G" ? text.toUpperCase() : text);
  if (!Number.isFinite(float)) return pad(sign + cased(Number.isNaN(float) ? "nan" : "inf"), directive);
  const notation =
    letter === "f" ? fixedNotation : letter === "e" || letter === "E" ? exponentNotation : generalNotation;
  return padNumber(sign, cased(notation(Math.abs(float), precision)), directive);
}

function padNumber(sign: string, digits: string, directive: Directive): string {
  const { zeros, left, width } = directive;
  return zeros && !left ? sign + digits.padStart(width - sign.length, "0") : pad(sign + digits, directive);
}

function pad(text: string, { left, width }: Directive): string {
  if (text.length >= width) return text;
  return left ? text.padEnd(width) : text.padStart(width);
}
