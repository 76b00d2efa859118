import { describe, expect, test } from "vitest";
import { ReachSearch } from "../../../extractor/newlisp/loading/reach.js";
import { SandboxHost } from "../../../interpreter/hosts/sandbox-host.js";
import { Loader } from "../../../interpreter/loader.js";
import { lines, project, quiet } from "./support.js";

const FAULT = '(+ 1 "one")';

describe("there is one warning, which names the remedy, for", () => {
  const window = lines('(load "widgets.lsp")', "(w:start)", "(set 'size (w:measure))", "(+ size 1)", "(paint)");
  const imports = lines(
    `(set 'library (exists file? '("/no/libz.so")))`,
    '(import library "a")',
    '(import library "b")',
    "(a)",
  );
  const autolisp = lines("(defun c:hatchall (/ picked n)", '  (setq picked (ssget "X"))', "  (princ))", "(princ)");
  const prose = lines(
    "Here is how it works (more or less).",
    "(define (f) 1)",
    "It doesn't do much (as you see) so far :)",
    "Call it (like this).",
  );
  test.each([
    ["a missing file", window, /^m\.lsp:1:.*no file widgets\.lsp; install it, or correct the path/],
    ["one that many files load", { "a.lsp": window, "b.lsp": window, "c/d.lsp": window }, /^a\.lsp:1:.*widgets\.lsp/],
    ["a missing module", lines('(module "absent.lsp")', "(absent:init)"), /absent\.lsp; install it/],
    [
      "one that a loaded file lacks",
      { "lib.lsp": window, "m.lsp": lines('(load "lib.lsp")', "(w:show)") },
      /^lib\.lsp:1:/,
    ],
    [
      "one that its loader lacks",
      { "main.lsp": lines('(load "widgets.lsp")', '(load "view.lsp")'), "view.lsp": "(w:show)" },
      /^main\.lsp:1:/,
    ],
    [
      "a missing file of data",
      lines(`(set 'text (read-file "app.conf"))`, "(parse text)", "(upper-case text)"),
      /^m\.lsp:2:.*no file app\.conf/,
    ],
    ["forms that run too long", lines("(while true)", "(while 1)"), /^m\.lsp:1:.*--steps-per-form/],
    ["prose without spaces", lines("これは例です。", "(define (f) 1)", "次のように呼びます", "(g 1)"), /prose/],
    ["a missing C library", imports, /^m\.lsp:2:.*no C library was found for library; install it/],
    [
      "one that the code checks for",
      lines(
        `(set 'library (exists file? '("/no/libz.so")))`,
        '(unless library (throw-error "no libz"))',
        '(import library "a")',
      ),
      /^m\.lsp:2:.*no libz/,
    ],
    [
      "a framework that is not there",
      { "a.lsp": lines("(new Route 'A)", "(context A)", "(push (A) FW:routes)"), "b.lsp": "(new Route 'B)" },
      /^a\.lsp:1:.*Route is not defined.*--preload/,
    ],
    ["prose with code in between", prose, /^m\.lsp:1:.*prose/],
    ["prose that happens to parse", prose.replace(" :)", ""), /^m\.lsp:1:.*prose/],
    ["AutoLISP", { "a.lsp": autolisp, "b.lsp": autolisp }, /--dialect autolisp/],
    ["AutoLISP that does not parse", lines(";| a block (", "comment |;", autolisp), /--dialect autolisp/],
  ])("%s", async (_, files, pattern) => {
    expect((await project(files)).warnings).toEqual([expect.stringMatching(pattern)]);
  });

  test("and another for a second missing file", async () => {
    const { warnings } = await project(
      lines(`(set 'dir "lib/")`, '(load (append dir "a.lsp"))', '(load (append dir "b.lsp"))'),
    );
    expect(warnings).toEqual([expect.stringContaining("lib/a.lsp"), expect.stringContaining("lib/b.lsp")]);
  });

  test("but none for AutoLISP that is read as such", async () => {
    expect(quiet(await project(autolisp, { dialect: "autolisp" })).names).toEqual(["c:hatchall"]);
  });
});

describe("it is only a note when a form fails because of", () => {
  test.each([
    [
      "the environment, through a variable",
      lines(`(set 'here (env "HOME"))`, '(load (format "%s/kit.lsp" (string here)))'),
    ],
    ["two variables", lines(`(set 'a (env "A"))`, "(set 'b (list a))", "(upper-case (b 0))")],
    ["a function", lines(`(set 'a (env "A"))`, "(define (f) (upper-case a))", "(f)")],
    ["a list that was pushed to", lines("(set 'all '())", '(if (env "A") (push 1 all))', "(first all)")],
    ["a dictionary", lines("(new Tree 'Conf)", '(Conf "a" (env "A"))', '(upper-case (Conf "a"))')],
    ["a method", lines(`(set 'a (env "A"))`, "(new Class 'K)", "(define (K:up) (upper-case a))", "(:up (K))")],
    ["a branch that was not taken", lines('(when (env "A") (define (f) 1))', "(f)")],
    [
      "variables made from the environment",
      lines("(dolist (x (env)) (set (sym (x 0)) (x 1)))", "(parse QUERY_STRING)"),
    ],
    ["another file's variable", { "config.lsp": `(set 'root (env "ROOT"))`, "m.lsp": '(append root "/x")' }],
    ["the arguments", "(define program (first $main-args))"],
    ["the arguments, through a variable", lines("(set 'files (2 (main-args)))", "(first files)")],
    ["a file that was not written", lines('(write-file "made.lsp" "1")', '(load "made.lsp")')],
    ["the clock", '(unless (> (date-value) 1700000000) (throw-error "too early"))'],
    ["being data", lines('(("a" 1) ("b" 2))', "(more data)")],
    ["what follows an exit", lines("(exit)", FAULT)],
    [
      "a variable that the including page sets",
      {
        "page.lsp": lines("#!/usr/bin/newlisp", `(set 'title "a")`, "(exit)"),
        "part.lsp": "(println (upper-case title))",
      },
    ],
  ])("%s", async (_, files) => {
    const { notes } = quiet(await project(files));
    expect(notes).toContainEqual(expect.stringContaining("[load-failed]"));
  });
});

test.each([
  ["waits for input", '(until (= (read-line) "q"))', 0],
  ["computes what is only printed", "(println (time (dotimes (i 200000) (+ i 1))))", 0],
  ["serves a missing window", lines('(load "gui.lsp")', "(while true (catch (gui:poll) 'error))"), 1],
])("it is only a note when a loop is stopped that %s", async (_, source, count) => {
  const { warnings, notes } = await project(source, { stepsPerForm: 10_000 });
  expect(warnings).toHaveLength(count);
  expect(notes).toContainEqual(expect.stringContaining("[load-budget]"));
});

test("a name may be documented in one file and defined in another", async () => {
  quiet(
    await project({
      "api.lsp": lines(";; @syntax (Db:open)", ";; Opens it.", "(define (f))"),
      "db.lsp": "(define (Db:open) 1)",
    }),
  );
});

test("the search for causes gives up following calls in a file where each reaches all functions", () => {
  const loader = new Loader({ host: new SandboxHost() });
  loader.loadText(Array.from({ length: 1000 }, (_, at) => `(define (f${at}) (f${(at + 1) % 1000}))`).join(""));
  const search = new ReachSearch(0);
  const reaches = Array.from({ length: 100 }, () => search.of(loader.lisp.main.find("f0")));
  expect(reaches[0].symbols.size).toBe(1000);
  expect(reaches.at(-1)).toMatchObject({ isPartial: true, lists: new Set() });
});

describe("a real fault is still a warning", () => {
  test.each([
    ["alone", ""],
    ["after the environment was read", `(set 'home (env "HOME"))`],
    ["after the arguments were read", "(set 'name (main-args 2))"],
    ["after a program was not run", '(exec "ls")'],
    ["after a missing file", '(load "absent.lsp") (absent:init)'],
    ["after another fault", "(first 1)"],
  ])("%s", async (_, before) => {
    expect((await project(lines(before, FAULT))).warnings.at(-1)).toMatch(/^m\.lsp:2:.*value expected/);
  });

  test("once, in the file that has it", async () => {
    const files = { "base.lsp": FAULT, "a.lsp": '(load "base.lsp")', "b.lsp": '(load "base.lsp")' };
    expect((await project(files)).warnings).toEqual([expect.stringMatching(/^base\.lsp:1:/)]);
  });

  test("a misspelt function, in a file that has a loader", async () => {
    const files = { "main.lsp": '(load "lib.lsp")', "lib.lsp": lines("(define (start) 1)", "(strat)") };
    expect((await project(files)).warnings).toEqual([expect.stringMatching(/^lib\.lsp:2:.*strat is not defined/)]);
  });

  test("a variable by the name of a built-in, which then has its value all the same", async () => {
    const { warnings, names } = await project(lines(`(set 'term "x-")`, '(set (sym (string term "ray")) (fn () 1))'));
    expect(warnings).toEqual([expect.stringContaining("symbol is protected")]);
    expect(names).toContain("x-ray");
  });
});
