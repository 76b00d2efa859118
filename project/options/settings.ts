// Joins the options that a user gives with those of nldoc.config.json.
import { dirname, extname, join, resolve, sep } from "node:path";
import { decodeText } from "../../model/decoding.js";
import { UsageError } from "../../model/diagnostics.js";
import { destinationOf } from "../output/destination.js";
import { isPublicIn, isWritableIn, shownPath, statusOf } from "../paths.js";
import { readNamedFile } from "../reading.js";
import { checkOptions } from "./validation.js";
import { type Option, OPTIONS, type Options } from "./table.js";

export const CONFIGURATION_FILE = "nldoc.config.json";

/** Checked options with absolute paths. `config` is the configuration file that was read, if any. */
export interface Settings extends Options {
  /** The folder from which the user's paths counted. */
  cwd: string;
  inputs: readonly string[];
}

/** Checks `given`, and fills in what it leaves out from the configuration file. */
export function settingsOf(given: Options, folder: string = "."): Settings {
  const cwd = resolve(folder);
  const own = checkOptions(given, { placeOf: () => "", locate: (path, name) => locateIn(cwd, path, name) });
  const inputs = own.inputs?.length ? own.inputs : [cwd];
  const config = own.config ?? findConfiguration(inputs.length === 1 ? [inputs[0]!, cwd] : [cwd]);
  if (config === undefined) return withFormat({ ...own, cwd, inputs });
  const configured = readConfiguration(config);
  // Naming the project's folder asks for the project, as its configuration defines it.
  const wholeProject = !own.inputs?.length || (inputs.length === 1 && inputs[0] === dirname(config));
  const inputsFromFile = wholeProject && Boolean(configured.inputs?.length);
  const env = own.env || configured.env ? { env: { ...configured.env, ...own.env } } : {};
  return withFormat({
    ...configured,
    ...own,
    ...env,
    cwd,
    config,
    inputs: inputsFromFile ? configured.inputs! : inputs,
  });
}

const FORMATS_BY_EXTENSION = new Map<string, Options["format"]>([
  [".txt", "text"],
  [".md", "markdown"],
  [".sxml", "sxml"],
  [".sexp", "sexp"],
  [".json", "json"],
  [".3", "man"],
  [".7", "man"],
]);

/** Nobody who asks for `api.md` wants HTML in it. */
function withFormat(settings: Settings): Settings {
  const { format, output = "" } = settings;
  const implied = format === undefined ? FORMATS_BY_EXTENSION.get(extname(output).toLowerCase()) : undefined;
  return implied && destinationOf(settings).kind === "file" ? { ...settings, format: implied } : settings;
}

/** A closing slash says that an output is a folder, so it is kept. */
function locateIn(folder: string, path: string, name: string): string {
  return resolve(folder, path) + (name === "output" && /[/\\]$/.test(path) ? sep : "");
}

function findConfiguration(folders: string[]): string | undefined {
  return folders.map((folder) => join(folder, CONFIGURATION_FILE)).find((path) => statusOf(path));
}

function readConfiguration(path: string): Options {
  const text = decodeText(readNamedFile(path), undefined, (line) => {
    throw new UsageError(`${shownPath(path)}:${line}: the encoding of this text is unknown. Save the file as UTF-8.`);
  });
  const placeAt = (offset: number): string => `${shownPath(path)}:${text.slice(0, offset + 1).split("\n").length}: `;
  const placeOf = (name: string): string => placeAt(text.indexOf(JSON.stringify(name)));
  const { $schema: _, ...given } = parseObject(text, placeAt);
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
  return checkOptions(given, { placeOf, locate });
}

function parseObject(text: string, placeAt: (offset: number) => string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text.trim() === "" ? "{}" : text);
  } catch (error) {
    const { message } = error as SyntaxError;
    // Some of V8's messages quote the text, which may be a secret that a link leads to.
    const cause = message.replace(/( in JSON at position|, (\.\.\.)?").*/s, "").replace(/^".*/s, "no value");
    throw new UsageError(`${placeAt(offsetOfFault(text, message))}this is not valid JSON: ${cause}.`);
  }
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Record<string, unknown>;
  throw new UsageError(`${placeAt(0)}a configuration must be a JSON object, such as { "title": "My library" }.`);
}

/** V8 gives either a position, or an excerpt that starts ten characters before the fault. */
function offsetOfFault(text: string, message: string): number {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position !== undefined) return Number(position);
  const excerpt = /, \.\.\."(.*)"(\.\.\.)? is not valid JSON$/s.exec(message)?.[1];
  if (excerpt !== undefined) return text.indexOf(excerpt) + 9;
  return message.includes("end of JSON") ? text.trimEnd().length - 1 : 0;
}
