// Runs examples. Each is tried in a fresh state, and if it does not pass there, after its set-up.
import type { Loader } from "../../interpreter/loader.js";
import type { Example, ExampleGroup, ExampleRun, Verdict } from "./example.js";
import { NO_RESULT, ONLY_WORDS } from "./judge.js";
import { isRefusal } from "./obstacles.js";
import { Session } from "./session.js";
import { stepsOf } from "./steps.js";
import { isCommandLine, isMixedWithProse } from "./syntax.js";

/** Gives a fresh interpreter with those files loaded, in that order. */
export type Load = (files: string[]) => Loader;

export interface RunOptions {
  /** Also run the code that no stated result follows, which must then raise no error. */
  allChecks?: boolean;
}

/** One run an example, in their order. Without `load`, all are skipped. */
export function runGroup(group: ExampleGroup, load: Load | undefined, options: RunOptions = {}): ExampleRun[] {
  const { examples } = group;
  const runs = new Map<Example, ExampleRun>();
  for (const example of examples) {
    const reason = reasonNotToRun(example, options) ?? (load ? undefined : "loading is turned off");
    if (reason !== undefined) runs.set(example, { verdict: { status: "skipped", reason }, steps: [] });
  }
  if (!load) return [...runs.values()];
  const open = (files: string[]): Session => sessionOf(group, files, load, options);
  const runnable = examples.filter((example) => !runs.has(example));

  for (const [files, batch] of batchesOf(runnable, ({ loads }) => loads)) {
    const session = open(files);
    for (const example of batch) runs.set(example, session.try(example));
  }

  const setUps = new Set(examples.filter(isSetUp));
  const shared = loadsOf([...setUps]);
  const [firstSetUp] = setUps;
  const unsettled = new Set(runnable.filter((example) => !isSettled(runs.get(example)!.verdict)));
  const following = firstSetUp ? examples.slice(examples.indexOf(firstSetUp) + 1) : [];
  const retried = following.filter((example) => unsettled.has(example));
  for (const [files, batch] of batchesOf(retried, ({ loads }) => [...new Set([...shared, ...loads])])) {
    const session = open(files);
    const wanted = new Set(batch);
    for (const example of examples.slice(0, examples.indexOf(batch.at(-1)!) + 1)) {
      const run = setUps.has(example) ? session.setUp(example) : wanted.has(example) ? session.try(example) : undefined;
      if (run && wanted.has(example)) runs.set(example, better(run, runs.get(example)!));
    }
  }

  // What holds with nothing but its own modules is not wrong, whatever else a build loads before them.
  const failed = runnable.filter((example) => runs.get(example)!.verdict.status === "failed");
  const needy = options.allChecks ? [] : failed.filter(({ modules, loads }) => modules.join() !== loads.join());
  for (const [files, batch] of batchesOf(needy, ({ modules }) => modules)) {
    const session = open(files);
    for (const example of batch) runs.set(example, better(runs.get(example)!, session.try(example)));
  }
  return examples.map((example) => runs.get(example)!);
}

export interface ShowOptions {
  /** Takes the place of the example's own. */
  code?: string;
  /** Runs between the set-up and the example. */
  beforeCode?(loader: Loader): void;
}

/** Runs every step of one example after its set-up, for a reader to watch. */
export function runExample(
  group: ExampleGroup,
  index: number,
  load: Load,
  { code, beforeCode }: ShowOptions = {},
): ExampleRun {
  const example = { ...group.examples[index]!, ...(code !== undefined && { code }) };
  const runAfter = (setUps: Example[], files: string[]): ExampleRun => {
    const session = sessionOf(group, files, load, {});
    for (const setUp of setUps) session.setUp(setUp);
    return session.show(example, beforeCode);
  };
  const setUps = group.examples.slice(0, index).filter(isSetUp);
  let run = runAfter(setUps, loadsOf([...setUps, example]));
  const fresher = [
    ...(setUps.length > 0 ? [example.loads] : []),
    ...(example.modules.join() === example.loads.join() ? [] : [example.modules]),
  ];
  for (const files of fresher) {
    if (isSettled(run.verdict)) break;
    const other = runAfter([], files);
    if (other.verdict.status === "passed") run = other;
  }
  return run;
}

function reasonNotToRun({ code, noRun }: Example, { allChecks }: RunOptions): string | undefined {
  if (noRun) return "it is marked no-run";
  const steps = stepsOf(code);
  const statesNothing = steps.every(({ stated }) => stated === undefined);
  if (statesNothing && (!allChecks || isMixedWithProse(steps))) return NO_RESULT;
  return isCommandLine(steps) ? "it is no newLISP code" : undefined;
}

function isSetUp({ setsUp, code }: Example): boolean {
  if (!setsUp) return false;
  const steps = stepsOf(code);
  return !isCommandLine(steps) && !isMixedWithProse(steps);
}

function sessionOf({ imports }: ExampleGroup, files: string[], load: Load, { allChecks = false }: RunOptions): Session {
  return new Session({ open: () => load(files), imports: new Set(imports), allChecks });
}

function loadsOf(examples: Example[]): string[] {
  return [...new Set(examples.flatMap(({ loads }) => loads))];
}

/** The examples that load the same files, with those. */
function batchesOf(examples: Example[], filesOf: (example: Example) => string[]): Iterable<[string[], Example[]]> {
  const batches = new Map<string, [string[], Example[]]>();
  for (const example of examples) {
    const files = filesOf(example);
    const key = files.join("\n");
    if (!batches.has(key)) batches.set(key, [files, []]);
    batches.get(key)![1].push(example);
  }
  return batches.values();
}

/** Whether nothing went wrong, so that another state could do no better. */
function isSettled(verdict: Verdict): boolean {
  return (
    verdict.status === "passed" || (verdict.status === "skipped" && [NO_RESULT, ONLY_WORDS].includes(verdict.reason))
  );
}

/** The run that had more to go on counts, unless it went wrong and the other did not, or only the other was refused. */
function better(fuller: ExampleRun, barer: ExampleRun): ExampleRun {
  if (isSettled(fuller.verdict)) return fuller;
  const wasRefused = barer.verdict.status === "skipped" && isRefusal(barer.verdict.reason);
  return isSettled(barer.verdict) || (wasRefused && fuller.verdict.status === "failed") ? barer : fuller;
}
