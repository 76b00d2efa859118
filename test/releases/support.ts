// Repositories with tagged releases, and what the tests read of a comparison.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DIFF_REPORTS } from "../../checks/diff/reports.js";
import { folderWith, run } from "../support/commands.js";

/** Runs git without the user's configuration, and returns what it prints. */
export function git(folder, args, options = {}) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
  const env = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
  const { status, stdout, stderr } = run("git", [...identity, ...args], { cwd: folder, env, ...options });
  if (status !== 0) throw new Error(`git ${args.join(" ")}: ${stderr}`);
  return stdout.trim();
}

/** Writes files. One whose content is null is removed. */
export function edit(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (content === null) rmSync(join(folder, path));
    else writeFileSync(join(folder, path), content);
  }
}

/** `releases` has the edits of each tag, in order. */
export function repositoryWith(releases) {
  const folder = folderWith();
  git(folder, ["init", "-q", "-b", "main"]);
  for (const [tag, files] of Object.entries(releases)) {
    edit(folder, files);
    git(folder, ["add", "-A"]);
    git(folder, ["commit", "-q", "--allow-empty", "-m", tag]);
    git(folder, ["tag", "-a", "-m", tag, tag]);
  }
  return folder;
}

/** A line a change of a JSON report. One that breaks a caller starts with `!`. */
export function linesOf(json) {
  return JSON.parse(json).changes.map(({ name, change, breaking, details }) =>
    `${breaking ? "! " : ""}${change} ${name} ${details.join("; ")}`.trim(),
  );
}

export const linesOfDiff = ({ diff }) => linesOf(DIFF_REPORTS.json(diff));
