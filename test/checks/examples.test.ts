import { describe, expect, test } from "vitest";
import { check } from "../../index.js";
import { folderWith } from "../support/commands.js";

const LIBRARY = `
(define (twice x) (* 2 x))
(define (third) (div 1 3))
(define (greet) (println "hello") (println "you") 7)
(define (sizes) '(1 (2.345 "long text") last))
(define (save-it) (write-file "x" "y"))
(set 'counter 0)
`;

async function verdicts(example, library = LIBRARY, options = {}) {
  const comment = [example].flat().map((code) => `;; @example\n${code.replace(/^/gm, ";; ")}\n`);
  const cwd = folderWith({ "m.lsp": `;; @syntax (twice <x>)\n${comment.join("")}${library}` });
  const { examples, diagnostics } = await check({ cwd, ...options });
  expect(diagnostics).toEqual([]);
  return examples.map(({ verdict }) => verdict);
}

const statusOf = async (example) => (await verdicts(example))[0].status;

describe("each marker passes on the right result and fails on a wrong one", () => {
  test.each([
    "(twice 3) => RESULT",
    "(twice 3)\n=> RESULT",
    "(twice 3)\n=>\nRESULT",
    "(twice 3) =>\nRESULT",
    "(twice 3) ; => RESULT",
    "(twice 3)\n; => RESULT",
    "(twice 3)\n; =>\n; RESULT",
    "(twice 3) ==> RESULT",
    "(twice 3) -> RESULT",
    "(twice 3) ;-> RESULT",
    "(twice 3) → RESULT",
    "(twice 3)→RESULT",
    "(twice 3) => RESULT ; a remark",
    "(twice 3) ;=> RESULT  (that is twice 3)",
    "(twice 3) => RESULT, an even number",
    "(twice 1) => a number\n(twice 3) => RESULT",
    "> (twice 3)\nRESULT",
    "> (twice 3)\nRESULT\n\nThat is all.",
    "> (twice\n   3)\nRESULT\n> (twice 1)\n2\n> ",
    "(set 'n (twice 3))\nn => RESULT",
    "(twice 1)\n=>\n2\n(twice 3)\n=>\nRESULT",
    "(list 1\n      (twice 3)) => (1\n  RESULT)",
  ])("%j", async (example) => {
    expect(await statusOf(example.replace("RESULT", "6"))).toBe("passed");
    expect(await statusOf(example.replace("RESULT", "7"))).toBe("failed");
  });
});

test.each([
  ["(third)", "0.333", "0.334"],
  ["(third)", "3.33e-1", "0"],
  ["(third)", "0.33...", "0.4..."],
  ["(div 2 3)", "0.667", "0.668"],
  ["(twice 0)", "0.0", "0.5"],
  ["(twice 3)", "6.0", '"6"'],
  ["(twice 8)", "0x10", "16.5"],
  ["(sizes)", '( 1 ( 2.35  "long text" ) last )', '(1 (2.35 "long  text") last)'],
  ["(sizes)", "'(1 ... last)", "(1 ... first)"],
  ["(sizes)", '(1 (... "long...") ...)', '(1 (... "short...") ...)'],
  ["(sizes)", "...", "(1)"],
  ["(greet)", "7", "8"],
  ["(greet)", "\nhello\nyou", "\nhello\nme"],
  ["(greet)", '\n"hello"\n"you"', '"hello"'],
  ["(greet)", "\nhello\nyou\n7", "\nhello\nyou\n8"],
  ["(twice nil)", "ERR: value expected in function * : x\ncalled from user function (twice nil)", "nil"],
  ["(twice nil)", "ERR: value expected", "ERR: list expected"],
  ["(twice 1)", "2", "ERR:"],
  ["(twice nil)", "throws an error", "ERR: list"],
  ['(string "<b>" "</b>")', "<b></b>", "<i></i>"],
  ['(string "a b")', "'a b'", "'a c'"],
  ['(string 6 "px")', "6px", "7px"],
  ["(string 6)", '"6"', "6"],
  ['(pack "bb" 192 168)', '"\\192\\168"', '"\\192\\169"'],
  ["(greet)", "hello\n=> you", "hello\n=> me"],
  ["(greet)", "hello\nyou", "hello\nme"],
  ["(greet)", "prints: hello you", "prints: hello me"],
  ["(twice 3)", "returns 6", "returns 7"],
  ["(third)", "~0.33", "~0.35"],
])("%s is %j and not %j", async (code, right, wrong) => {
  expect(await statusOf(`${code} => ${right}`)).toBe("passed");
  expect(await statusOf(`${code} => ${wrong}`)).toBe("failed");
});

test("a mismatch has its line, and both results", async () => {
  expect(await verdicts("(twice 1) => 2\n(twice 2) => 5")).toEqual([
    { status: "failed", line: 4, code: "(twice 2)", expected: "5", actual: "4" },
  ]);
});

test("an error or an endless loop before the result fails the block", async () => {
  expect(
    await verdicts(["(missing)\n(twice 1) => 2", "(while true) => 1"], LIBRARY, { stepsPerForm: 1000 }),
  ).toMatchObject([
    { status: "failed", actual: "ERR: invalid function : (missing)" },
    { status: "failed", actual: "no result: it ran out of steps" },
  ]);
});

test("each block starts afresh, and its lines run in order", async () => {
  const block = "(++ counter) => 1\n(++ counter) => 2";
  expect(await verdicts([block, block])).toEqual([{ status: "passed" }, { status: "passed" }]);
});

test.each([
  ["(twice 3)", "it states no result"],
  ["(save-it) => nil", "the sandbox does not change files"],
  ["(exit)\n(twice 1) => 2", "the sandbox does not exit"],
  ["(twice 1)\n$ ./tool.lsp -?\n=>\nusage", "it is no newLISP code"],
  ["(sizes) => a list of sizes", "it states its result only in words"],
  ["(twice x) -> true if x is even", "it states its result only in words"],
  ['(env "USER") => "ann"', "the sandbox does not show the environment"],
  ["./tool --help => usage", "it is no newLISP code"],
  ["(curry twice) => doubling function", "it states its result only in words"],
  ["(twice n) => 4", "it only shows the shape of a call"],
  ["(twice <number>) => 4", "it only shows the shape of a call"],
  ["(set 'm (list n))\n(first m) => 4", "it only shows the shape of a call"],
  ['(read-file "notes.txt") => "a"', "it needs a file that is not in the project"],
  ['(load "other.lsp")\n(other 1) => 1', "it needs a file that is not in the project"],
  ["((now) 0) => 1999", "it depends on the clock"],
  ["(time (twice 1)) => 0.5", "it depends on the clock"],
  ["(sys-info 7) => 123", "it depends on the process number"],
  ['(date 0 0 "%H:%M") => "09:00"', "it holds only in another time zone"],
  ["(randomize '(1 2 3 4)) => (3 1 4 2)", "it depends on chance"],
  ["(amb 1 2) => 1", "it depends on chance"],
  ['ostype => "OSX"', "it depends on the operating system"],
  ['(real-path "m.lsp") => "/home/ann/m.lsp"', "it depends on the working folder"],
  ["((dump 1) 0) => 9586996", "it reads newLISP's raw cells"],
])("%j is skipped", async (example, reason) => {
  expect(await verdicts(example)).toEqual([{ status: "skipped", reason }]);
});

test.each([
  "(begin (now) (twice 1)) => 3",
  '(date 0 0 "%Y") => "1999"',
  "(length (randomize '(1 2 3))) => 4",
  "(seed 1)\n(rand 100) => 100",
  '(real-path "m.lsp") => "m.lsp"',
  '(load "/home/ann/m.lsp")\n(twice 1) => 3',
  "(thrice n) => 4",
  '(if (dump 1) "integer") => "float"',
  "(map thrice '(1)) => (3)",
  "(let (n 1) (twice n)) => 3",
  '(file? "x") => nil\n(twice 1) => 3',
  "(list n) => (1)\n(twice 1) => 3",
  "(define (g) (list later))\n(g) => (1)",
])("%j has no excuse", async (example) => {
  expect(await statusOf(example)).toBe("failed");
});

test("a variable that was computed from the hidden environment excuses what reads it", async () => {
  const library = `${LIBRARY}(set 'home (env "HOME"))\n(set 'base (string home "/"))\n(define (path-of file) (string base file))`;
  expect(await verdicts(['(path-of "a") => "/home/ann/a"', "(twice 1) => 3"], library)).toMatchObject([
    { reason: "the sandbox does not show the environment" },
    { status: "failed" },
  ]);
});

test("so does one that could not be computed at all", async () => {
  const library = `${LIBRARY}(set 'base (upper-case (env "HOME")))\n(define (path-of file) (string base file))`;
  expect(await verdicts(['(path-of "a") => "/a"', "(twice 1) => 3"], library)).toMatchObject([
    { status: "skipped" },
    { status: "failed" },
  ]);
});

test("a result may hang on the time at which its module was loaded", async () => {
  expect(await verdicts("year => 2009", `${LIBRARY}(set 'year ((now) 0))`)).toEqual([
    { status: "skipped", reason: "it depends on the clock" },
  ]);
});

test("an absent C library excuses only what leads to it", async () => {
  const library = `${LIBRARY}(import (exists file? '("libx.so")) "x_play")\n(define (play) (if counter (x_play)))`;
  expect(
    await verdicts(["(play) => 0", "(twice 1) => 3", "(plays) => 0"], library, { disable: ["load-failed"] }),
  ).toMatchObject([
    { reason: "it needs a C library that is not there, for x_play" },
    { status: "failed" },
    { status: "failed" },
  ]);
});

describe("with all checks, code that states no result", () => {
  const verdictOf = async (example) =>
    (await verdicts(example, LIBRARY, { allChecks: true, disable: ["unbalanced-example"], stepsPerForm: 1000 }))[0];

  test.each(["(thrice 1)", "(thrice n)", '(twice "a")', "(twice 1", "(twice 1))", "(twice 1) => 2\n(thrice 1)"])(
    "%j fails",
    async (example) => {
      expect(await verdictOf(example)).toMatchObject({ status: "failed", unstated: true });
      expect((await verdicts(example, LIBRARY, { disable: ["unbalanced-example"] }))[0].status).not.toBe("failed");
    },
  );

  test.each([
    "(twice 1)",
    "(twice n)",
    "(twice ...)",
    "(twice (my-number))",
    "(twice 'table)",
    "(twice)   doubles nothing",
    "(save-it)",
    "(while true)",
  ])("%j does not", async (example) => {
    expect(await verdictOf(example)).toMatchObject({ status: "skipped" });
  });
});

test("with all checks, a renamed function is found behind what the sandbox refuses", async () => {
  const library = `${LIBRARY}(define (Db:query) 1)`;
  const examples = ["(save-it)\n(Db:select)", "(save-it)\n(Db:query)", "(save-it)\n(Other:query)"];
  expect(await verdicts(examples, library, { allChecks: true })).toMatchObject([
    { status: "failed", line: 4, actual: "Db:select is not defined" },
    { status: "skipped" },
    { status: "skipped" },
  ]);
});

test.each(["(set 'n 3)\n> (twice n)\nRESULT", ">\n(twice\n  3)\n\nRESULT\n>"])(
  "only all checks compare %j",
  async (example) => {
    const statusWith = async (result, allChecks) =>
      (await verdicts(example.replace("RESULT", result), LIBRARY, { allChecks }))[0].status;
    expect([await statusWith(6, true), await statusWith(7, true), await statusWith(7, false)]).toEqual([
      "passed",
      "failed",
      "skipped",
    ]);
  },
);

test("--no-load runs nothing, and --trust runs what the sandbox refuses", async () => {
  expect(await verdicts("(twice 1) => 3", LIBRARY, { load: false })).toMatchObject([{ status: "skipped" }]);
  const path = `${folderWith()}/made`;
  expect(await verdicts(`(write-file "${path}" "abc") => 3`, LIBRARY, { trust: true })).toEqual([{ status: "passed" }]);
});

test("docstrings and guides are run too, with or without the context's prefix", async () => {
  const cwd = folderWith({
    "lib/q.lsp": `(context 'Q)\n(define (half x)\n  {Halves.\n\n       (half 4) => 2}\n  (/ x 2))\n`,
    "README.md": [
      "# Q",
      "```newlisp\n(Q:half 8) ; => 5\n```",
      "```newlisp no-run\n(Q:half 8) ; => 5\n```",
      "```sh\n(cd x) => 1\n```",
      "```\ninput -> output\n```",
    ].join("\n\n"),
  });
  const { examples, passed } = await check({ cwd });
  expect(examples.map(({ file, line, verdict }) => [file, line, verdict.status])).toEqual([
    ["README.md", 4, "failed"],
    ["README.md", 8, "skipped"],
    ["lib/q.lsp", 5, "passed"],
  ]);
  expect(passed).toBe(false);
});

test("what a module was refused excuses an empty result or an error, but not a wrong value", async () => {
  const script = `${LIBRARY}(set 'user (env "USER"))\n(set 'home (first (exec "pwd")))\n(exit)\n`;
  expect(
    await verdicts(
      ['user => "ann"', '(upper-case home) => "/"', "(twice 1) => 3", 'user => "ann"\n(twice 1) => 3'],
      script,
    ),
  ).toMatchObject([
    { reason: "the sandbox does not show the environment" },
    { reason: "the sandbox does not run programs" },
    { status: "failed" },
    { status: "skipped" },
  ]);
});

test("a module that a guide calls finds the files beside it", async () => {
  const cwd = folderWith({
    "src/a.lsp": `(load "b.lsp")\n(define (A:f) (B:g))\n`,
    "src/b.lsp": "(define (B:g) 1)\n",
    "README.md": "```newlisp\n(A:f) => 1\n```\n",
  });
  expect((await check({ cwd })).examples).toMatchObject([{ verdict: { status: "passed" } }]);
});

test("coverage does not count a method again where new copies it", async () => {
  const cwd = folderWith({ "m.lsp": "(new Class 'A)\n; Sizes it.\n(define (A:size) 1)\n(new A 'B)\n" });
  expect((await check({ cwd })).coverage).toMatchObject({ documented: 1, total: 1 });
});

test("a surplus closing parenthesis is not reported as a missing one", async () => {
  expect(await verdicts(["(twice 2)) => 4", "(twice 2))\n(twice 3) => 6"])).toMatchObject([
    { status: "failed", code: ")", actual: "ERR: a closing parenthesis too many" },
    { status: "failed", code: ")", actual: "ERR: a closing parenthesis too many" },
  ]);
  expect(await statusOf(") => ERR: missing parenthesis")).toBe("passed");
});
