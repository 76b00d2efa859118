// How long a form that never ends takes to use up its steps, beside `(while true)`: for each built-in in a loop, on
// small, large and wrong arguments, and for the evaluator's own kinds of work. The slowest are shown.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { FILES, FORMS, SET_UP } from "../../test/support/endless.js";
import { sampleArguments } from "../../test/support/sample-calls.js";
import { emptyFolder, median, printRow } from "../measure.js";

const ROOT = join(import.meta.dirname, "../..");
const { BUDGET_FORMS = "", BUDGET_ROWS = "5" } = process.env;
/** Every form is tried with a small budget, and those that seem slow with the real one. */
const SCREENING_STEPS = 100_000;
const SUSPECT_RATIO = 3;

const kinds = (given) => ({
  ...{ context: ["Table"], symbol: ["'a", "'Table"], function: ["f", "+", "<"], flag: ["true", "nil"] },
  ...given,
  any: [...given.number, ...given.string, ...given.list, "'a"],
});
const SMALL = kinds({
  ...{ integer: ["1", "3"], number: ["2", "0.5"], string: ['"a b"', '"1.5"', '"data.txt"'] },
  ...{ list: ["'(1 2 3)", `'(("a" 1) ("b" 2))`], array: ["(array 2)"], matrix: ["'((1 2) (3 5))"] },
});
const LARGE = kinds({
  ...{
    integer: ["1", "n", "9007199254740993"],
    number: ["n", "1e300", "0.5", "huge"],
    string: ["text", "accented", '" "'],
  },
  ...{ list: ["numbers", "floats", "words", "pairs", "Big"], array: ["row"], matrix: ["matrix"] },
});

async function importInterpreter() {
  const contents = ["builtins/index", "budget", "loader", "snapshot", "hosts/node/loading"]
    .map((path) => `export * from "./interpreter/${path}.ts";`)
    .join("");
  const outfile = join(emptyFolder(), "interpreter.mjs");
  const options = { bundle: true, platform: "node", format: "esm", external: ["koffi"] };
  await build({ stdin: { contents, resolveDir: ROOT }, outfile, ...options });
  return import(outfile);
}

function formsFor(builtins) {
  const calls = Object.entries(builtins).flatMap(([name, declaration]) =>
    [SMALL, LARGE]
      .flatMap((samples) => sampleArguments(declaration, samples, 5))
      .map((args) => `(${name} ${args.join(" ")})`),
  );
  return [...FORMS, ...new Set(calls.map((call) => `(while true (catch ${call} 'outcome))`))];
}

export async function run() {
  const { BUILTINS, DEFAULT_LIMITS, Loader, loadingOnDisk, takeSnapshot } = await importInterpreter();
  const folder = emptyFolder();
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);

  const loader = new Loader(loadingOnDisk({ folder, readable: [folder] }));
  loader.run(() => loader.lisp.evaluateSource(SET_UP));
  const restore = takeSnapshot(loader.lisp);
  const timeOf = (form, formSteps) => {
    restore();
    loader.budget.startFile();
    loader.budget.limits = { ...DEFAULT_LIMITS, formSteps };
    const start = process.cpuUsage();
    const outcome = loader.run(() => loader.lisp.evaluateSource(form));
    const { user, system } = process.cpuUsage(start);
    if (outcome.kind === "budget" && outcome.resource !== "steps")
      console.error(`${form} ran out of ${outcome.resource}`);
    return (user + system) / 1e6;
  };
  const bareTime = () => median([1, 2, 3].map(() => timeOf("(while true)", DEFAULT_LIMITS.formSteps)));

  const forms = formsFor(BUILTINS).filter((form) => new RegExp(BUDGET_FORMS).test(form));
  const screened = forms.map((form) => ({ form, seconds: timeOf(form, SCREENING_STEPS) }));
  const bare = { seconds: bareTime() };
  const suspicious = (SUSPECT_RATIO * bare.seconds * SCREENING_STEPS) / DEFAULT_LIMITS.formSteps;
  const results = screened
    .filter(({ form, seconds }) => seconds > suspicious && timeOf(form, SCREENING_STEPS) > suspicious)
    .map(({ form }) => ({ form, seconds: timeOf(form, DEFAULT_LIMITS.formSteps) }))
    .sort((a, b) => b.seconds - a.seconds);
  for (const result of results.slice(0, Number(BUDGET_ROWS))) {
    printRow(
      `Of ${forms.length} endless forms: \`${result.form.replaceAll("|", "\\|")}\``,
      result,
      "`(while true)`",
      bare,
    );
  }
}
