// Times whole processes, and prints the results as a table.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const DIST = resolve(import.meta.dirname, "../dist");
export const NLDOC = [process.execPath, join(DIST, "nldoc.js")];
export const NLISP = [process.execPath, join(DIST, "nlisp.js")];
export const BARE_NODE = [process.execPath, "-e", "0"];

const GNU_TIME = "/usr/bin/time";
const scratch = mkdtempSync(join(tmpdir(), "nldoc-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder, which is removed at the end. */
export function emptyFolder() {
  return mkdtempSync(join(scratch, "run-"));
}

/** The environment of a timed process. Extra certificates would add their loading to every start of Node. */
export function environment(cache = emptyFolder()) {
  const { NODE_EXTRA_CA_CERTS, ...others } = process.env;
  return { ...others, XDG_CACHE_HOME: cache };
}

/** Runs a command once: by default in an empty folder, with an empty cache. */
export function runOnce(command, { cwd = emptyFolder(), cache } = {}) {
  const report = join(scratch, "memory");
  const [program, ...args] = existsSync(GNU_TIME) ? [GNU_TIME, "-f", "%M", "-o", report, ...command] : command;
  const options = { cwd, env: environment(cache), input: "", encoding: "utf8", maxBuffer: 2 ** 28 };
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.slice(0, 4).join(" ")} failed: ${error?.message ?? stderr}`);
  return {
    seconds,
    stdout,
    cwd,
    megabytes: existsSync(report) ? Number(readFileSync(report, "utf8")) / 1024 : undefined,
  };
}

/** Runs the commands in turn, several times over, so that a busy moment hits them alike. Gives each one's median run. */
export function race(commands, { runs = 5, ...options } = {}) {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => runOnce(command, options)));
  return commands.map((_, index) =>
    median(
      rounds.map((round) => round[index]),
      ({ seconds }) => seconds,
    ),
  );
}

export function median(values, size = (value) => value) {
  return values.toSorted((a, b) => size(a) - size(b))[values.length >> 1];
}

export function printHeading() {
  console.log("| Job | Ours | Peak memory | Peer | Its time | Ratio |\n| --- | --: | --: | --- | --: | --: |");
}

/** `ours` and `theirs` have `seconds`. A job without a peer has only `ours`. */
export function printRow(job, ours, peer = "", theirs = undefined) {
  const memory = ours.megabytes ? `${ours.megabytes.toFixed(0)} MB` : "";
  const ratio = theirs ? (ours.seconds / theirs.seconds).toFixed(ours.seconds < theirs.seconds / 10 ? 3 : 2) : "";
  console.log(`| ${[job, duration(ours), memory, peer, theirs ? duration(theirs) : "", ratio].join(" | ")} |`);
}

function duration({ seconds }) {
  return seconds < 1 ? `${(seconds * 1000).toFixed(seconds < 0.01 ? 1 : 0)} ms` : `${seconds.toFixed(2)} s`;
}
