import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { entryOfSymbol } from "../../extractor/newlisp/index.js";
import { SandboxHost } from "../../interpreter/hosts/sandbox-host.js";
import { Loader } from "../../interpreter/loader.js";
import { oneLine } from "../../model/prose.js";
import { lines, load, quiet, read } from "./support.js";

const DEFUN = "(define-macro (defun _name _params) (set _name (append (lambda) (list _params) (args))))";
const AFTER = lines(";; @syntax (f)", ";; Still here.", "(define (f) 1)", '(set (sym "made") (fn (x) x))');

describe("loading finds what is defined", () => {
  test("by a user's macro", () => {
    const { entries } = quiet(
      load(lines(DEFUN, '(defun half (n) "Halves." (div n 2))', '(defun motto () "Waste not, want not.")')),
    );
    expect(entries.half).toMatchObject({ kind: "function", syntax: ["(half n)"], text: "Halves.", line: 2 });
    expect(entries.motto.documented).toBe(false);
  });

  test("in a loop, under one docstring", () => {
    const { outline, entries } = quiet(
      load(
        lines(
          '(dolist (level \'("debug" "warn" "fail"))',
          '  (set (sym (string "log-" level)) (expand (fn (message) "Écrit." (println level message)) \'level)))',
        ),
      ),
    );
    expect(outline).toEqual([["log-debug", "log-warn", "log-fail"]]);
    expect(entries["log-warn"]).toMatchObject({ syntax: ["(log-warn message)"], text: "Écrit.", line: 2 });
  });

  test("by eval, eval-string, letex and def-new", () => {
    const source = [
      "(eval '(define (a x) x))",
      "; Made from text.",
      '(eval-string "(define (b y) y)")',
      "(letex (name 'c) (define (name z) z))",
      "(def-new 'a 'D:a)",
    ];
    expect(quiet(load(lines(...source))).entries).toMatchObject({
      a: { syntax: ["(a x)"], line: 1 },
      b: { text: "Made from text.", line: 3 },
      c: { syntax: ["(c z)"], line: 4 },
      "D:a": { kind: "function", line: 5 },
    });
  });

  test("by new, but for the members of Class", () => {
    const source = [
      "(new Class 'Shape)",
      '(define (Shape:area x) "Measures." x)',
      "; A round one.",
      "(new Shape 'Disc)",
    ];
    const { entries, names } = quiet(load(lines(...source)));
    expect(names.toSorted()).toEqual(["Disc", "Disc:area", "Shape", "Shape:area"]);
    expect(entries).toMatchObject({
      Disc: { kind: "context", text: "A round one." },
      "Disc:area": { text: "Measures.", line: 4 },
    });
  });

  test("by import, from a library that is not there", () => {
    const { entries } = quiet(
      load('(context \'Z)\n(dolist (name \'("z_open" "z_close")) (import "libmissing.so" name))'),
    );
    expect(entries).toMatchObject({ "Z:z_open": { kind: "foreign" }, "Z:z_close": { kind: "foreign" } });
  });

  test("in the branch that is taken", () => {
    const { entries } = quiet(load(lines("(if true", '  (define (f a) "Taken." a)', '  (define (f) "Not taken." 1))')));
    expect(entries.f).toMatchObject({ text: "Taken.", line: 2 });
  });

  test("but no scratch variable, and no key of a table", () => {
    const source = [
      "(define (init) (set 'tmp 1) (setq other 2))",
      "(init)",
      "(dolist (x '(1 2)) (setq total x))",
      "(define-macro (enum) (doargs (name) (set name $idx)))",
      "(enum RED GREEN)",
      "(new Tree 'Table)",
      '(Table "key" 1)',
    ];
    expect(quiet(load(lines(...source))).names).toEqual(["init", "enum", "RED", "GREEN", "Table"]);
  });

  test("by this file, and not by those that it loads", () => {
    const source = lines('(load "z.lsp")', ";; @syntax (shared)", "(define (mine) 1)");
    const { names, filesRead, root } = quiet(
      load(source, { files: { "z.lsp": "(define (theirs)) (define (shared))" } }),
    );
    expect(names).toEqual(["shared", "mine"]);
    expect(filesRead).toEqual([join(root, "z.lsp")]);
  });

  test("only when asked to", () => {
    expect(quiet(read(AFTER)).names).toEqual(["f"]);
  });
});

describe("what follows is documented, and nothing happens, when a library", () => {
  test.each([
    ["writes and deletes", '(write-file "new.txt" "x")\n(make-dir "d")\n(delete-file "keep.txt")\n(save "all.lsp")'],
    ["starts programs", '(exec "touch one")\n(! "touch two")\n(process "/usr/bin/touch three")'],
    ["prints, reads standard input and exits", '(println "noise")\n(read-line)\n(exit 3)'],
    ["sleeps", "(sleep 600000)"],
    ["loops for ever", "(while true)", /^m\.lsp:1:.*--steps-per-form.*\[load-budget]/],
    ["recurses for ever", "(define (down n) (+ 1 (down n)))\n(down 1)", /^m\.lsp:2:/],
    ["eats memory", '(let (s "x") (while true (extend s s)))\n(sequence 1 5000000000)', /^m\.lsp:1:/],
    ["backtracks for ever", '(regex "^(a+)+$" (append (dup "a" 60) "b"))', /^m\.lsp:1:/],
    ["needs a missing module", '(load "missing.lsp")', /^m\.lsp:1:.*missing\.lsp.*\[load-failed]/],
  ])("%s", (_, source, expected?) => {
    const { entries, warnings, root } = load(`${source}\n${AFTER}`, { files: { "keep.txt": "kept" } });
    expect(entries).toMatchObject({ f: { text: "Still here." }, made: { syntax: ["(made x)"] } });
    expect(readdirSync(root).sort()).toEqual(["keep.txt", "m.lsp"]);
    if (expected) expect(warnings[0]).toMatch(expected);
    else expect(warnings).toEqual([]);
  });
});

describe("a library", () => {
  test("keeps the forms of a macro that cannot be loaded", () => {
    const { entries, warnings } = load(
      lines('(load "absent.lsp")', '(defroute home (request) "Shows the front page." 1)'),
    );
    expect(entries.home.text).toBe("Shows the front page.");
    expect(warnings).toEqual([expect.stringContaining("absent.lsp")]);
  });

  test("is not blamed for what the sandbox kept from it", () => {
    const { notes } = quiet(load(lines('(set \'found (exec "ls"))', "(first found)")));
    expect(notes).toEqual([expect.stringContaining("does not run programs"), expect.stringContaining("[load-failed]")]);
  });

  test.each([
    '(load (append (env "HOME") "/util.lsp"))',
    "(set 'name (main-args 2))\n(upper-case name)",
    "(parse (read-line))",
    '(load "broken.lsp")\n(what-it-would-define)',
    '(exit)\nNotes (to self: "never read',
  ])("gets no warning for %j", (source) => {
    const { names } = quiet(load(`${AFTER}\n${source}\n`, { files: { "broken.lsp": "(first 1)" } }));
    expect(names).toContain("made");
  });

  test("redefines built-ins for itself alone", () => {
    load("(constant 'sym (fn () nil))");
    expect(quiet(load(AFTER)).names).toContain("made");
  });

  test("cannot publish a secret", () => {
    vi.stubEnv("TOKEN", "hunter2");
    onTestFinished(() => void vi.unstubAllEnvs());
    const source = ['(env "TOKEN")', '(read-file "../secret.txt")'].map(
      (secret, at) => `(set (sym (string "a${at}-" ${secret})) (fn () 1))`,
    );
    expect(load(lines(...source), { files: { "../secret.txt": "hunter2" } }).names).toEqual(["a0-nil", "a1-nil"]);
  });

  test("gets the budget that it is given", () => {
    const source = "(dotimes (i 200000) (+ i 1))";
    quiet(load(source));
    expect(load(source, { stepsPerForm: 10_000 }).warnings).toEqual([expect.stringContaining("[load-budget]")]);
  });

  test("has its effects when it is trusted", () => {
    const { root } = load("");
    quiet(read(`(write-file {${root}/out.txt} "x")`, { load: { root, trust: true } }));
    expect(readFileSync(join(root, "out.txt"), "utf8")).toBe("x");
  });
});

test("a live symbol has an entry", () => {
  const loader = new Loader({ host: new SandboxHost() });
  loader.loadText('(def (scale "Makes it bigger." n "The number.") (cons n (args)))');
  const entry = entryOfSymbol(loader.lisp.main.find("scale"));
  expect(entry).toMatchObject({ kind: "function", syntax: ["(scale n ...)"], params: [{ name: "n" }] });
  expect(oneLine(entry.description)).toBe("Makes it bigger.");
});

test.each([read, load])("another name for a built-in is a function: %#", (extract) => {
  const source = lines("(constant (global 'sys-load) load)", "(when nil (set 'plus +))", "(constant 'system ostype)");
  const { entries } = quiet(extract(source));
  expect(entries["sys-load"]).toMatchObject({ kind: "function", syntax: ["(sys-load ...)"] });
  expect([entries.plus.kind, entries.system.kind]).toEqual(["function", "constant"]);
});

test("a constant that is computed to hold a built-in is a function", () => {
  expect(quiet(load("(constant 'get-word (if true get-long get-int))")).entries["get-word"].kind).toBe("function");
});
