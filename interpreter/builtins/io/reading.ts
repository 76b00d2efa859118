// Reading from handles.
import type { Builtins } from "../../builtin.js";
import { characterWidth, codePointAt } from "../../bytes.js";
import { LispError } from "../../errors.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import type { Channel } from "../../hosts/channel.js";
import type { Interpreter } from "../../interpreter.js";
import { Sym } from "../../symbols.js";
import { asCount, asString, optional, type Argument } from "../../unpack.js";
import { Devices } from "./devices.js";

export const reading: Builtins = {
  read: {
    syntax: ["(read int-file sym-buffer int-size [str-wait])"],
    summary: "Reads so many bytes, or up to a string, into a variable, and gives their number.",
    aliases: ["read-buffer"],
    compile: compileRead,
  },
  "read-char": {
    syntax: ["(read-char [int-file])"],
    summary: "Reads one byte, and gives nil at the end.",
    run: ([handle], lisp) => inputOf(handle, lisp)?.readByte() ?? null,
  },
  "read-utf8": {
    syntax: ["(read-utf8 int-file)"],
    summary: "Reads one UTF-8 character and gives its code, or nil at the end.",
    run([handle], lisp) {
      const channel = inputOf(asCount(handle), lisp);
      return (channel && readCharacter(channel)) ?? null;
    },
  },
  "read-line": {
    syntax: ["(read-line [int-file])"],
    summary: "Reads a line without its line end, and gives nil at the end.",
    run([handle], lisp) {
      const line = inputOf(handle, lisp)?.readLine() ?? "";
      const content = (lisp.extension(Devices).line = withoutLineEnd(line));
      return line === "" ? null : content;
    },
  },
  "current-line": {
    syntax: ["(current-line)"],
    summary: "Gives the line that read-line read last.",
    run: (_, lisp) => lisp.extension(Devices).line,
  },
};

function inputOf(handle: Argument, lisp: Interpreter): Channel | undefined {
  return lisp.extension(Devices).input(optional(handle, asCount, undefined));
}

export function withoutLineEnd(line: string): string {
  const end = line.endsWith("\n") ? line.length - 1 : line.length;
  return line.slice(0, line[end - 1] === "\r" ? end - 1 : end);
}

function readCharacter(channel: Channel): number | undefined {
  let bytes = "";
  do {
    const byte = channel.readByte();
    if (byte === undefined) return undefined;
    bytes += String.fromCharCode(byte);
  } while (bytes.length < characterWidth(bytes.charCodeAt(0)));
  return codePointAt(bytes, 0);
}

function compileRead(call: Call): Code {
  const { lisp } = call;
  const [findHandle, findBuffer, findSize] = [call.unpack(0, asCount), call.contentsPlace(1), call.unpack(2, asCount)];
  const findEnding = call.unpack(3, (value) => optional(value, asString, undefined));
  return () => {
    const [handle, buffer] = [findHandle(), findBuffer()];
    if (!(buffer instanceof Sym)) throw new LispError("no reference found");
    buffer.requireUnprotected();
    const [size, ending] = [findSize(), findEnding()];
    const channel = inputOf(handle, lisp);
    const bytes = (ending ? channel?.readThrough(ending, size) : channel?.read(size)) ?? "";
    lisp.spend(bytes.length >> 3);
    buffer.set(bytes || null);
    return bytes !== "" && bytes.endsWith(ending ?? "") ? bytes.length : null;
  };
}
