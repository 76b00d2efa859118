import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, nlisp, ROOT, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { EXPECTED, homeWith, MANUAL } from "./support.js";

const CLIENT = join(ROOT, "editors/newlisp/nldoc.lsp");

function newlisp(program, home = folderWith()) {
  const cwd = folderWith({ "program.lsp": `${program}\n(exit)` });
  return run("newlisp", ["-n", CLIENT, "program.lsp"], { cwd, env: { HOME: home } });
}

testWith("newlisp", MANUAL)("help, documentation and apropos answer from the indexes", () => {
  const home = homeWith(["sexp"]);
  for (const [name, syntax, text] of EXPECTED) {
    const ask = (program) => newlisp(`(load "${home}/geo.lsp") ${program}`, home).stdout;
    expect(ask(`(help ${name})`)).toContain(syntax);
    expect(ask(`(help '${name})`).replace(/\s+/g, " ")).toMatch(text);
    expect(ask(`(print (documentation '${name}))`)).toMatch(text);
  }
  expect(newlisp("(help Geo:area)", home).stdout).toMatch(/num-w: The width\.[^]*The area\.[^]*\(Geo:area 2 3\) => 6/);
  expect(newlisp('(print (apropos "XML-p") (documentation \'zork))', home).stdout).toBe("(xml-parse)nil");
  expect(newlisp('(help "rectangle")', home).stdout).toMatch(/^Geo:area +Measures/m);
  expect(newlisp("(help zork)", home).stdout).toBe('help: nothing is known as "zork".\n');
  expect(newlisp("(print (> (length (documentation 'format)) 2047))", home).stdout).toBe("true");
});

testWith("newlisp")("documenting forms work in any context, as they do in nlisp", () => {
  const program = `
    (def (scale "Makes it bigger." n "The number." (by 2) "The factor.") {More.} (* n by))
    (define (plain x) "Has a docstring." x)
    (define (only) "A value.")
    (context 'Stat)
    (define (mean a b) (info {Halves.}) (param a {One end.}) (returns {A float.}) (div (add a b) 2))
    (when true (def (twice "Doubles." x) (* 2 x)))
    (doc twice {Said outside.} (param x {Any number.}))
    (context MAIN)
    (println (list (scale 3) (Stat:mean 1 2) (Stat:twice 4) (documentation 'only)))
    (dolist (name '(scale plain Stat:mean Stat:twice)) (println (documentation name)))`;
  const { stdout, stderr } = newlisp(program);
  expect(stderr).toBe("");
  expect(stdout).toBe(
    "(6 1.5 8 nil)\nMakes it bigger.\n\nMore.\nHas a docstring.\nHalves.\nSaid outside.\n\nDoubles.\n",
  );
  const cwd = folderWith({ "program.lsp": `${program}\n(exit)` });
  expect(nlisp(["-n", "program.lsp"], { cwd, env: { XDG_CACHE_HOME: cwd } }).stdout).toBe(stdout);
  expect(newlisp(`${program} (help scale)`).stdout).toMatch(/\(scale n \[by\]\)[^]*by: The factor\./);
});

testWith("newlisp")("a program's own names behave as without the client", () => {
  const program = `
    (println (list help doc def info (if help "flag")))
    (define (pick doc) (let ((info "a") (help 2)) (cond (param "b") (true (doc 0)))))
    (println (pick '(1 2)) '(help me) (list help doc info param))
    (push 1 doc)
    (context 'A)
    (define (start) (info "starting") (help))
    (define (help) "A's help")
    (define (info text) (println text))
    (context 'B)
    (constant 'help "B's help")
    (context MAIN)
    (define (def x) x)
    (println (A:start) B:help doc (def (list 1)) help)`;
  const cwd = folderWith({ "program.lsp": `${program}\n(exit)` });
  const alone = run("newlisp", ["-n", "program.lsp"], { cwd });
  expect(alone.stdout).toContain("A's helpB's help(1)(1)nil");
  expect(newlisp(program)).toEqual(alone);
});

testWith("newlisp")("an earlier reader event goes on working, however often the client is loaded", () => {
  const program = `(reader-event (fn (form) (if (= form '(magic)) '(print "kept ") form)))
    (load "${CLIENT}") (load "${CLIENT}") (magic) (def (f "Text.") 1) (print (f)) (exit)`;
  expect(run("newlisp", ["-n", "program.lsp"], { cwd: folderWith({ "program.lsp": program }) }).stdout).toBe("kept 1");
});

testWith("newlisp")("a missing or damaged index is named", () => {
  expect(newlisp("(help append)").stdout).toContain("No index was found");
  const { stdout, stderr } = newlisp("(help append) (print 1)", folderWith({ ".nldoc/x/index.sexp": '(("format" 1' }));
  expect(stderr).toContain("index.sexp is no index of format 1");
  expect(stdout).toMatch(/1$/);
});
