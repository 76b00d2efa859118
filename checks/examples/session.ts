// An interpreter with some modules loaded, in which examples run one after another.
import { encodeUtf8 } from "../../interpreter/bytes.js";
import { SandboxSystem } from "../../interpreter/hosts/sandbox-system.js";
import type { Loader } from "../../interpreter/loader.js";
import { parseSyntax } from "../../interpreter/reader/syntax-tree.js";
import { keep } from "../../interpreter/sequences.js";
import type { Restore } from "../../interpreter/snapshot.js";
import { Context, type Sym } from "../../interpreter/symbols.js";
import { evaluateSteps } from "./evaluating.js";
import type { Example, ExampleRun, StepRun } from "./example.js";
import { Judge, type Background } from "./judge.js";
import { hasUsedChance } from "./machines.js";
import { lookUp, ONLY_SHAPE } from "./obstacles.js";
import { stepsOf, type Step } from "./steps.js";
import { assignedIn, symbolsOf } from "./syntax.js";

export interface SessionOptions {
  /** Gives a fresh interpreter with the modules loaded. */
  open(): Loader;
  imports: ReadonlySet<string>;
  allChecks: boolean;
}

const NEEDS_NO_RUN = "it needs a block that is marked no-run";

export class ExampleSession {
  private state: State | undefined = undefined;
  private readonly setUps: Example[] = [];
  /** Leads back to where the last set-up ended. */
  private restore: Restore | undefined = undefined;

  constructor(private readonly options: SessionOptions) {}

  /** Runs an example, and then undoes its effects. */
  try(example: Example): ExampleRun {
    const state = this.current();
    // What was done outside the sandbox cannot be undone, and only loading again comes near it.
    if (state.loader.lisp.host.system instanceof SandboxSystem) this.restore ??= state.loader.save();
    const { run } = state.run(example, false);
    if (this.restore && !state.isBroken) this.restore();
    else this.state = this.restore = undefined;
    return run;
  }

  /** Runs every step of an example, and leaves its effects for those that follow. */
  setUp(example: Example): ExampleRun | undefined {
    const state = this.current();
    const run = state.setUp(example);
    this.restore = undefined;
    if (state.isBroken) this.state = undefined;
    else this.setUps.push(example);
    return run;
  }

  /** Runs every step of an example, as the last thing that this session does. */
  show(example: Example, prepare?: (loader: Loader) => void): ExampleRun {
    const state = this.current();
    prepare?.(state.loader);
    return state.run(example, true).run;
  }

  private current(): State {
    if (this.state) return this.state;
    const state = (this.state = new State(this.options.open(), this.options));
    for (const example of this.setUps) state.setUp(example);
    return state;
  }
}

class State {
  /** Whether an evaluation was stopped halfway, and left its bindings behind. */
  isBroken = false;
  private readonly background: Background;
  /** What the set-up has assigned, by the name that it used. */
  private readonly variables = new Map<string, Sym>();

  constructor(
    readonly loader: Loader,
    { imports, allChecks }: SessionOptions,
  ) {
    const atLoading = loader.incidents.map(({ outcome }) => outcome);
    this.background = { lisp: loader.lisp, allChecks, atLoading, imports, doubts: new Map() };
    loader.terminal.take();
  }

  setUp(example: Example): ExampleRun | undefined {
    const { background } = this;
    const steps = stepsOf(example.code);
    const assigned = steps.flatMap(({ code }) => parseSyntax(code).forms.flatMap(assignedIn));
    if (example.noRun) {
      for (const name of assigned) background.doubts.set(name, NEEDS_NO_RUN);
      return undefined;
    }
    const { run, judge } = this.run(example, true);
    for (const [name, reason] of judge.doubts) {
      if (reason === undefined) background.doubts.delete(name);
      else background.doubts.set(name, reason);
    }
    if (judge.lostEffect !== ONLY_SHAPE) background.lostEffect ??= judge.lostEffect;
    for (const name of assigned) {
      const symbol = name.includes(":") ? undefined : lookUp(name, this.loader.lisp);
      if (symbol && !symbol.global) this.variables.set(name, symbol);
    }
    return run;
  }

  run(example: Example, everyStep: boolean): { run: ExampleRun; judge: Judge } {
    const steps = stepsOf(example.code);
    this.enterContext(example, steps);
    const judge = new Judge(example, steps, this.background);
    const runs: StepRun[] = [];
    for (const evaluation of evaluateSteps(steps, this.loader)) {
      const { run, outcome } = evaluation;
      runs.push(run);
      judge.consider(evaluation);
      this.isBroken = outcome.kind === "budget" && outcome.resource === "time";
      if (this.isBroken || (judge.isDone && !everyStep)) break;
    }
    const { system } = this.loader.lisp.host;
    const factsRead: string[] = system instanceof SandboxSystem ? [...system.factsRead] : [];
    if (judge.verdict.status === "failed" && hasUsedChance(this.loader.lisp)) factsRead.push("random numbers");
    return { run: { verdict: judge.verdict, steps: runs, factsRead }, judge };
  }

  /** MAIN, unless the example calls its module's functions without their prefix. A guide goes on where it was. */
  private enterContext({ context: name, setsUp }: Example, steps: Step[]): void {
    const { lisp } = this.loader;
    const symbols = steps.flatMap(({ code }) => parseSyntax(code).forms.flatMap(symbolsOf));
    const own = name === undefined ? undefined : lisp.main.find(encodeUtf8(name))?.value;
    const isMember = (symbol: string, index: number): boolean =>
      symbol !== name &&
      symbols[index - 1] !== ":" &&
      !this.variables.has(symbol) &&
      ((own as Context).find(encodeUtf8(symbol))?.value ?? null) !== null;
    const isInside =
      own instanceof Context && !symbols.some((symbol) => symbol.startsWith(`${name}:`)) && symbols.some(isMember);
    if (isInside) lisp.context = own;
    else if (name !== undefined || !setsUp) lisp.context = lisp.main;

    // The set-up may have run in another context, which its author need not have thought of.
    for (const symbol of symbols) {
      const variable = this.variables.get(symbol);
      if (!variable || variable.context === lisp.context || (lookUp(symbol, lisp)?.value ?? null) !== null) continue;
      const twin = lisp.context.intern(variable.name);
      if (!twin.protected) twin.set(keep(variable.value));
    }
  }
}
