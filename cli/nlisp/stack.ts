// Finds room for deep recursion. V8 uses 1 MB of the stack unless told otherwise, and the system usually gives 8.
// For more, the command runs again under a higher limit. A worker thread would do too, but cannot change directory.
import { DEFAULT_MAX_DEPTH } from "../../interpreter/interpreter.js";

/** Enough for a call that passes through several built-ins such as `map` and `catch`. */
const KILOBYTES_A_CALL = 6;
/** For C++ code that runs on top of the deepest JavaScript. */
const MARGIN_KILOBYTES = 512;
const USUAL_KILOBYTES = 8176;
/** V8 counts the bytes in 32 bits. */
const MOST_KILOBYTES = 2_000_000;
/** Tells the second process what limit it got. */
const GRANTED = "NLISP_STACK_KB";
const FORWARDED_SIGNALS = ["SIGTERM", "SIGHUP", "SIGINT", "SIGUSR2", "SIGALRM"] as const;

function kilobytesFor(depth: number): number {
  return Math.min(depth * KILOBYTES_A_CALL + MARGIN_KILOBYTES, MOST_KILOBYTES);
}

/** Lets V8 use all of this process's stack. False if `depth` calls need a new process. */
export function claimStack(depth: number): boolean {
  if (process.platform === "win32") return true;
  const granted = process.env[GRANTED];
  Reflect.deleteProperty(process.env, GRANTED);
  const limit = Number(granted) || stackLimit();
  if (granted === undefined && depth > DEFAULT_MAX_DEPTH && kilobytesFor(depth) > limit) return false;
  process.getBuiltinModule("node:v8").setFlagsFromString(`--stack-size=${Math.max(limit - MARGIN_KILOBYTES, 64)}`);
  return true;
}

function stackLimit(): number {
  try {
    const limits = process.getBuiltinModule("node:fs").readFileSync("/proc/self/limits", "utf8");
    const bytes = Number(/^Max stack size +(\d+)/m.exec(limits)?.[1]);
    return Math.min(Math.floor(bytes / 1024) || USUAL_KILOBYTES, MOST_KILOBYTES);
  } catch {
    return USUAL_KILOBYTES;
  }
}

/** Runs the same command with as much of the stack that it needs as the system allows, and gives its exit status. */
export function rerunWithStack(depth: number): Promise<number> {
  const raise = `ulimit -S -s ${kilobytesFor(depth)} 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"`;
  const command = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const child = process
    .getBuiltinModule("node:child_process")
    .spawn("/bin/sh", ["-c", `${raise}; ${GRANTED}=$(ulimit -s) exec "$@"`, "sh", ...command], { stdio: "inherit" });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  const { signals } = process.getBuiltinModule("node:os").constants;
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("exit", (status, signal) => resolve(status ?? 128 + signals[signal!]));
  });
}
