import { describe, expect, test } from "vitest";
import { lines, project, quiet } from "./support.js";

const F = "(define (f) 1)";

describe("there is no entry for", () => {
  test.each([
    [
      "a variable amid other work",
      lines('(when (file? "x")', "  ; now tell the user", `  (set 'row (read-file "x"))`, "  (println row))"),
    ],
    [
      "a variable amid other work, whose name a function has for a local",
      lines("(define (f) (let (row 1) row))", "(when true (set 'row 2) (println row))"),
    ],
    ["a step to another value", `(when true (set 'half 1) (set 'f (if half f)))`],
    [
      "a script's working variables",
      lines("(println 1)", "; Count them.", "(set 'n 0)", `(set 'id (env "ID"))`, "(exit)"),
    ],
    [
      "what a function sets",
      lines("(set 'f (fn () (set 'tmp 1 'Other:state 2) (constant 'LATER 3) (define (inner) 4)))", "(f)"),
    ],
    ["what a loop copies", "(dolist (s (symbols)) (set (sym s 'Snapshot) (eval s)))"],
    ["what a loop copies with def-new", "(dolist (s (symbols)) (if (lambda? (eval s)) (def-new s (sym s 'Copy))))"],
    ["the variables of a loop", `(dolist (row '((1 2))) (map set '(x y) row))`],
    ["numbered names", `(dotimes (i 3) (set (sym (string "cell" i)) i))`],
    [
      "a name made up to be unique",
      lines(`(set 'f (fn (g) (set (sym (string "gensym-" (inc n))) g)))`, "(f (fn () 1))"),
    ],
    ["the keys of a saved dictionary", `(set (sym "_key" 'Table) 1)`],
    ["the environment", `(dolist (pair (env)) (constant (global (sym (pair 0))) (pair 1))) (env "NEWLISPDIR")`],
  ])("%s", async (_, source) => {
    expect(quiet(await project(lines(F, source), { env: { MODE: "docs" } })).names).toEqual(["f"]);
  });

  test("an object that a function makes", async () => {
    const source = lines(
      "(define (Account:deposit n) n)",
      "(define (open-account name) (new Account name))",
      "(open-account 'john)",
    );
    expect(quiet(await project(source)).names).toEqual(["Account:deposit", "open-account"]);
  });

  test("the function that a wrapper keeps", async () => {
    const wrap = `(define-macro (wrap name) (set (sym (string name "|old")) (eval name)))`;
    expect(quiet(await project(lines(F, wrap, "(wrap f)"))).names).toEqual(["f", "wrap"]);
  });

  test("a def form that defines nothing, unless it has a docstring", async () => {
    const source = lines(
      "(new Tree 'Hints)",
      "(define-macro (defhint f hint) (Hints (string f) hint))",
      "(defhint append (a b))",
      "; A comment is not enough.",
      "(defhint until (test body))",
      '(defhint greet "Says hello to the user.")',
    );
    expect(quiet(await project(source)).names.toSorted()).toEqual(["Hints", "defhint", "greet"]);
  });

  test("the name in a def form that defines another", async () => {
    const macro = `(define-macro (defroute name text) (set (sym (string "route-" name)) (append (fn ()) (list text 1))))`;
    const { names } = quiet(await project(lines(macro, '(defroute home "Shows the front page.")')));
    expect(names.toSorted()).toEqual(["defroute", "route-home"]);
  });

  test("more names than one form may make", async () => {
    const { names, warnings } = await project(`(dotimes (i 2001) (eval (list 'define (list (sym (string "f" i))) 1)))`);
    expect(names).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/^m\.lsp:1:.*more than 2000 names/)]);
  });
});

describe("there is an entry for", () => {
  test.each([
    ["a variable for each system", `(if (= ostype "Linux") (set 'lib "a.so") (set 'lib "a.dll"))`, ["lib"]],
    ["a default", "(unless limit (set 'limit 10))", ["limit"]],
    ["a variable that a function uses", `(define (f) mode) (when true (println) (set 'mode 1))`, ["f", "mode"]],
    ["a script's setting", lines("#!/usr/bin/newlisp", "; The port.", "(set 'port 80)", "(println port)"), ["port"]],
    ["constants from a table", "(dolist (p '((RED 1) (BLUE 2))) (constant (p 0) (p 1)))", ["RED", "BLUE"]],
    [
      "functions from a list",
      `(set 'tags '(h1 em)) (dolist (t tags) (set t (expand (fn (x) (list t x)) 't)))`,
      ["tags", "h1", "em"],
    ],
    [
      "functions that a function composes",
      lines(`(define (accessor name) (eval (list 'define (list (sym (string "get-" name))) 1)))`, '(accessor "size")'),
      ["accessor", "get-size"],
    ],
    ["names that a loop exports", "(define (A:f) 1) (dolist (s '(f)) (set s (eval (sym s A))))", ["A:f", "f"]],
  ])("%s", async (_, source, names) => {
    expect(quiet(await project(source)).names.toSorted()).toEqual(names.toSorted());
  });

  test("a global that a context sets, under its true name", async () => {
    const files = {
      "a.lsp": "(global 'start 'trace-it) (define (start))",
      "b.lsp": lines("(context 'B)", "(start)", "; Louder.", "(define (trace-it x) x)"),
    };
    expect(quiet(await project(files)).namesIn("b.lsp")).toEqual(["trace-it"]);
  });
});

test.each([
  ["'($args $idx)", "(f)"],
  ["'(args apply)", "(f)"],
  ["(eval '(list (args)))", "(f ...)"],
])("a function whose body is %s is called as %s", async (body, pattern) => {
  expect((await project(`(define (f) ${body})`)).entries.f.syntax).toEqual([pattern]);
});

describe("a file's role", () => {
  const library = lines(F, "(define (g) 2)");
  test.each([
    ["tests/helper.lsp", library, "test"],
    ["stack-test.lsp", library, "test"],
    ["test_stack.lsp", library, "test"],
    ["stacktest.lsp", "; Tries stack.lsp.\n(define (f) 1)", "test"],
    ["checks.lsp", "(deftest adds (+ 1 2))", "test"],
    ["latest.lsp", library, undefined],
    ["unittest.lsp", library, undefined],
    ["test.lsp", lines(";; @syntax (f)", F), undefined],
    ["page.cgi", lines("#!/usr/bin/newlisp", F), "script"],
    ["page.lsp", lines("#!/usr/bin/newlisp", F, "(println (f))"), "script"],
    ["tool.lsp", lines(library, "(exit)"), "script"],
    ["part.lsp", '(println "<p>")', "script"],
    ["lib.lsp", lines("#!/usr/bin/newlisp", library), undefined],
    ["demo.lsp", lines(library, "(println (f))"), undefined],
    ["either.lsp", lines("#!/usr/bin/newlisp", library, "(when (main-args 2) (println (f)) (exit))"), undefined],
    ["settings.lsp", "(set 'port 80)", undefined],
  ])("of %s", async (file, text, role) => {
    expect((await project({ [file]: text })).pages[file].role).toBe(role);
  });

  test("is none if another file builds on it, or if its calls define", async () => {
    const { pages } = await project({
      "core.lsp": lines(
        "#!/usr/bin/newlisp",
        "(define-macro (handler head) (eval (list 'define head 1)))",
        '(println "ready")',
      ),
      "handlers.lsp": lines("(handler (a))", "(handler (b))"),
    });
    expect([pages["core.lsp"].role, pages["handlers.lsp"].role]).toEqual([undefined, undefined]);
  });

  test("a test within a library has a flag", async () => {
    const deftest = "(define-macro (deftest name) (set name (append (fn ()) (args))))";
    const { entries, pages } = quiet(await project(lines(library, deftest, "(deftest f-works (f))")));
    expect([pages["m.lsp"].role, entries["f-works"].flags, entries.f.flags]).toEqual([undefined, ["test"], []]);
  });
});

test("what a loop imports is listed, also where no library is found", async () => {
  const { entries } = await project(
    lines(
      `(set 'library (exists file? '("libnone.so")))`,
      `(dolist (name '("x_open" "x_close")) (import library name))`,
      `(map (fn (name) (import library name "int" "void*")) '("x_size"))`,
    ),
  );
  expect(Object.keys(entries)).toEqual(["library", "x_open", "x_close", "x_size"]);
  expect(entries.x_size).toMatchObject({ kind: "foreign", syntax: ["(x_size void*)"] });
});
