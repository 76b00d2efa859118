// What nlisp does differently from real newLISP, or beyond it. scripts/processes/ has what the two share.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { folderWith, NLISP, nlisp, ROOT, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";

const test = testWith("sh", "ps");
const evaluate = (source, options?) => nlisp(["-n", "-e", `(begin ${source})`], options).stdout.trim();
const eventually = (check) => vi.waitFor(check, { timeout: 20_000 });

function isRunning(id) {
  const state = run("ps", ["-o", "stat=", "-p", String(id)]).stdout.trim();
  return state !== "" && !state.startsWith("Z");
}

/** Starts one child of each kind, each of which would run for a minute, and then evaluates `ending`. */
async function parentThat(ending) {
  const source = `(begin (println (string (spawn 'a (sleep 60000)) " " (fork (sleep 60000)) " " (process "/bin/sleep 60"))) ${ending})`;
  const parent = spawn(process.execPath, [NLISP, "-n", "-e", source], { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(parent, "exit");
  const [line] = String(await once(parent.stdout, "data")).split("\n");
  const ids = line.split(" ").map(Number);
  expect(ids.filter((id) => id > 1)).toHaveLength(3);
  onTestFinished(() => void [parent.kill(), ids.filter(isRunning).forEach((id) => process.kill(id))]);
  return { parent, exited, running: () => ids.map(isRunning) };
}

test("children end with a parent that is killed", async () => {
  const { parent, running } = await parentThat("(sleep 60000)");
  expect(running()).toEqual([true, true, true]);
  parent.kill("SIGKILL");
  await eventually(() => expect(running()).toEqual([false, false, false]));
});

test("children end with a parent that fails", async () => {
  const { running } = await parentThat("(missing)");
  await eventually(() => expect(running()).toEqual([false, false, false]));
});

test("after an exit on purpose, only spawned children end", async () => {
  const { exited, running } = await parentThat("(exit)");
  await exited;
  await eventually(() => expect(running()).toEqual([false, true, true]));
});

test("an error in a forked child is shown, and ends only that child", () => {
  expect(evaluate("(last (wait-pid (fork (first 1))))")).toMatch(/^ERR: .* in function first : 1\n65280$/);
});

test("a child that has ended can be waited for later, and a missing program gives nil", () => {
  const source = `(set 'early (process "/bin/false")) (dotimes (i 20) (! "true"))
    (list (last (wait-pid early)) (process "/absent") (first (sys-error)) (process ""))`;
  expect(evaluate(source)).toBe("(256 nil 2 nil)");
});

test("a fork or spawn that cannot start says so", () => {
  const options = { env: { TMPDIR: join(folderWith(), "absent") } };
  expect(evaluate("(list (fork 1) (first (sys-error)))", options)).toBe("(nil 2)");
  expect(evaluate("(spawn 'a 1)", options)).toBe("ERR: cannot fork process in function spawn");
});

test("a process id that is too large does not wrap around", () => {
  expect(evaluate("(destroy (+ (sys-info -3) 0x100000000) 0)")).toBe("nil");
});

test("values keep their types and digits, however deep or often shared", () => {
  const source = `(set 'page (share) 'deep '() 'wide '(1)) (dotimes (i 100000) (set 'deep (list deep)))
    (dotimes (i 99) (set 'wide (list wide wide)))
    (spawn 'a (list (float? (share page (share page 1.0))) (array 1) (div 1 3) (length deep) (length wide) +)) (sync -1)
    (list (a 0) (array? (a 1)) (= (a 2) (div 1 3)) (a 3) (a 4) ((a 5) 1 2))`;
  expect(evaluate(source)).toBe("(true true true 1 2 3)");
});

test("long messages can cross", () => {
  const source = `(define (trade id) (until (send id (dup "x" 5000000))) (until (receive id got)) (length got))
    (list (trade (spawn 'a (trade (sys-info -4)) true)) (sync -1) a)`;
  expect(evaluate(source)).toBe("(5000000 true 5000000)");
});

test("a timer runs while a semaphore waits", () => {
  const source = `(set 'gate (semaphore)) (timer (fn () (semaphore gate 1)) 0.05) (list (semaphore gate -1) (semaphore gate 0))`;
  expect(evaluate(source)).toBe("(true true)");
});

test("a handle that is no shared place is an error", () => {
  expect(evaluate("(share 1 2)")).toBe("ERR: invalid parameter in function share : 1");
});

test("read-key gives nil at the end of piped input", () => {
  expect(evaluate("(list (read-key) (read-key true) (read-key))", { input: "a" })).toBe("(97 0 nil)");
});

test("an example can fork under --trust", () => {
  const folder = folderWith({
    "m.lsp": `;; @module m\n;; @syntax (f)\n;; Marks.\n(define (f) 1)\n(wait-pid (fork (write-file "mark" (string (f)))))`,
  });
  run(process.execPath, [join(ROOT, "dist/nldoc.js"), "build", "--trust", "m.lsp"], { cwd: folder });
  expect(readFileSync(join(folder, "mark"), "utf8")).toBe("1");
});

test("without koffi the shell works, and the other calls say what they need", () => {
  const folder = folderWith({ "package.json": '{"type": "module"}' });
  cpSync(join(ROOT, "dist"), join(folder, "dist"), { recursive: true });
  const alone = (source) =>
    run(process.execPath, ["dist/nlisp.js", "-n", "-e", source], { cwd: folder, env: { NODE_PATH: "" } }).stdout.trim();
  expect(alone(`(list (! "exit 3") (! "") (exec "echo a; echo b") (exec "cat > fed" "x"))`)).toBe(
    '(768 0 ("a" "b") true)',
  );
  expect(existsSync(join(folder, "fed"))).toBe(true);
  for (const call of ["fork 1", "pipe", "timer 'f 1", "share", 'import "libc.so.6"', 'address "a"']) {
    expect(alone(`(${call})`)).toContain(
      `in function ${call.split(" ")[0]} : this call needs the optional package koffi`,
    );
  }
});
