// Sets a project up for `nldoc check` and CI. It overwrites nothing.
import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { UsageError } from "../../model/diagnostics.js";
import { checkProject } from "../check.js";
import { Checkout } from "../git-files.js";
import { CONFIGURATION_FILE, type Settings, settingsOf } from "../options/settings.js";
import { MANIFEST_FILE } from "../output/manifest.js";
import { isInside, isWritableIn, portablePath, realPath, shownPath, statusOf } from "../paths.js";
import type { Progress } from "../progress.js";
import { readOptionalText } from "../reading.js";
import { attempt, count } from "../wording.js";
import type { InitOptions } from "./options.js";
import { gitHubWorkflow, gitLabWorkflow, type Workflow } from "./workflows.js";

const BASELINE_FILE = "nldoc-baseline.json";
const GITLAB_FILE = ".gitlab-ci.yml";
/** Where a project has a pipeline already, ours goes into a file that it can include. */
const GITLAB_INCLUDE = ".gitlab/nldoc.yml";

/** Returns what to tell the user, line by line. */
export async function initProject(cwd: string, options: InitOptions, progress?: Progress): Promise<string[]> {
  const folder = realPath(resolve(cwd));
  const settings = settingsOf({}, folder);
  const checkout = Checkout.around(folder);
  const top = checkout?.top ?? folder;
  const baseline = settings.baseline ?? join(folder, BASELINE_FILE);
  const service = options.ci ?? serviceOf(top, checkout);
  const workflow = workflowFor(settings, top, baseline, service === "gitlab" ? "public" : "site", options, checkout);
  const text = service === "github" ? gitHubWorkflow(workflow) : gitLabWorkflow(workflow);
  const path = join(top, service === "github" ? ".github/workflows/nldoc.yml" : gitLabFileIn(top));
  if (!isWritableIn(top, dirname(path)))
    throw new UsageError(`${shownPath(dirname(path))} is a link that leaves the project.`);

  // The baseline comes first: a project that cannot be read is left as it was.
  const lines = [await writeBaseline({ ...settings, baseline }, progress)];
  const configuration = `${JSON.stringify({ allChecks: true, baseline: BASELINE_FILE }, undefined, 2)}\n`;
  lines.push(writeNew(join(folder, CONFIGURATION_FILE), configuration), writeNew(path, text));

  if (workflow.checkFlags.length > 0) {
    const missing = {
      ...(!settings.allChecks && { allChecks: true }),
      ...(!settings.baseline && { baseline: BASELINE_FILE }),
    };
    lines.push(
      `For nldoc check to do here what the workflow does, add to ${CONFIGURATION_FILE}: ${JSON.stringify(missing).slice(1, -1)}`,
    );
  }
  if (path === join(top, GITLAB_INCLUDE)) lines.push(`Add to ${GITLAB_FILE}: include: ${GITLAB_INCLUDE}`);
  if (options.installFrom === undefined) {
    lines.push(
      "The workflow installs nldoc from NLDOC_SOURCE. Set that variable of your CI service to a tarball or a git URL.",
    );
  }
  return lines;
}

function serviceOf(top: string, checkout: Checkout | undefined): "github" | "gitlab" {
  const remotes = checkout?.remote().join(" ") ?? "";
  return /gitlab/.test(remotes) || (!/github/.test(remotes) && exists(join(top, GITLAB_FILE))) ? "gitlab" : "github";
}

function gitLabFileIn(top: string): string {
  const pipeline = readOptionalText(join(top, GITLAB_FILE));
  return exists(join(top, GITLAB_FILE)) && !/^\.nldoc:/m.test(pipeline ?? "") ? GITLAB_INCLUDE : GITLAB_FILE;
}

function workflowFor(
  { cwd, config, allChecks, baseline: configured }: Settings,
  top: string,
  baseline: string,
  usual: string,
  { installFrom }: InitOptions,
  checkout?: Checkout,
): Workflow {
  const folder = portablePath(top, cwd);
  if (/[$\x00-\x1f]/.test(folder)) throw new UsageError(`a workflow cannot name the folder ${folder}. Rename it.`);
  const flags = [
    ...(allChecks ? [] : ["--all-checks"]),
    ...(configured ? [] : ["--baseline", portablePath(cwd, baseline)]),
  ];
  const isTaken = exists(join(cwd, usual)) && !exists(join(cwd, usual, MANIFEST_FILE));
  const tags = [...(checkout?.tags().keys() ?? [])];
  return {
    folder,
    source: installFrom && sourceSeenFrom(top, installFrom, cwd),
    checkFlags: config === undefined ? [] : flags,
    site: isTaken ? "nldoc-site" : usual,
    versions: tags.some((tag) => /^v\d/.test(tag)) ? "v*" : undefined,
  };
}

/** A workflow starts at the top of the repository. */
function sourceSeenFrom(top: string, source: string, cwd: string): string {
  const path = resolve(cwd, source);
  if (!statusOf(path)) return source;
  return isInside(top, path) ? `./${portablePath(top, path)}` : path;
}

async function writeBaseline(settings: Settings & { baseline: string }, progress?: Progress): Promise<string> {
  if (exists(settings.baseline)) return left(settings.baseline);
  const { findings } = await checkProject({ ...settings, allChecks: true, updateBaseline: true }, progress);
  return `Wrote ${shownPath(settings.baseline)}, with the ${count(findings.baseline!.known, "finding")} of today.`;
}

function writeNew(path: string, text: string): string {
  if (exists(path)) return left(path);
  attempt(`write ${shownPath(path)}`, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "wx" });
  });
  return `Wrote ${shownPath(path)}.`;
}

function left(path: string): string {
  return `Left ${shownPath(path)} as it is.`;
}

/** A link that leads nowhere is in the way too. */
function exists(path: string): boolean {
  return statusOf(path, lstatSync) !== undefined;
}
