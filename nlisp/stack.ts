// Finds room for deep recursion. V8 uses 1 MB of the stack, and fixes that limit before any script runs.
//
// For the default depth, the 8 MB that the system gives are enough, so V8's limit is moved once a program goes deep.
// For `-s`, the command runs again with a larger stack. A worker thread could have one too, but would double the time
// of every start, and cannot change directory.
import { loadKoffi } from "../interpreter/hosts/node/posix/koffi.js";
import { DEFAULT_MAX_DEPTH } from "../interpreter/interpreter.js";

/** Enough for a call that passes through several built-ins such as `map` and `catch`. */
const KILOBYTES_A_CALL = 6;
/** For C++ code that runs on top of the deepest JavaScript. */
const MARGIN_KILOBYTES = 256;
const USUAL_KILOBYTES = 8192;
/** V8 counts the bytes in 32 bits. */
const MOST_KILOBYTES = 2_000_000;
const FORWARDED_SIGNALS = ["SIGTERM", "SIGHUP", "SIGINT", "SIGUSR1", "SIGUSR2", "SIGALRM"] as const;

function hasChosenStack(): boolean {
  return process.execArgv.some((flag) => /^--stack[-_]size/.test(flag));
}

/** Lets V8 use all of this process's stack. That takes Linux and koffi; without them the overflow comes earlier. */
export function extendStack(): void {
  if (hasChosenStack()) return;
  try {
    const { readFileSync } = process.getBuiltinModule("node:fs");
    const limit = /^Max stack size +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1];
    const kilobytes = Math.min(limit ? Math.floor(Number(limit) / 1024) : USUAL_KILOBYTES, MOST_KILOBYTES);
    const top = BigInt(`0x${/-(\w+) .*\[stack\]/.exec(readFileSync("/proc/self/maps", "utf8"))?.[1]}`);
    const node = loadKoffi().load(null as never);
    // v8::Isolate::GetCurrent and SetStackLimit, which Node exports for its add-ons.
    const isolate: unknown = node.func("void *_ZN2v87Isolate10GetCurrentEv()")();
    const setStackLimit = node.func("void _ZN2v87Isolate13SetStackLimitEm(void *, uintptr_t)");
    setStackLimit(isolate, top - BigInt((kilobytes - MARGIN_KILOBYTES) * 1024));
  } catch {
    return;
  }
}

export function needsLargerStack(depth: number): boolean {
  return depth > DEFAULT_MAX_DEPTH && process.platform !== "win32" && !hasChosenStack();
}

/** Runs the same command with as much of the stack that it needs as the system allows, and gives its exit status. */
export function rerunWithStack(depth: number): Promise<number> {
  const kilobytes = Math.min(depth * KILOBYTES_A_CALL + MARGIN_KILOBYTES, MOST_KILOBYTES);
  const script = `ulimit -S -s ${kilobytes} 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"
    exec "$0" --stack-size=$(($(ulimit -s) - ${MARGIN_KILOBYTES})) "$@"`;
  const command = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const { spawn } = process.getBuiltinModule("node:child_process");
  const child = spawn("/bin/sh", ["-c", script, ...command], { stdio: "inherit" });
  for (const signal of FORWARDED_SIGNALS) process.on(signal, () => child.kill(signal));
  const { signals } = process.getBuiltinModule("node:os").constants;
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("exit", (status, signal) => resolve(status ?? 128 + signals[signal!]));
  });
}
