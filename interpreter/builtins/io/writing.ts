// Writing to handles, and to the ends of strings.
import type { Builtins, FormDeclaration } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Place } from "../../places.js";
import { asCount, asString, optional } from "../../unpack.js";
import { isNumber, type Value } from "../../values.js";
import { Devices } from "./devices.js";

export const writing: Builtins = {
  write: {
    syntax: ["(write)", "(write int-file str-buffer [int-size])", "(write str str-buffer [int-size])"],
    summary: "Writes bytes to a handle or appends them to a string, and gives their number.",
    aliases: ["write-buffer"],
    compile: writer(""),
  },
  "write-line": {
    syntax: ["(write-line [int-file [str]])", "(write-line str-out [str])"],
    summary: "Writes a string, or the line last read, and a line end to a handle or the end of a string.",
    compile: writer("\n"),
  },
  "write-char": {
    syntax: ["(write-char int-file int-byte1 [int-byte2 ... ])"],
    summary: "Writes bytes that are given as numbers, and gives how many.",
    run([file, ...codes], lisp) {
      const handle = asCount(file);
      const bytes = codes.map((code) => String.fromCharCode(asCount(code) & 0xff)).join("");
      return lisp.extension(Devices).write(handle, bytes) ? bytes.length : null;
    },
  },
};

/** A form, because the first argument is a place, and yet may be left out. */
function writer(ending: string): FormDeclaration["compile"] {
  return (call) => {
    const { lisp, args } = call;
    const devices = lisp.extension(Devices);
    const findTarget = args.length === 0 || isNumber(args[0]) ? undefined : call.contentsPlace(0);
    const findBytes = call.unpack(1, (value) => optional(value, asString, devices.line));
    const findSize = call.unpack(2, (value) => optional(value, asCount, -1));
    return () => {
      const place = findTarget?.();
      const target = place ? place.get() : (args[0] ?? devices.current);
      const [whole, size] = [findBytes(), ending ? -1 : findSize()];
      const bytes = (size < 0 ? whole : whole.slice(0, size)) + ending;
      lisp.spend(bytes.length >> 3);
      if (isNumber(target)) return devices.write(asCount(target), bytes) ? bytes.length : null;
      return append(place!, bytes);
    };
  };
}

function append(place: Place, bytes: string): Value {
  const text = place.get();
  if (typeof text !== "string") throw new LispError("invalid parameter", text);
  place.set(text + bytes);
  return bytes.length;
}
