// Pipes, and looking for input without waiting for it.
import type { Builtins } from "../../builtin.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { isTrue } from "../../values.js";
import { Devices } from "../io/devices.js";
import { asInt } from "./programs.js";

export const streams: Builtins = {
  pipe: {
    syntax: ["(pipe)"],
    summary: "Makes a pipe, and gives the handles that read from it and write to it.",
    run(_, lisp) {
      const ends = lisp.host.processes().streams.pipe();
      return ends ? new List(ends) : null;
    },
  },
  peek: {
    syntax: ["(peek int-handle)"],
    summary: "Gives the number of bytes that can be read from a handle without waiting.",
    run: ([handle], lisp) => waitingBytes(asInt(handle), lisp) ?? null,
  },
  "read-key": {
    syntax: ["(read-key [true])"],
    summary: "Gives the next byte from the keyboard, without waiting for Enter. With true it gives 0 if there is none.",
    run([atOnce], lisp) {
      const { input } = lisp.host.terminal;
      const read = (): number | undefined => (isTrue(atOnce) && !waitingBytes(0, lisp) ? 0 : input.readByte());
      return lisp.host.processes().streams.withSingleKeys(read) ?? null;
    },
  },
};

function waitingBytes(handle: number, lisp: Interpreter): number | undefined {
  const available = lisp.host.processes().streams.available(handle);
  const buffered = handle === 0 ? lisp.extension(Devices).input(0)!.buffered : 0;
  return available === undefined ? undefined : available + buffered;
}
