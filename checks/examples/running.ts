// Runs examples. Each is tried with its own modules, then with all that those need, and then after its set-up, until it
// holds. So nothing that is run for an example's sake can make it fail.
import type { Loader } from "../../interpreter/loader.js";
import type { Example, ExampleGroup, ExampleRun, ExampleVerdict } from "./example.js";
import { NO_RESULT, ONLY_WORDS } from "./judge.js";
import { OTHER_MACHINES } from "./machines.js";
import { isRefusal } from "./obstacles.js";
import { ExampleSession } from "./session.js";
import { statesResult, stepsOf } from "./steps.js";
import { isCommandLine, isMixedWithProse } from "./syntax.js";

/** Gives a fresh interpreter with those files loaded, in that order. It calls `prepare` before it loads any. */
export type LoadModules = (files: string[], prepare?: (loader: Loader) => void) => Loader;

export interface RunOptions {
  /** Also run the code that no stated result follows, which must then raise no error. */
  allChecks?: boolean;
}

/** The state in which examples are tried. */
interface Setting {
  filesOf(example: Example): string[];
  setUps: ReadonlySet<Example>;
}

/** One run an example, in their order. Without `load`, all are skipped. */
export function runGroup(group: ExampleGroup, load: LoadModules | undefined, options: RunOptions = {}): ExampleRun[] {
  const { examples } = group;
  const runs = new Map<Example, ExampleRun>();
  for (const example of examples) {
    const reason = reasonNotToRun(example, options) ?? (load ? undefined : "loading is turned off");
    if (reason !== undefined) runs.set(example, { verdict: { status: "skipped", reason }, steps: [] });
  }
  if (!load) return [...runs.values()];
  const runnable = examples.filter((example) => !runs.has(example));
  const unsettled = (): Example[] => runnable.filter((each) => !runs.has(each) || !isSettled(runs.get(each)!.verdict));

  const setUps = new Set(examples.filter(isSetUp));
  const shared = loadsOf([...setUps]);
  const early = new Set(examples.slice(0, examples.findIndex((example) => setUps.has(example)) + 1));
  const bare: Setting = { filesOf: ({ modules }) => modules, setUps: new Set() };
  const loaded: Setting = { filesOf: ({ loads }) => loads, setUps: new Set() };
  const full: Setting = { filesOf: ({ loads }) => [...new Set([...shared, ...loads])], setUps };
  const attempts: [Setting, isNews: (example: Example) => boolean][] = [
    [bare, () => true],
    [loaded, needsMore],
    [full, (example) => setUps.size > 0 && !early.has(example)],
  ];
  const settings = new Map<Example, Setting>();
  for (const [setting, isNews] of attempts) {
    for (const [example, run] of attempt(unsettled().filter(isNews), setting, group, load, options)) {
      if (!overrules(run, runs.get(example), options)) continue;
      runs.set(example, run);
      settings.set(example, setting);
    }
  }

  for (const { facts, prepare, explains } of OTHER_MACHINES) {
    const loadThere: LoadModules = (files) => load(files, ({ lisp }) => prepare(lisp));
    const suspects = runnable.filter((example) => {
      const { verdict, factsRead = [] } = runs.get(example)!;
      return verdict.status === "failed" && factsRead.some((fact) => facts.includes(fact));
    });
    for (const [setting] of suspects.length > 0 ? attempts : []) {
      const batch = suspects.filter((example) => settings.get(example) === setting);
      for (const [example, there] of attempt(batch, setting, group, loadThere, options)) {
        const here = runs.get(example)!;
        const reason = explains(there, here);
        if (reason !== undefined) runs.set(example, { ...here, verdict: { status: "skipped", reason } });
      }
    }
  }
  return examples.map((example) => runs.get(example)!);
}

/** Runs some of a group's examples. Those that load the same files share a session. */
function attempt(
  wanted: Example[],
  { filesOf, setUps }: Setting,
  group: ExampleGroup,
  load: LoadModules,
  options: RunOptions,
): Map<Example, ExampleRun> {
  const runs = new Map<Example, ExampleRun>();
  for (const [files, batch] of batchesOf(wanted, filesOf)) {
    const session = sessionOf(group, files, load, options);
    const pending = new Set(batch);
    for (const example of setUps.size > 0 ? group.examples : batch) {
      const isWanted = pending.delete(example);
      const run = setUps.has(example) ? session.setUp(example) : isWanted ? session.try(example) : undefined;
      if (isWanted) runs.set(example, run!);
      if (pending.size === 0) break;
    }
  }
  return runs;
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
  load: LoadModules,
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
  const fresher = [...(setUps.length > 0 ? [example.loads] : []), ...(needsMore(example) ? [example.modules] : [])];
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
  const statesNothing = !steps.some((step) => statesResult(step, allChecks));
  if (statesNothing && (!allChecks || isMixedWithProse(steps))) return NO_RESULT;
  return isCommandLine(steps) ? "it is no newLISP code" : undefined;
}

function isSetUp({ setsUp, code }: Example): boolean {
  if (!setsUp) return false;
  const steps = stepsOf(code);
  return !isCommandLine(steps) && !isMixedWithProse(steps);
}

function sessionOf(
  { imports }: ExampleGroup,
  files: string[],
  load: LoadModules,
  { allChecks = false }: RunOptions,
): ExampleSession {
  return new ExampleSession({ open: () => load(files), imports: new Set(imports), allChecks });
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
function isSettled(verdict: ExampleVerdict): boolean {
  return (
    verdict.status === "passed" || (verdict.status === "skipped" && [NO_RESULT, ONLY_WORDS].includes(verdict.reason))
  );
}

function needsMore({ modules, loads }: Example): boolean {
  return modules.join() !== loads.join();
}

/** The run that had more to go on counts. Without all checks, what the sandbox has held back can only come to pass. */
function overrules({ verdict }: ExampleRun, earlier: ExampleRun | undefined, { allChecks }: RunOptions): boolean {
  const wasRefused = earlier?.verdict.status === "skipped" && isRefusal(earlier.verdict.reason);
  return allChecks === true || !wasRefused || isSettled(verdict);
}
