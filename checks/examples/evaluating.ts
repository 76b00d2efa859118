// Evaluates one expression of an example, and compares what happened with what is stated.
import { decodeUtf8, encodeUtf8 } from "../../interpreter/bytes.js";
import type { Loader, Outcome } from "../../interpreter/loader.js";
import { show } from "../../interpreter/printer.js";
import { Reader } from "../../interpreter/reader/reader.js";
import type { Value } from "../../interpreter/values.js";
import type { StepRun } from "./example.js";
import {
  describesInWords,
  matchesBareString,
  matchesError,
  matchesOutput,
  matchesValue,
  withoutLeadIn,
  withoutRemark,
} from "./matching.js";
import { watchWorld } from "./obstacles.js";
import { stepsOf, type Step } from "./steps.js";

export interface Evaluation {
  run: StepRun;
  /** Its value is the printed one, in bytes. */
  outcome: Outcome;
  /** What it asked of the world that was different for its author. */
  dependency?: string;
}

/** Runs every step of a text in the loader's current context, as a prompt does. */
export function runSteps(code: string, loader: Loader): StepRun[] {
  return Array.from(evaluateSteps(stepsOf(code), loader), ({ run }) => run);
}

/** Evaluates each step only when it is asked for. */
export function* evaluateSteps(steps: Step[], loader: Loader): Generator<Evaluation> {
  loader.budget.startFile();
  let output = "";
  for (let index = 0; index < steps.length; index++) {
    const { consumed, ...evaluation } = evaluateStep(steps[index]!, loader, output);
    yield evaluation;
    output = evaluation.run.stated === undefined ? output + evaluation.run.output : "";
    index += consumed;
  }
}

/**
 * `earlierOutput` is what was printed since the last stated result. `consumed` is how many of the following steps have
 * turned out to be lines of the result.
 */
function evaluateStep(step: Step, loader: Loader, earlierOutput: string): Evaluation & { consumed: number } {
  const { lisp, incidents } = loader;
  const known = incidents.length;
  const watched = watchWorld(step, lisp);
  let value: Value = null;
  // Printing is part of the run, as it can take as long as anything else.
  const outcome = loader.run(() => {
    value = lisp.evaluate(lisp.afterRead(new Reader(lisp, encodeUtf8(step.code)).read() ?? null));
    return show(value, lisp);
  });
  const inner = incidents.slice(known).map((incident) => incident.outcome);
  const refusals = [outcome, ...inner].flatMap((each) => each.refusals);
  const [shown, output] = [describe(outcome), decodeUtf8(loader.terminal.take())];
  const matches = (stated: string): boolean =>
    [stated, withoutLeadIn(stated)].some((text) => isResult(text, { outcome, value, shown, output, earlierOutput }));

  const { continued, stated } = step;
  const goesOn = continued !== undefined && !matches(stated!) && matches(continued.stated);
  const holds = stated === undefined ? outcome.kind === "value" : goesOn || matches(stated);
  const run: StepRun = { ...step, ended: outcome.kind, shown, output, refusals };
  if (holds || output !== "" || !describesInWords(stated ?? "")) run.holds = holds;
  if (outcome.kind === "error" && outcome.message !== shown) run.trace = outcome.message.slice(shown.length + 1);
  // newLISP says "missing parenthesis" of this too.
  if (step.code === ")" && !holds) run.shown = "ERR: a closing parenthesis too many";
  return { run, outcome, dependency: watched(run, inner), consumed: goesOn ? continued.steps : 0 };
}

function describe(outcome: Outcome): string {
  if (outcome.kind === "value") return decodeUtf8(outcome.value as string);
  if (outcome.kind === "error") return outcome.message.split("\ncalled from")[0]!;
  return outcome.kind === "budget" ? `no result: it ran out of ${outcome.resource}` : "";
}

interface Happened extends Pick<StepRun, "shown" | "output"> {
  outcome: Outcome;
  value: Value;
  earlierOutput: string;
}

function isResult(stated: string, { outcome, value, shown, output, earlierOutput }: Happened): boolean {
  if (outcome.kind === "error") return matchesError(stated, shown);
  if (outcome.kind !== "value") return false;
  // An escape such as \192 states a byte, which need not be a character.
  if (matchesValue(stated, shown) || matchesValue(encodeUtf8(stated), outcome.value as string)) return true;
  if (output === "" && matchesValue(withoutRemark(stated), shown)) return true;
  if (typeof value === "string" && matchesBareString(stated, decodeUtf8(value))) return true;
  // A copy of a session shows the output and then the value.
  return [output, earlierOutput + output].some(
    (printed) => matchesOutput(stated, printed) || (printed !== "" && matchesOutput(stated, printed + shown)),
  );
}
