// Joins the options that a user gives with those of nldoc.config.json.
import { dirname, extname, join, resolve, sep } from "node:path";
import { DEFAULT_LIMITS } from "../../interpreter/budget.js";
import { requireManual } from "../../manual/locate.js";
import { type Diagnostic, UsageError, warning } from "../../model/diagnostics.js";
import { destinationOf } from "../output/destination.js";
import { isPublicIn, isWritableIn, statusOf } from "../paths.js";
import { readJsonFile } from "../json.js";
import { checkOptions } from "./validation.js";
import { type Option, OPTIONS, type OptionValues } from "./table.js";

export const CONFIGURATION_FILE = "nldoc.config.json";

/** A configuration may come with a stranger's pull request, and must not make a build run for hours. */
const MAX_BUDGET_FACTOR = 50;
const BUDGETS = [
  ["stepsPerForm", "--steps-per-form", DEFAULT_LIMITS.formSteps],
  ["stepsPerFile", "--steps-per-file", DEFAULT_LIMITS.fileSteps],
] as const;

/** Checked options with absolute paths. `config` is the configuration file that was read, if any. */
export interface Settings extends OptionValues {
  manual?: string;
  /** The folder from which the user's paths counted. */
  cwd: string;
  inputs: readonly string[];
  /** The options that the configuration gave, and no flag overruled. */
  configured?: readonly string[];
  /** What there is to say about the configuration. */
  diagnostics?: readonly Diagnostic[];
}

/** Checks `given`, and fills in what it leaves out from the configuration file. */
export function settingsOf(given: OptionValues, folder: string = "."): Settings {
  const cwd = resolve(folder);
  const own = checkOptions(given, { placeOf: () => "", locate: (path, name) => locateIn(cwd, path, name) });
  const inputs = own.inputs?.length ? own.inputs : [cwd];
  const config = own.config ?? findConfiguration(inputs.length === 1 ? [inputs[0]!, cwd] : [cwd]);
  if (config === undefined) return completed({ ...own, cwd, inputs });
  const configured = readConfiguration(config, own);
  // Naming the project's folder asks for the project, as its configuration defines it.
  const wholeProject = !own.inputs?.length || (inputs.length === 1 && inputs[0] === dirname(config));
  const inputsFromFile = wholeProject && Boolean(configured.inputs?.length);
  const env = own.env || configured.env ? { env: { ...configured.env, ...own.env } } : {};
  return completed({
    ...configured,
    ...own,
    ...env,
    cwd,
    config,
    inputs: inputsFromFile ? configured.inputs! : inputs,
  });
}

const FORMATS_BY_EXTENSION = new Map<string, OptionValues["format"]>([
  [".txt", "text"],
  [".md", "markdown"],
  [".sxml", "sxml"],
  [".sexp", "sexp"],
  [".json", "json"],
  [".3", "man"],
  [".7", "man"],
  [".epub", "epub"],
  [".docset", "docset"],
]);

function completed({ manual, ...settings }: Omit<Settings, "manual"> & OptionValues): Settings {
  return withFormat({ ...settings, manual: manual === true ? requireManual() : manual });
}

/** Nobody who asks for `api.md` wants HTML in it. */
function withFormat(settings: Settings): Settings {
  const { format, output = "" } = settings;
  const implied = format === undefined ? FORMATS_BY_EXTENSION.get(extname(output).toLowerCase()) : undefined;
  const holds = implied === "docset" || (implied && destinationOf(settings).kind === "file");
  return holds ? { ...settings, format: implied } : settings;
}

/** A closing slash says that an output is a folder, so it is kept. */
function locateIn(folder: string, path: string, name: string): string {
  return resolve(folder, path) + (name === "output" && /[/\\]$/.test(path) ? sep : "");
}

function findConfiguration(folders: string[]): string | undefined {
  return folders.map((folder) => join(folder, CONFIGURATION_FILE)).find((path) => statusOf(path));
}

function readConfiguration(
  path: string,
  flags: OptionValues,
): OptionValues & Pick<Settings, "configured" | "diagnostics"> {
  const { text, value, placeAt } = readJsonFile(path);
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new UsageError(`${placeAt(0)}a configuration must be a JSON object, such as { "title": "My library" }.`);
  }
  const placeOf = (name: string): string => placeAt(text.indexOf(JSON.stringify(name)));
  const { $schema: _, ...given } = value as Record<string, unknown>;
  for (const [name, { notInFile }] of Object.entries<Option>(OPTIONS)) {
    if (notInFile && name in given) {
      throw new UsageError(`${placeOf(name)}"${name}" cannot stand in a configuration file. Give it as a flag.`);
    }
  }
  const folder = dirname(path);
  const locate = (written: string, name: string): string => {
    const located = locateIn(folder, written, name);
    if (name === "output" ? isWritableIn(folder, located) : isPublicIn(folder, located)) return located;
    throw new UsageError(
      `${placeOf(name)}"${name}" names ${written}, which is outside the project or hidden. Only a flag can name that.`,
    );
  };
  const options = checkOptions(given, { placeOf, locate });
  const diagnostics: Diagnostic[] = [];
  for (const [name, flag, usual] of BUDGETS) {
    const most = usual * MAX_BUDGET_FACTOR;
    if (name in flags || (options[name] ?? 0) <= most) continue;
    Object.assign(options, { [name]: most });
    const message = `"${name}" is held to ${most}, the most that a configuration can ask for; ${flag} can go higher`;
    diagnostics.push(
      warning("budget-capped", message, { file: path, line: text.split(`"${name}"`)[0]!.split("\n").length }),
    );
  }
  return { ...options, configured: Object.keys(options).filter((name) => !(name in flags)), diagnostics };
}
