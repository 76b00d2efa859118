// `nldoc diff`: reads two releases, each a git ref, a folder or an index file, and compares them.
import { mkdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { type Api, apiOf } from "../../checks/diff/api.js";
import { changesOfBehaviour, type Runnable } from "../../checks/diff/behaviour.js";
import { compareApis } from "../../checks/diff/compare.js";
import type { ApiDiff } from "../../checks/diff/reports.js";
import { latestRelease, nextVersion } from "../../checks/diff/versions.js";
import type { DiagnosticCode } from "../../model/diagnostic-codes.js";
import { type Diagnostic, UsageError } from "../../model/diagnostics.js";
import { loadFor } from "../examples.js";
import { loadOptionsOf } from "../extraction/newlisp.js";
import { projectRootOf } from "../finding/layout.js";
import { targetOf } from "../finding/targets.js";
import { Checkout } from "../git-files.js";
import { type Settings, settingsOf } from "../options/settings.js";
import type { OptionValues } from "../options/table.js";
import { wantedDiagnostics } from "../output/publishing.js";
import { portablePath, realPath, statusOf } from "../paths.js";
import { withTemporaryFolder } from "./copying.js";
import { extractCommit, extractRelease, type Release, type WorkingTree } from "./extracting.js";
import { Repository, shallowWarnings } from "./git.js";
import { readIndexFile } from "./index-files.js";

export interface DiffResult {
  diff: ApiDiff;
  /** The absolute path from which the files of the changes count. */
  root: string;
  /** What may have made the comparison wrong. Their files count from the current folder, or are `REF:FILE`. */
  diagnostics: Diagnostic[];
  /** The absolute paths of the files that were read. */
  files: string[];
}

/** One of the two things that are compared. */
interface Side {
  name: string;
  /** What the next version is counted from. */
  version?: string;
  api: Api;
  /** Absent for an index. */
  release?: Release;
  root?: string;
  diagnostics: Diagnostic[];
  files: string[];
}

/** After these, names may be missing that the code has. */
const LOSSES: readonly DiagnosticCode[] = [
  "binary-file",
  "file-too-large",
  "internal-error",
  "syntax",
  "too-deep",
  "unreadable-file",
];

/** Without `older`, the latest tag is taken; without `newer`, the working tree. */
export async function diffReleases(
  older: string | undefined,
  newer: string | undefined,
  options: OptionValues,
): Promise<DiffResult> {
  const settings = { ...settingsOf(options), trust: false, manual: undefined };
  const { root } = projectRootOf(await Promise.all(settings.inputs.map(targetOf)), settings);
  return withTemporaryFolder(async (scratch) => {
    const reader = new SideReader(root, settings, options, scratch);
    const before = await (older === undefined ? reader.latestTag() : reader.named(older));
    const after = await (newer === undefined ? reader.workingTree() : reader.named(newer));
    const ofApi = compareApis(before.api, after.api);
    const [oldCode, newCode] = settings.examples === false ? [] : [runnable(before), runnable(after)];
    const changes = [...ofApi, ...(oldCode && newCode ? changesOfBehaviour(oldCode, newCode, ofApi) : [])];
    return {
      diff: { old: before.name, new: after.name, changes, next: nextVersion(before.version, changes) },
      root: after.root ?? root,
      diagnostics: wantedDiagnostics([...before.diagnostics, ...after.diagnostics], settings),
      files: [...before.files, ...after.files],
    };
  });
}

function runnable({ release }: Side): Runnable | undefined {
  const options = release && loadOptionsOf(release.inputs, release.settings);
  if (!options) return undefined;
  const { documentation } = release.project;
  return { documentation, loadFor: (file) => loadFor(file, documentation, options) };
}

class SideReader {
  private tree?: WorkingTree;
  private copies = 0;

  constructor(
    private readonly root: string,
    private readonly settings: Settings,
    private readonly options: OptionValues,
    private readonly scratch: string,
  ) {}

  async workingTree(): Promise<Side> {
    return this.onDisk("the working tree", await extractRelease(this.settings));
  }

  /** The highest version that the checked-out commit contains, so that a maintenance branch has its own. */
  async latestTag(): Promise<Side> {
    const { repository } = this.checkout();
    const glob = this.settings.versions ?? "*";
    const all = repository.requireTags(glob);
    const contained = repository.commitOf("HEAD") === undefined ? [] : repository.tags(glob, true);
    const { name, commit } = latestRelease(contained) ?? latestRelease(all)!;
    const side = await this.commit(name, commit);
    return { ...side, version: name, diagnostics: [...shallowWarnings(repository), ...side.diagnostics] };
  }

  async named(operand: string): Promise<Side> {
    const path = resolve(operand);
    const status = operand === "" ? undefined : statusOf(path);
    if (!status) return this.ref(operand);
    const checkout = Checkout.around(this.root);
    if (checkout?.tags().has(operand) && checkout.top === realPath(this.settings.cwd)) {
      throw new UsageError(`"${operand}" is both a tag and a path. Say tags/${operand} or ./${operand}.`);
    }
    if (!status.isDirectory()) {
      const { api, version = numberIn(basename(path).replace(/\.[a-z]+$/i, "")) } = readIndexFile(path);
      return { name: operand, version, api, diagnostics: [], files: [realPath(path)] };
    }
    const config = this.options.config === undefined ? undefined : resolve(this.options.config);
    const settings = { ...settingsOf({ ...this.options, config }, path), trust: false, manual: undefined };
    const side = this.onDisk(operand, await extractRelease(settings));
    return { ...side, version: settings.projectVersion ?? numberIn(basename(path)) };
  }

  private async ref(ref: string): Promise<Side> {
    if (!Checkout.around(this.root)) {
      throw new UsageError(
        `"${ref}" is no folder or file, and this is not a git repository, in which it could be a ref.`,
      );
    }
    const { repository } = this.checkout();
    const commit = repository.requireCommit(ref);
    const tags = repository.tags("*").filter((tag) => tag.commit === commit);
    const version = (tags.find(({ name }) => name === ref) ?? latestRelease(tags))?.name;
    return { ...(await this.commit(ref, commit)), version };
  }

  private async commit(name: string, commit: string): Promise<Side> {
    const folder = join(this.scratch, String(++this.copies));
    mkdirSync(folder);
    const release = await extractCommit(this.checkout(), commit, folder).catch((error: unknown) => {
      throw error instanceof UsageError ? new UsageError(`cannot read ${name}: ${error.message}`) : error;
    });
    return this.side(name, release, (file) => `${name}:${file}`);
  }

  private onDisk(name: string, release: Release): Side {
    const { root, files } = release.project;
    return { ...this.side(name, release, (file) => portablePath(this.settings.cwd, resolve(root, file))), root, files };
  }

  private side(name: string, release: Release, place: (file: string) => string): Side {
    const { documentation, diagnostics } = release.project;
    const relevant = diagnostics.filter(({ code }) => this.settings.verbose || LOSSES.includes(code));
    const placed = relevant.map((found) => ({ ...found, file: place(found.file) }));
    return { name, api: apiOf(documentation), release, diagnostics: placed, files: [] };
  }

  private checkout(): WorkingTree {
    return (this.tree ??= { repository: new Repository(this.root), root: this.root, settings: this.settings });
  }
}

/** The 1.2 of `mylib-1.2`. */
function numberIn(name: string): string | undefined {
  return /v?\d+(\.\d+)+$/.exec(name)?.[0];
}
