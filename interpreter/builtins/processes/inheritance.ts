// What a child of `fork` or `spawn` starts from: every symbol with the value that it has now, and the settings.
import type { Interpreter } from "../../interpreter.js";
import { TemporaryPlace } from "../../places.js";
import { List } from "../../sequences.js";
import type { Context, Sym } from "../../symbols.js";
import { truth, type Value } from "../../values.js";
import { Handlers } from "../core/events.js";
import { Devices } from "../io/devices.js";
import { resumeGenerator } from "../math/generators.js";
import { Chance } from "../math/random.js";
import { Net } from "../network/state.js";
import { builtinNamed, serialize, deserialize } from "./serialization.js";
import { SignalHandlers } from "./signals.js";

export interface Assignment {
  expression: Value;
  /** Whether `spawn` gave it, and so waits for the value. */
  isTask: boolean;
  /** Whether the parent was inside a `catch`. */
  isCaught: boolean;
}

/** A part of the state: how to put it as a list, and how to take that over. */
interface Heritage {
  save(lisp: Interpreter): readonly Value[];
  restore(saved: readonly Value[], lisp: Interpreter): void;
}

const itemsOf = (list: Value | undefined): readonly Value[] => (list as List).items;
const call = (lisp: Interpreter, name: string, args: readonly Value[]): Value =>
  lisp.apply(builtinNamed(name, lisp), [...args]);

const symbols: Heritage = {
  save: (lisp) =>
    lisp
      .allSymbols()
      .filter((symbol) => !symbol.pristine)
      .map(
        (symbol) => new List([symbol, symbol.value, ...[symbol.protected, symbol.global, symbol.expands].map(truth)]),
      ),
  restore(saved, lisp) {
    for (const [key, value = null, isProtected, global, expands] of saved.map(itemsOf)) {
      lisp.willReplace(key as Sym);
      Object.assign(key as Sym, { value, protected: !!isProtected, global: !!global, expands: !!expands });
    }
  },
};

const evaluation: Heritage = {
  save: ({ context, maxDepth, self }) => [context, maxDepth, ...(self ? [self.get()] : [])],
  restore([context, maxDepth, self], lisp) {
    lisp.context = context as Context;
    lisp.maxDepth = maxDepth as number;
    lisp.self = self === undefined ? undefined : new TemporaryPlace(self, lisp);
  },
};

const devices: Heritage = {
  save: (lisp) => [lisp.extension(Devices).current, lisp.extension(Devices).line],
  restore: ([current, line], lisp) => void Object.assign(lisp.extension(Devices), { current, line }),
};

const events: Heritage = {
  save: (lisp) => [...lisp.extension(Handlers).installed].map((entry) => new List(entry)),
  restore(saved, lisp) {
    for (const [event, handler] of saved.map(itemsOf)) lisp.extension(Handlers).install(event as string, handler);
    call(lisp, "reader-event", []);
  },
};

const signals: Heritage = {
  save: (lisp) => lisp.extension(SignalHandlers).describe(),
  restore: (saved, lisp) => saved.forEach((args) => call(lisp, "signal", itemsOf(args))),
};

const chance: Heritage = {
  save: (lisp) => lisp.extension(Chance).generator.save(),
  restore: (saved, lisp) => void (lisp.extension(Chance).generator = resumeGenerator(saved as number[])),
};

const network: Heritage = {
  save(lisp) {
    const { version, chosenInterface, opened } = lisp.extension(Net);
    return [version, chosenInterface ?? null, ...opened];
  },
  restore([version, chosenInterface, ...opened], lisp) {
    const net = Object.assign(lisp.extension(Net), { version, chosenInterface: chosenInterface ?? undefined });
    for (const handle of opened) net.adopt(handle as number);
  },
};

/** For a built-in that reports its settings as a list of the arguments that make them. */
function settingsOf(name: string, count: number): Heritage {
  return {
    save: (lisp) => itemsOf(call(lisp, name, [])).slice(0, count),
    restore: (saved, lisp) => void call(lisp, name, saved),
  };
}

const HERITAGES: readonly Heritage[] = [
  symbols,
  evaluation,
  devices,
  events,
  signals,
  chance,
  network,
  settingsOf("pretty-print", 3),
  settingsOf("xml-type-tags", 4),
  settingsOf("set-locale", 1),
];

export function bequeath(lisp: Interpreter, expression: Value, isTask: boolean): string {
  const { running } = lisp;
  const parts = HERITAGES.map(({ save }) => new List([...save(lisp)]));
  lisp.running = running;
  return serialize(new List([expression, truth(isTask), truth(lisp.catchers > 0), ...parts]));
}

/** `lisp` must be new. */
export function inherit(lisp: Interpreter, workspace: string): Assignment {
  const [expression = null, isTask, isCaught, ...parts] = itemsOf(deserialize(workspace, lisp));
  HERITAGES.forEach(({ restore }, index) => restore(itemsOf(parts[index]), lisp));
  return { expression, isTask: !!isTask, isCaught: !!isCaught };
}
