// Running other programs.
import type { Builtins } from "../../builtin.js";
import { beforeZero } from "../../bytes.js";
import { NO_HANG } from "../../hosts/processes.js";
import { List } from "../../sequences.js";
import { asCount, asString, optional, type Argument } from "../../unpack.js";
import { truth } from "../../values.js";
import { withoutLineEnd } from "../io/reading.js";
import { SignalHandlers } from "./signals.js";

const SIGKILL = 9;
/** A quote counts only at the start of a word. */
const WORD = /'([^']*)'?|"([^"]*)"?|[^ ]+/g;

export const programs: Builtins = {
  "!": {
    syntax: ["(! str-shell-command [int-flags])"],
    summary: "Runs a shell command, and gives its status: 256 times its exit code, or the signal that ended it.",
    run([given], lisp) {
      const command = asString(given);
      const status = lisp.host.processes().shell.run(command);
      lisp.extension(SignalHandlers).deliver();
      return status ?? -1;
    },
  },
  exec: {
    syntax: ["(exec str-process)", "(exec str-process [str-stdin])"],
    summary: "Runs a shell command, and gives the lines of its output; or feeds it a string.",
    run([given, text], lisp) {
      const [command, input] = [asString(given), optional(text, asString, undefined)];
      const { shell } = lisp.host.processes();
      const result = input === undefined ? shell.capture(command) : shell.feed(command, input);
      lisp.extension(SignalHandlers).deliver();
      return typeof result === "string" ? linesOf(result) : truth(result === true);
    },
  },
  process: {
    syntax: ["(process str-command)", "(process str-command int-pipe-in int-pipe-out [int-pipe-error])"],
    summary: "Starts a program by its path, with handles for its standard streams, and gives its process id at once.",
    run([command, ...handles], lisp) {
      const words = [...beforeZero(asString(command)).matchAll(WORD)].map((found) => found[1] ?? found[2] ?? found[0]);
      const [input = 0, output = 0, error = 0] =
        handles.length > 0 ? [handles[0], handles[1], handles[2] ?? 0].map(asInt) : [];
      return lisp.host.processes().children.start(words, [input, output || 1, error || output || 2]) ?? null;
    },
  },
  "wait-pid": {
    syntax: ["(wait-pid int-pid [int-options|nil])"],
    summary: "Waits for a child to end, and gives its id and status. -1 is any child, and nil does not wait.",
    run([wanted, how], lisp) {
      const [id, options] = [asInt(wanted), how === null ? NO_HANG : optional(how, asInt, 0)];
      const ending = lisp.host.processes().children.wait(id, options);
      lisp.extension(SignalHandlers).deliver();
      return new List([ending?.id ?? -1, ending?.status ?? 0]);
    },
  },
  destroy: {
    syntax: ["(destroy int-pid)", "(destroy int-pid int-signal)"],
    summary: "Kills a process, or sends it a signal.",
    run([target, kind], lisp) {
      const [id, signal] = [asInt(target), optional(kind, asInt, SIGKILL)];
      const sent = lisp.host.processes().children.kill(id, signal);
      lisp.extension(SignalHandlers).deliver();
      return truth(sent);
    },
  },
};

/** For C's `int`. A number that is too large must not wrap around to 0 or -1, which stand for many processes. */
export function asInt(argument: Argument): number {
  return Math.min(Math.max(asCount(argument), 1 - 2 ** 31), 2 ** 31 - 1);
}

function linesOf(output: string): List {
  return new List((output.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => beforeZero(withoutLineEnd(line))));
}
