// Reaches the verdict on one example, step by step: a wrong result fails, unless something here stood in its way.
import { decodeUtf8 } from "../../interpreter/bytes.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import type { Outcome } from "../../interpreter/loader.js";
import { parseSyntax, type SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import { termOf } from "../../model/names.js";
import type { Evaluation } from "./evaluating.js";
import type { Example, StepRun, ExampleVerdict } from "./example.js";
import {
  ABSENT_FILE,
  absentLibrary,
  absentModule,
  isEmptyOrError,
  isRefusal,
  lacksLoadedFile,
  missingFunction,
  namesAbsentData,
  ONLY_SHAPE,
  refusalAtLoading,
  refused,
  showsOnlyShape,
  unheardOfCall,
  withheldData,
} from "./obstacles.js";
import { statesResult, type Step } from "./steps.js";
import { assignedIn, boundIn, isMixedWithProse, isStandIn, symbolsOf } from "./syntax.js";

export const NO_RESULT = "it states no result";
export const ONLY_WORDS = "it states its result only in words";

/** What happened before an example. */
export interface Background {
  lisp: Interpreter;
  allChecks: boolean;
  /** How the forms ended that failed, or were refused something, while the modules were loaded. */
  atLoading: Outcome[];
  imports: ReadonlySet<string>;
  /** The names that the set-up could not give their values, each with the reason. */
  doubts: Map<string, string>;
  /** Why an effect of the set-up may be missing. */
  lostEffect?: string;
}

export class Judge {
  /** As in `Background`. Without a reason, the example has given the name a sound value. */
  readonly doubts = new Map<string, string | undefined>();
  lostEffect: string | undefined = undefined;

  private final: ExampleVerdict | undefined = undefined;
  private excuse: string | undefined = undefined;
  private hasCompared = false;
  private readonly bound: Set<string>;
  /** The results that are stated, and still to come. */
  private awaited: number;
  private readonly judgesUnstated: boolean;
  /** The failure that is certain even if the run never gets there. */
  private readonly strayCall: ExampleVerdict | undefined;

  constructor(
    private readonly example: Pick<Example, "line">,
    private readonly steps: Step[],
    private readonly background: Background,
  ) {
    this.bound = new Set(steps.flatMap(({ code }) => parseSyntax(code).forms.flatMap(boundIn)));
    this.awaited = steps.filter((step) => statesResult(step, background.allChecks)).length;
    this.judgesUnstated = background.allChecks && !isMixedWithProse(steps);
    this.strayCall = this.judgesUnstated ? this.findStrayCall() : undefined;
  }

  /** Whether no further step can change the verdict. */
  get isDone(): boolean {
    return this.final !== undefined || (this.awaited === 0 && !this.judgesUnstated);
  }

  get verdict(): ExampleVerdict {
    if (this.final) return this.final;
    if (this.excuse !== undefined) return this.strayCall ?? { status: "skipped", reason: this.excuse };
    if (this.hasCompared) return { status: "passed" };
    return {
      status: "skipped",
      reason: this.steps.some(({ stated }) => stated !== undefined) ? ONLY_WORDS : NO_RESULT,
    };
  }

  consider(evaluation: Evaluation): void {
    const { run } = evaluation;
    const [form] = parseSyntax(run.code).forms;
    const refusal = run.ended === "exit" ? "exit" : run.refusals[0];
    const obstacle = refusal === undefined ? form && this.obstacleOf(form, evaluation) : refused(refusal);
    const { allChecks } = this.background;
    if (!this.isDone && (allChecks || !run.tentative)) this.decide(evaluation, obstacle, refusal !== undefined);
    if (statesResult(run, allChecks)) this.awaited--;

    const assigned = form ? assignedIn(form) : [];
    for (const name of assigned) this.doubts.set(name, obstacle);
    if (assigned.length === 0 && (run.stated === undefined || run.ended !== "value")) this.lostEffect ??= obstacle;
  }

  private decide({ run, outcome }: Evaluation, obstacle: string | undefined, wasRefused: boolean): void {
    const isInWords = run.holds === undefined;
    if (!wasRefused && (run.holds || (isInWords && !(this.judgesUnstated && run.ended === "error")))) {
      this.hasCompared ||= !isInWords && run.stated !== undefined;
      return;
    }
    const isUnstated = this.awaited === 0 || isInWords;
    // Code without a result may well run for ever, as a server does.
    const isHarmless = isUnstated && (run.ended === "budget" || this.hasStandIn(run, outcome));
    const excuse = obstacle ?? (isHarmless ? (run.ended === "budget" ? NO_RESULT : ONLY_SHAPE) : undefined);
    if (excuse === undefined) {
      this.final = this.failure(run, isUnstated);
      return;
    }
    // What follows the last result takes nothing from those that held.
    if (this.awaited > 0 || !this.hasCompared) this.excuse = wasRefused ? excuse : (this.excuse ?? excuse);
    const goesOn = run.ended === "value" && !wasRefused && (this.background.allChecks || !isRefusal(excuse));
    if (!goesOn) this.final = this.verdict;
  }

  private failure({ line, code, stated, shown, output }: StepRun, isUnstated: boolean): ExampleVerdict {
    const actual = output.trim() === "" ? shown : `${shown}, having printed: ${output.trim()}`;
    const failed = { status: "failed", line: this.example.line + line, code, actual } as const;
    return isUnstated ? { ...failed, unstated: true } : { ...failed, expected: stated };
  }

  private obstacleOf(form: SyntaxNode, { run, outcome, dependency }: Evaluation): string | undefined {
    const { lisp, allChecks, atLoading, imports, doubts, lostEffect } = this.background;
    const names = symbolsOf(form);
    const doubt = names.map((name) => (this.doubts.has(name) ? this.doubts : doubts).get(name)).find(Boolean);
    const shape = (): string | undefined => (showsOnlyShape(form, this.bound, lisp, run) ? ONLY_SHAPE : undefined);
    if (run.holds) return dependency ?? doubt ?? shape();

    const absent = absentLibrary(form, imports, lisp, outcome) ?? absentModule(atLoading, outcome, lisp);
    const refusal = refusalAtLoading(atLoading, run);
    if (refusal !== undefined && !allChecks) return refusal;
    const missing = this.missingNameIn(names, outcome);
    // Only something that would have defined it explains a call of a function that is not there.
    if (missing !== undefined) {
      const lost = [this.lostEffect, lostEffect].find((reason) => reason === ABSENT_FILE);
      return absent ?? this.doubts.get(missing) ?? doubts.get(missing) ?? lost;
    }
    const earlier = this.lostEffect ?? (isEmptyOrError(run) ? lostEffect : undefined);
    return absent ?? doubt ?? shape() ?? dependency ?? refusal ?? earlier ?? withheldData(form, run, atLoading, lisp);
  }

  private findStrayCall(): ExampleVerdict | undefined {
    const { lisp, atLoading, imports } = this.background;
    // Code that is missing, or that the example loads itself, may define any name.
    const mayGrow = ({ code }: Step): boolean => /\((load|module|new|def-new|import|context)\s/.test(code);
    if (atLoading.some(lacksLoadedFile) || this.steps.some(mayGrow)) return undefined;
    for (const { code, line } of this.steps) {
      const name = parseSyntax(code).forms.map((form) => unheardOfCall(form, lisp))[0];
      if (name === undefined || this.bound.has(name) || imports.has(termOf(name)) || isStandIn(termOf(name))) continue;
      return {
        status: "failed",
        line: this.example.line + line,
        code,
        actual: `${name} is not defined`,
        unstated: true,
      };
    }
    return undefined;
  }

  private missingNameIn(names: string[], outcome: Outcome): string | undefined {
    const missing = missingFunction(outcome);
    return missing && names.find((name) => termOf(name) === decodeUtf8(missing.name));
  }

  private hasStandIn({ code }: StepRun, outcome: Outcome): boolean {
    const [form] = parseSyntax(code).forms;
    if (!form) return false;
    const missing = this.missingNameIn(symbolsOf(form), outcome);
    return missing === undefined
      ? namesAbsentData(form, this.bound, this.background.lisp, outcome)
      : isStandIn(missing);
  }
}
