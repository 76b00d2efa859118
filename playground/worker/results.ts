// From the steps that were run to what the reader is shown.
import type { StepRun } from "../../checks/examples/example.js";
import { WITHHELD } from "../../interpreter/hosts/sandbox-system.js";
import type { Result } from "../protocol.js";
import { NEEDS_MACHINE, NO_STANDARD_MODULES } from "./host.js";

/** A page that holds more than this in one run is slow to lay out. */
const MOST_CHARACTERS = 20_000;
/** A longer value would only push the next ones out of sight. */
const LONGEST_VALUE = 4000;
const MOST_CALLERS = 8;
const MOST_RESULTS = 300;
/** So much of each text is shown even after a flood. */
const FEWEST_CHARACTERS = 200;

const SENTENCES = new Map([
  [NEEDS_MACHINE.processes, "This needs other processes, which a page cannot start."],
  [NEEDS_MACHINE.network, "This needs the network, which code in a page cannot use."],
  [NEEDS_MACHINE.foreign, "This needs a C library or raw memory, which a page does not have."],
  [NO_STANDARD_MODULES, "This needs one of newLISP's standard modules, which are not part of this site."],
  [WITHHELD.input, "A page has no standard input."],
  [WITHHELD.arguments, "A page has no command line."],
  [WITHHELD.environment, "A page has no environment variables."],
]);

export function resultsOf(steps: StepRun[]): { results: Result[]; notes: string[] } {
  let room = MOST_CHARACTERS;
  const fitted = (text: string, most: number = room): string => {
    const kept = text.slice(0, Math.max(Math.min(room, most), FEWEST_CHARACTERS));
    room -= kept.length;
    return kept.length < text.length ? `${kept}\n… The rest is left out.` : text;
  };
  if (steps.length === 0) return { results: [], notes: ["There is no expression to run."] };
  const shown = steps.slice(-MOST_RESULTS);
  const notes = shown.length < steps.length ? [`These are the last ${shown.length} of ${steps.length} results.`] : [];
  return { results: shown.map((step) => resultOf(step, fitted)), notes };
}

/** The sentence for the first of these refusals that only a real machine could make up for. */
export function lackOf(refusals: string[]): string | undefined {
  const isLack = (action: string): boolean => !Object.values(WITHHELD).includes(action);
  return sentenceFor(refusals.find(isLack));
}

function resultOf(step: StepRun, fitted: (text: string, most?: number) => string): Result {
  const { ended, shown, trace, stated, holds, refusals } = step;
  const result = { code: step.code.slice(0, FEWEST_CHARACTERS), printed: fitted(step.output) };
  const lack = lackOf(refusals);
  if (lack) return { ...result, note: lack };
  if (ended === "exit") return { ...result, note: "The program has ended." };
  if (ended === "budget") return { ...result, note: `Stopped: ${shown.replace(/^no result: /, "")}.` };
  if (/^\(help[\s)]/.test(step.code) && shown === "nil" && step.output !== "") return result;
  const callers = trace?.split("\n", MOST_CALLERS) ?? [];
  return {
    ...result,
    ...(ended === "value"
      ? { value: fitted(shown, LONGEST_VALUE) }
      : { error: fitted([shown, ...callers].join("\n")) }),
    stated: stated === undefined || holds === undefined ? undefined : { text: stated, holds },
    note: sentenceFor(refusals[0]),
  };
}

function sentenceFor(action: string | undefined): string | undefined {
  return action && (SENTENCES.get(action) ?? `The sandbox does not ${action}.`);
}
