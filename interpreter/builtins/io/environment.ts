// The process's surroundings.
import type { Builtins } from "../../builtin.js";
import { beforeZero } from "../../bytes.js";
import { elementAt } from "../../evaluator/indexing.js";
import { errnoText } from "../../hosts/errno.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { asCount, asFloat, asList, asString, optional } from "../../unpack.js";
import { Float } from "../../values.js";
import { SignalHandlers } from "../processes/signals.js";

/** How long a sleeping program goes without noticing a timer or an interrupt. */
const NAP_MILLISECONDS = 20;
/** Enough steps to make the checkpoints run. */
const NAP_TICKS = 10_001;

export const environment: Builtins = {
  env: {
    syntax: ["(env)", "(env var-str)", "(env var-str value-str)"],
    summary: "Lists the environment, or gives or sets one variable. An empty value removes it.",
    run([variable, value], { host: { system } }) {
      if (variable === undefined) return new List([...system.environment()].map((pair) => new List(pair)));
      const name = beforeZero(asString(variable));
      if (value === undefined) return system.variable(name) ?? null;
      const content = beforeZero(asString(value));
      if (name === "" || name.includes("=")) return null;
      system.setEnvironment(name, content || undefined);
      return true;
    },
  },
  "main-args": {
    syntax: ["(main-args)", "(main-args int-index)"],
    summary: "Gives the words of the command line, or one of them.",
    run([wanted], lisp) {
      lisp.host.system.argumentsRead?.();
      const words = asList(lisp.main.intern("$main-args").value);
      if (wanted === undefined) return words;
      const index = asCount(wanted);
      return index < words.length ? elementAt(words, [index]) : null;
    },
  },
  sleep: {
    syntax: ["(sleep num-milliseconds)"],
    summary: "Waits so many milliseconds.",
    run([duration], lisp) {
      const milliseconds = asFloat(duration);
      sleep(lisp, milliseconds);
      return new Float(milliseconds);
    },
  },
  "sys-error": {
    syntax: ["(sys-error)", "(sys-error int-error)", "(sys-error 0)"],
    summary: "Gives the number and text of the system's last error, or the text of a number. 0 clears the error.",
    run([wanted], { host: { files, system } }) {
      const errno = optional(wanted, asCount, files.errno);
      if (errno === 0) files.errno = 0;
      return errno === 0 && wanted === undefined ? null : new List([errno, errnoText(errno, system.errorNumbers)]);
    },
  },
};

function sleep(lisp: Interpreter, milliseconds: number): void {
  const { system } = lisp.host;
  const end = system.now() / 1000 + milliseconds;
  const signals = lisp.extension(SignalHandlers);
  const { handled } = signals;
  for (let left = milliseconds; left > 0 && signals.handled === handled; left = end - system.now() / 1000) {
    const before = system.now();
    system.sleep(Math.min(left, NAP_MILLISECONDS));
    // A host whose clock stands still does not sleep.
    if (system.now() === before) return;
    lisp.spend(NAP_TICKS);
  }
}
