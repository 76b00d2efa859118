// Runs the bundled commands as a user does.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");
export const NLDOC = join(ROOT, "dist/nldoc.js");
export const NLISP = join(ROOT, "dist/nlisp.js");

/** A temporary folder that holds `files` (path → content) until the test ends. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "nldoc-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** Runs a program to its end. `options.env` adds to the environment. */
export function run(program, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    encoding: "utf8",
    input: "",
    timeout: 100_000,
    killSignal: "SIGKILL",
    maxBuffer: 1 << 28,
    ...options,
    env: { ...process.env, ...options.env },
  });
  return { status, stdout, stderr };
}

export const nldoc = (args, options?) => run(process.execPath, [NLDOC, ...args], options);
export const nlisp = (args, options?) => run(process.execPath, [NLISP, ...args], options);
