// Finds a project's root, its source files and its guides.
import { accessSync, constants } from "node:fs";
import { basename } from "node:path";
import { guideFormatOf, isGuideFile } from "../../extractor/guides/index.js";
import { type Diagnostic, UsageError, warning } from "../../model/diagnostics.js";
import type { Settings } from "../options/settings.js";
import { destinationOf } from "../output/destination.js";
import { isInside, portablePath, realPath, shownPath } from "../paths.js";
import { attempt } from "../wording.js";
import { rulesOf } from "./ignoring.js";
import { projectRootOf } from "./layout.js";
import { isSurelyNewlisp, SOURCE_EXTENSIONS, type Target, targetOf } from "./targets.js";
import { filesBelow, type WalkOptions } from "./walking.js";

export interface InputFile {
  /** From the project's root, with `/` between folders. */
  file: string;
  /** The name of its page, less the extension. */
  path: string;
  /** What the file holds, where it is not to be read from the disk. */
  bytes?: Uint8Array;
  download?: string;
  /** Set where the name or the first line leaves no doubt. */
  isNewlisp?: true;
  /** Set where an ASDF system lists the file. */
  isCommonLisp?: true;
}

export interface Inputs {
  /** The folder from which the model's file names count, and inside which the sandbox may read. */
  root: string;
  /** The input folders outside the root, in which the sandbox may read too. */
  folders: string[];
  /** Whether the sources came from URLs, and so are not those of the checkout around the root. */
  areFetched?: boolean;
  sources: InputFile[];
  /** From the root, with `/` between folders. */
  guides: string[];
  diagnostics: Diagnostic[];
}

/** `visit` is told of each folder that is searched. */
export async function findInputs(settings: Settings, visit?: (folder: string) => void): Promise<Inputs> {
  const targets = await Promise.all(settings.inputs.map(targetOf));
  const { root, pathOf } = projectRootOf(targets, settings);
  const diagnostics = new Map<string, Diagnostic>();
  const destination = destinationOf(settings);
  const walk: Omit<WalkOptions, "wants"> = {
    root,
    visit,
    output: destination.kind === "folder" ? realPath(destination.path) : undefined,
    excluded: rulesOf(root, settings.exclude ?? []),
    report: (found) => diagnostics.set(found.file, { ...found, file: portablePath(root, found.file) }),
  };
  const components = await componentsOf(targets);
  const files = [...new Set([...targets.flatMap((target) => filesOf(target, walk)), ...components])];
  const ownGuides = targets.every(({ file }) => file) ? [] : guidesIn(root, walk);
  const guides = [...ownGuides, ...files.filter(isDocument), ...(settings.staticFile ?? []).map(readable)];
  const sources = files.filter((path) => !isDocument(path));
  if (files.length === 0 && !settings.staticFile?.length) throw noInput(settings);
  const inputFiles = sources.map((path): InputFile => {
    // The front page is `index`.
    const names = { file: portablePath(root, path), path: pathOf(path).replace(/^index$/i, "$&.lsp") };
    if (components.has(path)) return { ...names, isCommonLisp: true };
    return isSurelyNewlisp(path) ? { ...names, isNewlisp: true } : names;
  });
  const guideFiles = [...new Set(guides)].map((path) => portablePath(root, path));
  return {
    root,
    sources: inputFiles,
    folders: [...new Set(targets.map(({ folder }) => folder))].filter((folder) => !isInside(root, folder)),
    guides: guideFiles,
    diagnostics: [...diagnostics.values(), ...caseClashesAmong([...inputFiles.map(({ file }) => file), ...guideFiles])],
  };
}

function caseClashesAmong(files: string[]): Diagnostic[] {
  const seen = new Map<string, string>();
  return files.flatMap((file) => {
    const folded = file.normalize().toLowerCase();
    const other = seen.get(folded);
    if (other === undefined) seen.set(folded, file);
    if (other === undefined || other === file) return [];
    const message = `this name and ${other} differ only in case, so on Windows and macOS one hides the other; rename one`;
    return [warning("case-clash", message, { file })];
  });
}

function filesOf({ folder, file, includes }: Target, walk: Omit<WalkOptions, "wants">): string[] {
  return file ? [readable(file)] : filesBelow(folder, { ...walk, wants: includes });
}

/** An .asd file that is named stands for its systems. */
async function componentsOf(targets: Target[]): Promise<Set<string>> {
  const definitions = targets.flatMap(({ file }) => (file && /\.asd$/i.test(file) ? [file] : []));
  if (definitions.length === 0) return new Set();
  const { filesOfSystem } = await import("../../extractor/lisps/system-files.js");
  return new Set(definitions.flatMap(filesOfSystem));
}

function guidesIn(root: string, walk: Omit<WalkOptions, "wants">): string[] {
  const wants = (path: string): boolean => isGuideFile(portablePath(root, path));
  const enters = (path: string): boolean => isGuideFile(`${portablePath(root, path)}/README`);
  return filesBelow(root, { ...walk, wants, enters });
}

/** A .txt file that is named as an input is newlispdoc's way to give an `@index`. */
function isDocument(path: string): boolean {
  const format = guideFormatOf(path);
  return isGuideFile(basename(path)) || (format !== undefined && format !== "plain" && format !== "man");
}

function readable(path: string): string {
  attempt(`read ${shownPath(path)}`, () => accessSync(path, constants.R_OK));
  return path;
}

function noInput({ inputs }: Settings): UsageError {
  const extensions = SOURCE_EXTENSIONS.map((extension) => `.${extension}`).join(" ");
  const places = inputs.map(shownPath).map((place) => (place === "." ? "this folder" : place));
  return new UsageError(
    `found nothing to document in ${places.join(", ")}: no file ends in ${extensions} or starts newlisp ` +
      `in its first line, except ignored and hidden ones. Name a folder or files, as in: nldoc build lib`,
  );
}
