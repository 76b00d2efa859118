// The sandbox's machine is always the same, and an example's author had another.
import { AdditiveGenerator } from "../../interpreter/builtins/math/generators.js";
import { Chance } from "../../interpreter/builtins/math/random.js";
import { FIXED_TIME, SandboxSystem, type Machine } from "../../interpreter/hosts/sandbox-system.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import type { ExampleRun } from "./example.js";
import { BY_CHANCE } from "./obstacles.js";

export interface OtherMachine {
  /** The facts in which it differs from the sandbox's. */
  facts: string[];
  /** Puts a fresh interpreter on it. */
  prepare(lisp: Interpreter): void;
  /** Why the failure in `here` is none, going by the run on this machine. */
  explains(there: ExampleRun, here: ExampleRun): string | undefined;
}

const HOUR = 3600;
/** Two moments that share no field with each other or with the sandbox's: a Sunday evening, and a Monday morning. */
const MOMENTS = [Date.UTC(2023, 6, 16, 21, 47, 29, 512), Date.UTC(2009, 10, 30, 9, 13, 58, 77)];
/** In hours from UTC, in winter and in summer. */
const ZONES: [winter: number, summer: number][] = [
  ...[0, 1, 2, -5, -6, -7, -8].map((hours): [number, number] => [hours, hours + 1]),
  ...[1, 2, 3, 4, 5, 5.5, 6, 7, 8, 9, 9.5, 10, 11, 12, 13, -3, -4, -5, -6, -7, -8, -9, -10].map(
    (hours): [number, number] => [hours, hours],
  ),
];
const TICK_MICROSECONDS = 12_345;
/** So many that a toss of a coin hardly falls the same way with all. */
const SEEDS = [2, 3, 5, 7, 11, 13, 17, 19];
const UNUSED_CHANCE = new Chance().generator.save().join();

export const OTHER_MACHINES: OtherMachine[] = [
  ...MOMENTS.map((moment, index) => atAnotherTime(moment * 1000, 4711 * (index + 1))),
  ...ZONES.map(inAnotherZone),
  ...SEEDS.map(withAnotherSeed),
];

function outcomeOf({ verdict }: ExampleRun): string {
  return verdict.status === "failed" ? `${verdict.line} ${verdict.actual}` : verdict.status;
}

function useMachine({ host }: Interpreter, machine: Machine): void {
  if (host.system instanceof SandboxSystem) host.system.machine = machine;
}

/** No result can be right that changes from one run to the next. */
function atAnotherTime(start: number, processId: number): OtherMachine {
  return {
    facts: ["clock", "process number"],
    prepare(lisp) {
      let time = start;
      useMachine(lisp, { now: () => (time += TICK_MICROSECONDS), utcOffset: () => 0, processId });
    },
    explains: (there, here) =>
      outcomeOf(there) === outcomeOf(here)
        ? undefined
        : `it depends on the ${here.factsRead?.includes("clock") ? "clock" : "process number"}`,
  };
}

/** A result that is wrong in every zone is wrong. */
function inAnotherZone([winter, summer]: [number, number]): OtherMachine {
  const isSummer = (seconds: number): boolean => Math.abs(new Date(seconds * 1000).getUTCMonth() - 6) <= 3;
  const utcOffset = (seconds: number): number => HOUR * (isSummer(seconds) ? summer : winter);
  return {
    facts: ["time zone"],
    prepare: (lisp) => useMachine(lisp, { now: () => FIXED_TIME, utcOffset, processId: 1 }),
    explains: ({ verdict }) => (verdict.status === "passed" ? "it holds only in another time zone" : undefined),
  };
}

/** An example that sets its own seed gives the same result with each. */
function withAnotherSeed(seed: number): OtherMachine {
  return {
    facts: ["random numbers"],
    prepare: (lisp) => void (lisp.extension(Chance).generator = new AdditiveGenerator(seed)),
    explains: (there, here) => (outcomeOf(there) === outcomeOf(here) ? undefined : BY_CHANCE),
  };
}

/** Whether anything has drawn or seeded random numbers since the interpreter started. */
export function hasUsedChance(lisp: Interpreter): boolean {
  return lisp.extension(Chance).generator.save().join() !== UNUSED_CHANCE;
}
