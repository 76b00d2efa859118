/** @module-tag slow */
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, NLISP, nlisp, run } from "../support/commands.js";
import { NEWLISP_MODULES, testWith } from "../support/programs.js";

const FILES = {
  "ok.lsp": '(println "ok")',
  "bad.lsp": "(define (f) (oops)) (println 1) (f) (println 2)",
  "handled.lsp": '(error-event (fn () (println "handled " (first (last-error))))) (oops) (println 2)',
  "reset.lsp": "(println 1) (reset) (println 2)",
  "sub/here.lsp": '(println "sub")',
};
const OOPS = "\nERR: invalid function : (oops)\n";
const withoutBanner = (output) => output.replace(/^newLISP v\.10\.7\.5 .*, options: \w+ -h\n\n/, "");

// Each is: arguments, standard input, standard output, exit status. Real newLISP is held to them too.
const CASES = {
  "-e prints each value and exits": [["-e", "1 (list 2)", "ok.lsp"], "3\n", "1\n(2)\n", 0],
  "files and options act in order": [["ok.lsp", "-wsub", "here.lsp", "-e2"], "", "ok\nsub\n2\n", 0],
  "a word that is no file is passed over": [
    ["absent", "file://ok.lsp", "-e", "(main-args 2)"],
    "",
    'ok\n"absent"\n',
    0,
  ],
  "an error in a file ends the command": [
    ["bad.lsp", "ok.lsp"],
    "3\n",
    `1\n${OOPS}called from user function (f)\n`,
    255,
  ],
  "a handled error leads to the prompt": [["handled.lsp", "ok.lsp"], "3\n", "handled 24\n3\n", 1],
  "so does reset": [["reset.lsp", "ok.lsp"], "3\n", "1\n3\n", 1],
  "exit gives its status": [["-e", "(exit 300)"], "", "", 44],
  "a flag lacks its value": [["-e"], "", "missing parameter for -e\n", 255],
  "-w fails": [["-w", "absent"], "", "\nERR: no working directory found\n", 255],
  "-s and -m": [["-s", "1500 -x", "-m2", "-e", "(sys-info 5) (sys-info 1)"], "", "1500\n65536\n", 0],
  "piped input goes on after an error": [[], "1 2\n(oops) 3\n(read-line)\ntext\n", `1\n2\n${OOPS}"text"\n`, 1],
  "a block": [["-c"], "[cmd]\n(+ 1\n2) 4\n[/cmd]\n5", "3\n4\n5\n", 1],
  "-C prompts": [["-C"], "(context 'A)\n(oops)\n(silent 1)\n2\n", `> A\nA> ${OOPS}> 2\n> `, 1],
  "events change the prompt and the line": [
    ["-C"],
    '(prompt-event (fn (c) (string c "$")))\n(command-event (fn (s) (string "(list " s ")")))\n1 2\n',
    "> $prompt-event\nMAIN$$command-event\nMAIN$(1 2)\nMAIN$",
    1,
  ],
  "long values are wrapped": [
    ["-e", "(pretty-print 9) (sequence 1 8)"],
    "",
    '(9 " " "%1.16g")\n(1 2 3 4 5 \n 6 7 8)\n',
    0,
  ],
};

describe.each(Object.entries(CASES))("%s", (_, [args, input, stdout, status]) => {
  const expectOf = ([program, ...prefix]) => {
    const result = run(program, [...prefix, "-n", ...args], { cwd: folderWith(FILES), input });
    expect({ ...result, stdout: withoutBanner(result.stdout) }).toEqual({ stdout, stderr: "", status });
  };
  test("nlisp", () => expectOf([process.execPath, NLISP]));
  testWith("newlisp")("real newLISP", () => expectOf(["newlisp"]));
});

/** Runs a shell command in which `nlisp` is ours. */
const shell = (command, files = {}) =>
  run("sh", ["-c", `nlisp() { "$0" '${NLISP}' -n "$@"; }; ${command}`, process.execPath], { cwd: folderWith(files) });

testWith("newlisp")("the debugger shows what real newLISP shows", () => {
  const input = "(silent (define (f x) (+ x 1)))\n(debug (f 4))\ns\nc\n";
  // Into a pipe, newLISP loses its first prompt.
  const ours = nlisp(["-n"], { input }).stdout.replace("\n[-> 3 ] s|tep n|ext c|ont q|uit > ", "");
  expect(ours).toContain("#(+ x 1)#");
  expect(ours).toBe(run("newlisp", ["-n"], { input }).stdout);
});

test("the debugger evaluates what is no command", () => {
  const input = "(silent (define (f x) (+ x 1)))\n(debug (f 4))\n(* x 10)\nc\n";
  expect(nlisp(["-n"], { input }).stdout).toContain("q|uit > 40\n");
});

test("-h and -v", () => {
  expect(nlisp(["-h"]).stdout).toMatch(/^usage: nlisp[^]*-s <depth>/);
  expect(nlisp(["-v"]).stdout).toMatch(/^newLISP v\.10\.7\.5 /);
});

test("init.lsp comes from the home folder, else from NEWLISPDIR, and not with -n", () => {
  const HOME = folderWith({ ".init.lsp": "(set 'from 1)" });
  const NEWLISPDIR = folderWith({ "init.lsp": "(set 'from 2)" });
  expect(nlisp(["-e", "from"], { env: { HOME, NEWLISPDIR } }).stdout).toBe("1\n");
  expect(nlisp(["-e", "from"], { env: { HOME: folderWith(), NEWLISPDIR } }).stdout).toBe("2\n");
  expect(nlisp(["-n", "-e", "from"], { env: { HOME, NEWLISPDIR } }).stdout).toBe("nil\n");
});

test("a script with a shebang line gets its arguments", () => {
  const files = { tool: `#!${process.execPath} ${NLISP}\n(println (1 (main-args))) (exit)` };
  expect(shell("chmod +x tool; ./tool -e é", files).stdout).toBe('("./tool" "-e" "é")\n');
});

test("(reset true) starts afresh", () => {
  const files = {
    "again.lsp": `(println seen) (set 'seen 1) (if (file? "mark") (exit)) (write-file "mark" "") (reset true)`,
  };
  expect(shell("nlisp again.lsp", files).stdout).toBe("nil\nnil\n");
});

test("a full heap is newLISP's error, not a crash", () => {
  const env = { NODE_OPTIONS: "--max-old-space-size=800" };
  const { stdout, stderr } = nlisp(["-n", "-e", "(while true (push (sequence 1 1000) kept))"], { env });
  expect(stdout + stderr).toMatch(/^\nERR: not enough memory.*\n$/);
});

test("-m stops a program that keeps too much", () => {
  expect(nlisp(["-n", "-m", "1", "-e", "(dotimes (i 1000000) (push i kept))"]).stdout).toMatch(
    /^\nERR: not enough memory/,
  );
});

test.each([
  [[], 2048],
  [["-s", "100000"], 100_000],
])("with %j calls nest %i deep, and then overflow", (flags, depth) => {
  const source = `(silent (define (down n) (set 'reached n) (let (x 1) (dolist (i '(1)) (list (string (down (+ n 1)))))))
    (catch (down 1) 'why) (println reached " " (0 34 why)))`;
  expect(nlisp(["-n", ...flags, "-e", source]).stdout).toBe(`${depth} ERR: call or result stack overflow\n`);
});

test("both streams keep their order", () => {
  expect(shell(`nlisp -e '(silent (print 1) (write 2 "2") (print 3))' 2>&1`).stdout).toBe("123");
});

test("a closed pipe ends the program quietly", () => {
  expect(shell("nlisp -e '(while true (println 1))' | head -n 1")).toEqual({ stdout: "1\n", stderr: "", status: 0 });
});

test("output appears while the program still computes", () => {
  const program = `(silent (println "go") (until (file? "seen")))`;
  expect(shell(`nlisp -e '${program}' | (read word; touch seen; echo $word)`).stdout).toBe("go\n");
});

testWith("/proc/self/fdinfo")("standard input from a file is left where the program stopped", () => {
  expect(shell("(read skipped; nlisp -e '(read-line)'; cat) < lines", { lines: "a\nb\nc\n" }).stdout).toBe('"b"\nc\n');
});

test("a fault of the interpreter's own is one line", () => {
  const cwd = folderWith({ "fault.cjs": 'Math.acosh = () => { throw new TypeError("broken"); };' });
  expect(run(process.execPath, ["-r", "./fault.cjs", NLISP, "-n", "-e", "1 (acosh 2)"], { cwd })).toEqual({
    status: 255,
    stdout: "1\n",
    stderr: "nlisp: internal error: broken\n",
  });
});

test("SIGUSR1 ends a program that has no handler for it, and opens no debugger", () => {
  const { stdout, stderr } = shell(`nlisp -n -e '(begin (! "kill -USR1 $PPID") (sleep 5000))'; kill -l $?`);
  expect(stdout).toBe("USR1\n");
  expect(stderr).not.toContain("Debugger");
});

test("lines, bytes and writes share one position", () => {
  const source = `(silent (set 'f (open "text" "u")) (print (read-line f) (read-char f)) (write f "X") (print (read-line f)))`;
  expect(nlisp(["-n", "-e", source], { cwd: folderWith({ text: "a\nbcd\n" }) }).stdout).toBe("a98d");
});

testWith(
  "newlisp",
  "/usr/bin/newlispdoc",
  NEWLISP_MODULES,
)("newlispdoc writes the same bytes as on real newLISP", () => {
  const modules = readdirSync(NEWLISP_MODULES).filter((name) => name.endsWith(".lsp"));
  const pagesOf = ([program, ...prefix]) => {
    const cwd = folderWith();
    cpSync(NEWLISP_MODULES, cwd, { recursive: true });
    run(program, [...prefix, "/usr/bin/newlispdoc", "-s", ...modules], { cwd });
    const pages = readdirSync(cwd).filter((name) => name.endsWith(".html"));
    return new Map(pages.map((name) => [name, readFileSync(join(cwd, name), "latin1")]));
  };
  const [ours, real] = [pagesOf([process.execPath, NLISP]), pagesOf(["newlisp"])];
  expect(ours.size).toBe(2 * modules.length + 1);
  expect([...real.keys()].filter((name) => ours.get(name) !== real.get(name))).toEqual([]);
});
