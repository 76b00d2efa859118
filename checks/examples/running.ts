// Runs examples, each in a fresh interpreter with its modules loaded.
import { decodeUtf8, encodeUtf8 } from "../../interpreter/bytes.js";
import { WITHHELD } from "../../interpreter/hosts/sandbox-system.js";
import type { Loader, Outcome } from "../../interpreter/loader.js";
import { show } from "../../interpreter/printer.js";
import { Reader } from "../../interpreter/reader/reader.js";
import { parseSyntax, type SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import { Context } from "../../interpreter/symbols.js";
import type { Documentation, Page } from "../../model/documentation.js";
import { Names } from "../../model/names.js";
import { examplesIn, type Example } from "./finding.js";
import { describesInWords, matchesError, matchesOutput, matchesValue, withoutRemark } from "./matching.js";
import type { Step } from "./steps.js";

export type Verdict =
  | { status: "passed" }
  | { status: "skipped"; reason: string }
  /** `expected` is absent where an expression without a stated result failed. */
  | { status: "failed"; line: number; code: string; expected?: string; actual: string };

export interface ExampleResult {
  file: string;
  line: number;
  name: string;
  verdict: Verdict;
}

/** Makes a fresh interpreter for code in those files. Without one, nothing is run. */
export type LoaderFactory = (files: string[]) => Loader;

export function runExamples(
  documentation: Pick<Documentation, "pages">,
  createLoader?: LoaderFactory,
): ExampleResult[] {
  const names = new Names(documentation);
  return examplesIn(documentation).map((example) => {
    const { page, line, name } = example;
    return { file: page.file, line, name, verdict: judge(example, names, createLoader) };
  });
}

function judge(example: Example, names: Names, createLoader: LoaderFactory | undefined): Verdict {
  if (example.noRun) return skipped("it is marked no-run");
  if (example.steps.every(({ stated }) => stated === undefined)) return skipped("it states no result");
  if (isCommandLine(example.steps)) return skipped("it is no newLISP code");
  if (!createLoader) return skipped("loading is turned off");
  const symbols = example.steps.flatMap(({ code }) => parseSyntax(code).forms.flatMap(symbolsOf));
  const modules = modulesFor(example, symbols, names);
  const loader = createLoader([example.page, ...modules].map(({ file }) => file));
  for (const page of modules) loader.loadText(page.source ?? "");
  const atLoading = loader.incidents.map(({ outcome }) => outcome);
  loader.terminal.take();
  loader.lisp.context = contextFor(example, symbols, loader);
  const verdict = runSteps(example, loader);
  const excuse = verdict.status === "failed" && atLoading.find((outcome) => mayExplain(outcome, verdict.actual));
  return excuse ? refused(excuse.refusals) : verdict;
}

/** A module that was refused something may lack a name or its data. That explains no other wrong result. */
function mayExplain({ kind, refusals }: Outcome, actual: string): boolean {
  const isEmpty = /^(nil|0|""|\(\))$/.test(actual);
  if (kind === "value") return isEmpty && refusals.some((action) => Object.values(WITHHELD).includes(action));
  return refusals.length > 0 && (isEmpty || actual.startsWith("ERR:"));
}

/** A shell's prompt, or several words and no call, on a line that has a result. */
function isCommandLine(steps: Step[]): boolean {
  const { line } = steps.find(({ stated }) => stated !== undefined)!;
  const words = steps.filter((step) => step.line === line).map(({ code }) => code);
  return words.length > 1 && (words[0] === "$" || words.every((code) => !code.startsWith("(")));
}

function runSteps({ steps, line }: Example, loader: Loader): Verdict {
  let earlierOutput = "";
  let hasCompared = false;
  for (const step of steps.slice(0, steps.findLastIndex(({ stated }) => stated !== undefined) + 1)) {
    const { outcome, shown, refusals } = evaluate(step, loader);
    const output = decodeUtf8(loader.terminal.take());
    if (refusals.length > 0) return refused(refusals);
    if (outcome.kind === "exit") return refused(["exit"]);
    if (holds(step, outcome, shown, [output, earlierOutput + output])) hasCompared ||= step.stated !== undefined;
    else if (output !== "" || !describesInWords(step.stated ?? "")) {
      const actual = output.trim() === "" ? shown : `${shown}, having printed: ${output.trim()}`;
      return { status: "failed", line: line + step.line, code: step.code, expected: step.stated, actual };
    }
    earlierOutput = step.stated === undefined ? earlierOutput + output : "";
  }
  return hasCompared ? { status: "passed" } : skipped("it states its result only in words");
}

function evaluate({ code }: Step, loader: Loader): { outcome: Outcome; shown: string; refusals: string[] } {
  const { lisp, incidents } = loader;
  const known = incidents.length;
  // Printing is part of the run, as it can take as long as anything else.
  const outcome = loader.run(() =>
    show(lisp.evaluate(lisp.afterRead(new Reader(lisp, encodeUtf8(code)).read() ?? null)), lisp),
  );
  const refusals = [outcome, ...incidents.slice(known).map((incident) => incident.outcome)].flatMap(
    (each) => each.refusals,
  );
  return { outcome, shown: describe(outcome), refusals };
}

function describe(outcome: Outcome): string {
  if (outcome.kind === "value") return decodeUtf8(outcome.value as string);
  if (outcome.kind === "error") return outcome.message.split("\ncalled from")[0]!;
  return outcome.kind === "budget" ? `no result: it ran out of ${outcome.resource}` : "";
}

function holds({ stated }: Step, outcome: Outcome, shown: string, outputs: string[]): boolean {
  if (outcome.kind === "error") return stated !== undefined && /^ERR\b/.test(stated) && matchesError(stated, shown);
  if (outcome.kind !== "value") return false;
  if (stated === undefined || matchesValue(stated, shown)) return true;
  if (outputs[0] === "" && matchesValue(withoutRemark(stated), shown)) return true;
  // A copy of a session shows the output and then the value.
  return outputs.some(
    (output) => matchesOutput(stated, output) || (output !== "" && matchesOutput(stated, output + shown)),
  );
}

/** The example's own module, after the others whose functions it calls. */
function modulesFor({ page, context }: Example, symbols: string[], names: Names): Page[] {
  const others = new Set<Page>();
  for (const symbol of symbols) {
    const found = names.entry(symbol, { page, context });
    if (!found || found.page === page || found.page.kind !== "module" || found.page.language !== "newlisp") continue;
    // A variable of MAIN is more likely the example's own.
    if (found.entry.kind !== "variable" || found.entry.context) others.add(found.page);
  }
  return page.kind === "module" ? [...others, page] : [...others];
}

/** MAIN, unless the example calls its module's functions without their prefix. */
function contextFor({ context: name }: Example, symbols: string[], { lisp }: Loader): Context {
  const context = name === undefined ? undefined : lisp.main.find(encodeUtf8(name))?.value;
  if (!(context instanceof Context) || symbols.some((symbol) => symbol.startsWith(`${name}:`))) return lisp.main;
  const isMember = (symbol: string, index: number): boolean =>
    symbol !== name && symbols[index - 1] !== ":" && (context.find(encodeUtf8(symbol))?.value ?? null) !== null;
  return symbols.some(isMember) ? context : lisp.main;
}

function symbolsOf(node: SyntaxNode): string[] {
  if (node.type === "list") return node.items.flatMap(symbolsOf);
  if (node.type === "quote") return node.quoted ? symbolsOf(node.quoted) : [];
  return node.type === "symbol" ? [node.value] : [];
}

function skipped(reason: string): Verdict {
  return { status: "skipped", reason };
}

function refused(actions: string[]): Verdict {
  return skipped(`the sandbox does not ${actions[0]}`);
}
