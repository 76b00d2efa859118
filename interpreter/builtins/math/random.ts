// Random numbers and random choices.
import type { Builtins, FunctionDeclaration } from "../../builtin.js";
import type { Interpreter } from "../../interpreter.js";
import { truncate } from "../../numbers.js";
import { List } from "../../sequences.js";
import { asCount, asFloat, asInteger, asList, optional } from "../../unpack.js";
import { Float, isTrue, type Integer, type Value } from "../../values.js";
import { AdditiveGenerator, PortableGenerator, RANDOM_MAX, type Generator } from "./generators.js";
import { tabulate } from "./vectors.js";

const DEFAULT_DISCARDS = 50;

export class Chance {
  generator: Generator = new AdditiveGenerator(0);
}

export const random: Builtins = {
  seed: {
    syntax: ["(seed int-seed)", "(seed int-seed true [int-pre-N])", "(seed)"],
    summary: "Restarts the random numbers, with true from a portable generator, or gives their state.",
    run(args, lisp) {
      const chance = lisp.extension(Chance);
      if (args.length === 0) return chance.generator.state;
      const seed = asInteger(args[0]);
      const portable = isTrue(args[1]);
      const discards = portable ? optional(args[2], asCount, DEFAULT_DISCARDS) : 0;
      chance.generator = portable ? new PortableGenerator(seed) : new AdditiveGenerator(seed);
      for (let count = 0; count < discards; count++) {
        lisp.spend(1);
        chance.generator.next();
      }
      return seed;
    },
  },
  rand: {
    syntax: ["(rand int-range [int-N])"],
    summary: "Gives a random integer from 0 to below a limit, or a list of them. A limit of 0 seeds from the clock.",
    run(args, lisp) {
      const range = asCount(args[0]);
      const chance = lisp.extension(Chance);
      if (range === 0) {
        chance.generator = new AdditiveGenerator(Math.floor(lisp.host.system.now() / 1e6));
        return true;
      }
      if (args.length < 2) return below(range, chance.generator);
      return several(Math.max(asCount(args[1]), 1), lisp, () => below(range, chance.generator));
    },
  },
  random: {
    syntax: ["(random float-offset float-scale int-n)", "(random float-offset float-scale)", "(random)"],
    summary: "Gives an evenly distributed random float, or a list of them.",
    run: sampling((generator, scale) => (scale * generator.next()) / RANDOM_MAX),
  },
  normal: {
    syntax: ["(normal float-mean float-stdev int-n)", "(normal float-mean float-stdev)", "(normal)"],
    summary: "Gives a normally distributed random float, or a list of them.",
    run: sampling((generator, deviation) => deviation * roughlyNormal(generator)),
  },
  amb: {
    syntax: ["(amb exp-1 [exp-2 ... ])"],
    summary: "Evaluates one of the expressions, chosen at random.",
    compile(call) {
      const choices = call.args.map((arg) => call.compiler.compile(arg, call.reference));
      const chance = call.lisp.extension(Chance);
      return () => (choices.length === 0 ? null : choices[chance.generator.next() % choices.length]!());
    },
  },
  randomize: {
    syntax: ["(randomize list [bool])"],
    summary: "Shuffles a list into another order, or with true, into any order.",
    run(args, lisp) {
      const { items } = asList(args[0]);
      const { generator } = lisp.extension(Chance);
      const order = tabulate(items.length, (index) => index);
      const mustDiffer = items.length > 1 && !isTrue(args[1]);
      do shuffle(order, generator);
      while (mustDiffer && order.every((from, to) => from === to));
      return new List(order.map((from) => items[from]!));
    },
  },
};

function below(range: number, generator: Generator): Integer {
  const drawn = truncate((range / RANDOM_MAX) * generator.next());
  return drawn === range ? range - Math.sign(range) : drawn;
}

function several(count: number, lisp: Interpreter, draw: () => Value): List {
  lisp.reserve(count);
  return new List(tabulate(count, draw));
}

function sampling(draw: (generator: Generator, scale: number) => number): FunctionDeclaration["run"] {
  return (args, lisp) => {
    const offset = args.length > 0 ? asFloat(args[0]) : 0;
    const scale = args.length > 0 ? asFloat(args[1]) : 1;
    const count = optional(args[2], asCount, 0);
    const { generator } = lisp.extension(Chance);
    if (count <= 0) return new Float(offset + draw(generator, scale));
    return several(count, lisp, () => new Float(offset + draw(generator, scale)));
  };
}

/** Twelve even draws add up to a variance of 1. */
function roughlyNormal(generator: Generator): number {
  let sum = 0;
  for (let draw = 0; draw < 12; draw++) sum += generator.next() % 1024;
  return (sum - 6 * 1023) / 1024;
}

function shuffle(order: number[], generator: Generator): void {
  for (let index = 0; index < order.length - 1; index++) {
    const other = index + Number(below(order.length - index, generator));
    [order[index], order[other]] = [order[other]!, order[index]!];
  }
}
