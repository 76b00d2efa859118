// Comments in a parameter list, behind or above the parameter that each describes.
import type { LineMap } from "../../../interpreter/reader/syntax-tree.js";
import type { RawDoc } from "../../raw-doc.js";
import { headOf, symbolOf, termOf } from "../code/forms.js";
import { parameterNamesOf, type SourceDefinition } from "../code/definition.js";
import type { Run } from "./runs.js";

/** Each comment looks through all of them. */
const MAX_PARAMETERS = 200;

/** Whether `run` stands in the parameter list of `defined`, or behind the last line of one that has several. */
export function isInParameterList(run: Run, { lambda }: SourceDefinition, lines: LineMap): boolean {
  const first = lambda?.parameters[0];
  if (!first || lambda?.headEnd === undefined || first.start < 0) return false;
  if (run.start < lambda.headEnd) return true;
  const last = lambda.parameters.at(-1)!;
  return run.trailing && lines.lineAt(last.start) === run.line && lines.lineAt(first.start) < run.line;
}

/** Nothing if the comment is about a local variable, or about a line with several names. */
export function parameterBeside(
  run: Run,
  defined: SourceDefinition,
  lines: LineMap,
): RawDoc["params"][number] | undefined {
  if (defined.lambda!.parameters.length > MAX_PARAMETERS) return undefined;
  const line = run.trailing ? run.line : run.nextCodeLine;
  const names = defined.lambda!.parameters.flatMap((item) =>
    lines.lineAt(item.start) === line ? termOf(symbolOf(item) ?? headOf(item) ?? "") : [],
  );
  const [name] = names;
  const isAlone = names.length === 1 || names[1] === "/" || names[1] === ",";
  if (!isAlone || !parameterNamesOf(defined).includes(name!)) return undefined;
  const text = run.lines
    .map((each) => each.text.trim())
    .join("\n")
    .trim();
  return text === "" ? undefined : { name: name!, text, line: run.line };
}
