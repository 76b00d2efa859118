// The interpreter as the command sets it up.
import { PROMPT_HELP } from "../help/prompt/fallbacks.js";
import { Runtime } from "../interpreter/builtins/core/introspection.js";
import { LispError } from "../interpreter/errors.js";
import { RealHost } from "../interpreter/hosts/node/real-host.js";
import { Interpreter } from "../interpreter/interpreter.js";
import { List } from "../interpreter/sequences.js";
import { extendStack } from "./stack.js";

/** The longest that output waits while a program computes, and that memory goes unchecked. */
const PAUSE_MILLISECONDS = 50;
const SMALL_PROCESS_BYTES = 200 * 2 ** 20;
const FULL_SHARE = 0.75;
const CELLS_A_MEGABYTE = 32_768;

/** `words` are the command line as bytes, with the program's name first. */
export function createInterpreter(words: readonly string[]): Interpreter {
  const { NLISP_TRANSLATE_AFTER } = process.env;
  const tuning = NLISP_TRANSLATE_AFTER ? { translateAfter: Number(NLISP_TRANSLATE_AFTER) } : {};
  const host = new RealHost();
  host.leavesChildren = true;
  const lisp = new Interpreter({ host, ...tuning });
  lisp.systemSymbol("$main-args", new List([...words]));
  lisp.addFallbacks(PROMPT_HELP);
  lisp.beforeGoingDeep = extendStack;
  periodically(lisp, () => lisp.host.terminal.flush());
  periodically(lisp, heapGuard());
  return lisp;
}

function periodically({ checkpoints }: Interpreter, action: () => void): void {
  let last = Date.now();
  checkpoints.add(() => {
    const now = Date.now();
    if (Math.abs(now - last) < PAUSE_MILLISECONDS) return;
    last = now;
    action();
  });
}

/** A full heap ends Node with a crash, so a program gets newLISP's error shortly before, once each time it fills. */
function heapGuard(): () => void {
  let warned = false;
  return () => {
    // Node's v8 module takes a while to load.
    if (process.memoryUsage.rss() < SMALL_PROCESS_BYTES) return;
    const { used_heap_size, heap_size_limit } = process.getBuiltinModule("node:v8").getHeapStatistics();
    const wasWarned = warned;
    warned = used_heap_size > FULL_SHARE * heap_size_limit;
    if (warned && !wasWarned) throw new LispError("not enough memory");
  };
}

/** Counts what the variables hold, rarely enough that counting takes no more than a share of the time. */
export function limitMemory(lisp: Interpreter, megabytes: number): void {
  const runtime = lisp.extension(Runtime);
  const sysInfo = lisp.main.intern("sys-info").value;
  runtime.maxCells = megabytes * CELLS_A_MEGABYTE;
  let ticks = 0;
  lisp.checkpoints.add((spent) => {
    if ((ticks += spent) < runtime.maxCells) return;
    // Counting takes ticks too.
    ticks = -Infinity;
    const cells = lisp.apply(sysInfo, [0]) as number;
    ticks = 0;
    if (cells > runtime.maxCells) throw new LispError("not enough memory");
  });
}
