// Where output goes: into a folder, into one file, or to standard output.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { OutputFile } from "../../emitters/emitter.js";
import { UsageError } from "../../model/diagnostics.js";
import { isWritableIn, realPath, shownPath, statusOf } from "../paths.js";
import { attempt } from "../wording.js";
import { writeAtomically } from "./atomic.js";
import { type FolderOptions, OutputFolder } from "./folder.js";
import { MANIFEST_FILE, readManifest } from "./manifest.js";
import { mayBeEarlierOutput } from "./ownership.js";
import { planned, type PlannedFile } from "./planned-file.js";

const DEFAULT_FOLDER = "site";

export type Destination = { kind: "folder" | "file"; path: string } | { kind: "stdout"; path?: undefined };

/** A name with an extension is a file, unless it is a folder already, ends in a slash, or is like `docs-1.2`. */
export function destinationOf({ output, cwd = "." }: { output?: string; cwd?: string }): Destination {
  if (output === "-") return { kind: "stdout" };
  const path = resolve(cwd, output ?? DEFAULT_FOLDER);
  if (output === undefined && !isWritableIn(resolve(cwd), path)) {
    throw new UsageError(
      `${DEFAULT_FOLDER} is a link that leaves the project. To write there, say -o ${DEFAULT_FOLDER}.`,
    );
  }
  const status = statusOf(path);
  const hasExtension = /[^.]\.([a-z][a-z\d]*|(?<!\d\.)[1-9][a-z]*)$/i.test(basename(path)) && !/[/\\]$/.test(output!);
  const isDocset = /\.docset$/i.test(path);
  const isDevice = status !== undefined && !status.isFile();
  return { kind: !status?.isDirectory() && ((hasExtension && !isDocset) || isDevice) ? "file" : "folder", path };
}

type AnyFile = OutputFile | PlannedFile;

export interface OutputOptions extends FolderOptions {
  /** A single file that the next build would take for a guide is listed in a manifest beside it, as output. */
  isAmongGuides?: boolean;
}

/** Writes `files`, and returns how many there were. `inputs` are never overwritten. */
export function writeOutput(files: Iterable<AnyFile>, destination: Destination, options: OutputOptions): number {
  if (destination.kind === "folder") return writeFolder(files, destination.path, options);
  const [file, ...others] = files;
  if (!file || others.length > 0) {
    throw new UsageError(`the ${options.format} format did not make exactly one file. Give a folder as the output.`);
  }
  if (destination.kind === "file" && options.isConfigured) refuseUsersFile(destination.path, file);
  if (destination.kind === "file" && options.isAmongGuides) {
    const listing = { ...options, format: `${options.format} file`, additive: true, state: undefined };
    return writeFolder([{ ...file, path: basename(destination.path) }], dirname(destination.path), listing);
  }
  if (destination.kind === "stdout") process.stdout.write(file.content!);
  else attempt(`write ${shownPath(destination.path)}`, () => writeFile(destination.path, file, options));
  return 1;
}

function writeFolder(files: Iterable<AnyFile>, path: string, options: FolderOptions): number {
  const folder = new OutputFolder(path, options);
  try {
    for (const file of files) folder.write("digest" in file ? file : planned(file));
    return folder.finish();
  } finally {
    folder.close();
  }
}

/** A configuration may come with a stranger's pull request, so its choice of a file does not count as the user's. */
function refuseUsersFile(path: string, { content }: AnyFile): void {
  if (!statusOf(path)?.isFile()) return;
  if (readManifest(join(dirname(path), MANIFEST_FILE)).some((written) => written.path === basename(path))) return;
  const present = attempt(`read ${shownPath(path)}`, () => readFileSync(path));
  if (mayBeEarlierOutput(path, present, content!)) return;
  throw new UsageError(
    `the configuration's "output" is ${shownPath(path)}, which nldoc does not seem to have written. ` +
      `To replace it, remove it or say -o ${shownPath(path)}.`,
  );
}

function writeFile(path: string, { content = "" }: AnyFile, { inputs }: FolderOptions): void {
  // A device or a pipe, such as /dev/null, must not be replaced by a file.
  if (statusOf(path)?.isFile() === false) return writeFileSync(path, content);
  const target = realPath(path);
  if (inputs.has(target)) throw new Error("it is an input. Choose another name");
  const draft = join(dirname(target), `.nldoc-draft-${process.pid}`);
  mkdirSync(dirname(target), { recursive: true });
  rmSync(draft, { force: true });
  writeAtomically(target, content, draft);
}
