// newlispdoc's command line: `nldoc [-s] [-d] FILE...` and `nldoc [-s] [-d] -url FILE [MS]`.
import { posix, resolve } from "node:path";
import { UsageError } from "../../model/diagnostics.js";
import { urlOf } from "../../model/urls.js";
import { rebuild } from "../../project/rebuild.js";
import { checkValue } from "../../project/options/validation.js";
import { type CommandLine, withCommandLine } from "../flags.js";
import { PATH, SWITCH, wholeNumber } from "../../project/options/kinds.js";
import { type Settings, settingsOf } from "../../project/options/settings.js";
import { LINK_OPTIONS, OUTPUT_OPTIONS, PAGE_OPTIONS, PROJECT_OPTIONS } from "../../project/options/table.js";
import { portablePath, statusOf } from "../../project/paths.js";
import { findInputs, type Inputs, type InputFile } from "../../project/finding/inputs.js";
import { tuneForBuild } from "../../startup/tuning.js";
import { conclude } from "../summary.js";
import { Terminal } from "../terminal.js";

const STYLE_SHEET = "newlispdoc.css";
const DEFAULT_TIMEOUT_MS = "5000";
const MILLISECONDS = wholeNumber(1, 2 ** 31 - 1);

const { sourcePages: _, ...LINKS } = LINK_OPTIONS;
const { clean, strict } = OUTPUT_OPTIONS;
const FLAGS = {
  source: { kind: SWITCH, flag: "-s, --source", help: "write a highlighted page for each source file" },
  download: { kind: SWITCH, flag: "-d, --download", help: "link to each raw source file" },
  url: { kind: PATH, flag: "--url <file>", help: "document the URLs that this file lists; also spelt -url" },
  ...{ clean, strict, ...PROJECT_OPTIONS, ...PAGE_OPTIONS, ...LINKS },
} as const;

export function run(args: string[]): Promise<number> {
  const terminal = new Terminal();
  const spelt = args.map((arg) => (arg === "-url" ? "--url" : arg));
  return withCommandLine("[-s] [-d] FILE...", FLAGS, spelt, (commandLine) =>
    document(commandLine, terminal).finally(() => terminal.clear()),
  );
}

async function document({ operands, flags }: CommandLine<typeof FLAGS>, terminal: Terminal): Promise<number> {
  const { source: sourcePages = false, download, url, ...options } = flags;
  if (!url && operands.length === 0) throw new UsageError("name the files to document, as in: nldoc -s *.lsp");
  const settings = settingsOf({ ...options, inputs: url ? [] : operands, format: "html", output: ".", sourcePages });
  // newlispdoc knows no releases.
  settings.versions = undefined;
  if (statusOf(STYLE_SHEET)) settings.css = [...(settings.css ?? []), resolve(STYLE_SHEET)];
  const find = async (): Promise<Inputs> => {
    const found = await (url ? inputsFromUrls(url, operands, settings, terminal) : findInputs(settings));
    return { ...found, sources: sideBySide(found, settings, download) };
  };
  return conclude(
    await rebuild(settings, { find, additive: true, progress: terminal.progress, beforeWork: tuneForBuild }),
    settings,
    terminal,
  );
}

async function inputsFromUrls(
  list: string,
  operands: string[],
  { cwd }: Settings,
  terminal: Terminal,
): Promise<Inputs> {
  const [milliseconds = DEFAULT_TIMEOUT_MS, extra] = operands;
  if (extra !== undefined) throw new UsageError(`-url takes one file and a time-out, so "${extra}" is one too many`);
  const timeout = checkValue(MILLISECONDS, MILLISECONDS.parse!(milliseconds), "the time-out in milliseconds") as number;
  const { fetchInputs } = await import("../../project/finding/fetching.js");
  const inputs = await fetchInputs(resolve(list), cwd, timeout, terminal.progress);
  if (inputs.sources.length > 0) return inputs;
  terminal.showDiagnostics(inputs.diagnostics, cwd);
  throw new UsageError(`${list} lists no URL that could be read`);
}

/** newlispdoc names a page after its file alone. Where two files have one name, the later gets a folder. */
function sideBySide({ root, sources }: Inputs, { cwd }: Settings, linksDownloads?: boolean): InputFile[] {
  const taken = new Set<string>();
  return sources.map((source) => {
    const name = posix.basename(source.path);
    let path = name;
    for (let n = 2; taken.has(path.toLowerCase()); n++) path = `${n}/${name}`;
    taken.add(path.toLowerCase());
    const download = source.download ?? urlOf(portablePath(cwd, resolve(root, source.file)));
    return {
      ...source,
      file: source.download ? path : source.file,
      path,
      download: linksDownloads ? download : undefined,
    };
  });
}
