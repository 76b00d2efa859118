// Reads a git repository through the commands that only read objects and refs: no hook, filter or remote is run.
// A user's ref reaches git on standard input or after `--`, so it is never taken for an option.
import { spawnSync } from "node:child_process";
import { inVersionOrder } from "../../checks/diff/versions.js";
import { type Diagnostic, UsageError, warning } from "../../model/diagnostics.js";
import { realPath, shownPath } from "../paths.js";
import { causeOf, didYouMean } from "../wording.js";

export interface GitTag {
  name: string;
  commit: string;
  /** Of the commit, in seconds. */
  date: number;
}

export interface TreeFile {
  /** From the top of the checkout. */
  path: string;
  object: string;
  size: number;
  isLink: boolean;
}

const MAX_OUTPUT_BYTES = 256 * 1024 * 1024;
/** A partial clone would fetch what it lacks, with whatever program its configuration names. */
const OFFLINE = { GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none", GIT_TERMINAL_PROMPT: "0" };
const SHALLOW_REMEDY = "Run: git fetch --unshallow --tags (in CI, set fetch-depth or GIT_DEPTH to 0).";
const LACKS_FILES = "the repository lacks its files. If this is a partial clone, clone it again without --filter.";

export class Repository {
  /** The real path of the checkout's top folder. */
  readonly top: string;
  readonly isShallow: boolean;

  constructor(private readonly folder: string) {
    const [top, shallow] = this.lines(["rev-parse", "--show-toplevel", "--is-shallow-repository"]);
    this.top = realPath(top!);
    this.isShallow = shallow === "true";
  }

  /** The tags of commits that match `glob`, the oldest version first. `merged` keeps only those that HEAD contains. */
  tags(glob: string, merged: boolean = false): GitTag[] {
    const format = "--format=%(refname:strip=2) %(committerdate:unix)%(*committerdate:unix)";
    const filter = merged ? ["--merged", "HEAD"] : [];
    const rows = this.lines(["tag", "--list", "--no-column", format, ...filter, "--", glob]).map((row) =>
      row.split(" "),
    );
    const commits = this.commitsOf(rows.map(([name]) => `refs/tags/${name}`));
    const tags = rows.map(([name, date], index) => ({ name: name!, commit: commits[index], date: Number(date) }));
    return inVersionOrder(tags.filter((tag): tag is GitTag => tag.commit !== undefined));
  }

  /** Like `tags`, where there must be one. */
  requireTags(glob: string): GitTag[] {
    const tags = this.tags(glob);
    if (tags.length > 0) return tags;
    const others = this.tags("*").map(({ name }) => name);
    const problem = others.length > 0 ? `no tag matches ${glob}.` : "the repository has no tags.";
    if (this.isShallow) throw new UsageError(`${problem} This is a shallow clone. ${SHALLOW_REMEDY}`);
    if (others.length > 0) throw new UsageError(`${problem} The latest are ${others.slice(-5).join(", ")}.`);
    throw new UsageError(`${problem} Fetch them with git fetch --tags, or tag a release with git tag v1.0.0.`);
  }

  commitOf(ref: string): string | undefined {
    return /[\0\r\n]/.test(ref) ? undefined : this.commitsOf([ref])[0];
  }

  requireCommit(ref: string): string {
    const commit = this.commitOf(ref);
    if (commit !== undefined) return commit;
    const tags = this.tags("*").map(({ name }) => name);
    const usual = didYouMean(ref, tags) ?? "git tag lists the tags, and git fetch --tags gets new ones.";
    const remedy = this.isShallow ? `This is a shallow clone. ${SHALLOW_REMEDY}` : usual;
    throw new UsageError(`"${ref}" is no git ref, folder or file. ${remedy}`);
  }

  /** The files of a commit at or below `paths`, which count from the top. Submodules are left out. */
  filesOf(commit: string, paths: readonly string[]): TreeFile[] {
    const listing = this.run(["ls-tree", "-r", "-l", "-z", "--full-tree", commit, "--", ...paths]).toString();
    return Array.from(listing.matchAll(/(\d+) blob (\w+) +(\S+)\t([^\0]*)\0/g), ([, mode, object, size, path]) => ({
      path: path!,
      object: object!,
      size: Number(size) || 0,
      isLink: mode === "120000",
    }));
  }

  /** As they are stored, without conversion. */
  contentsOf(files: readonly TreeFile[]): Buffer[] {
    const output = this.run(["cat-file", "--batch"], files.map(({ object }) => `${object}\n`).join(""));
    let at = 0;
    return files.map(() => {
      const start = output.indexOf("\n", at) + 1;
      const size = Number(output.toString("latin1", at, start).split(" ")[2]);
      if (Number.isNaN(size)) throw new UsageError(LACKS_FILES);
      at = start + size + 1;
      return output.subarray(start, start + size);
    });
  }

  private commitsOf(refs: string[]): (string | undefined)[] {
    const answers = this.lines(["cat-file", "--batch-check"], refs.map((ref) => `${ref}^{commit}\n`).join(""));
    return answers.map((answer) => /^([\da-f]+) commit \d+$/.exec(answer)?.[1]);
  }

  private lines(args: string[], input?: string): string[] {
    return this.run(args, input).toString().split("\n").slice(0, -1);
  }

  private run(args: string[], input: string = ""): Buffer {
    const settings = ["--no-pager", "--no-replace-objects", "--literal-pathspecs", "-c", "core.fsmonitor=false"];
    // Not by `cwd`: Windows would look for the program there first.
    const { error, status, stdout, stderr } = spawnSync("git", ["-C", this.folder, ...settings, ...args], {
      input,
      env: { ...process.env, ...OFFLINE, LC_ALL: "C" },
      maxBuffer: MAX_OUTPUT_BYTES,
    });
    if (status === 0) return stdout;
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
      throw new UsageError("reading a release needs git, which is not installed. Install it, and put it on the PATH.");
    }
    const message = stderr?.toString().trim() || causeOf(error);
    const place = shownPath(this.folder) === "." ? "the current folder" : shownPath(this.folder);
    if (/not a git repository/i.test(message)) {
      throw new UsageError(`${place} is not in a git repository, so it has no releases to read. Run nldoc in a clone.`);
    }
    if (/promisor|lazy fetch/.test(message)) throw new UsageError(LACKS_FILES);
    throw new UsageError(`git cannot read ${place}: ${message.replace(/^fatal: /gm, "").replace(/\s+/g, " ")}`);
  }
}

export function shallowWarnings({ isShallow }: Repository): Diagnostic[] {
  const message = `this is a shallow clone, so tags may be missing. ${SHALLOW_REMEDY}`;
  return isShallow ? [warning("shallow-clone", message, { file: "." })] : [];
}
