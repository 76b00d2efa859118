import { expect, test } from "vitest";
import { examplesIn } from "../../checks/examples/finding.js";
import { runExample, runGroup } from "../../checks/examples/running.js";
import { stepsOf } from "../../checks/examples/steps.js";
import { check, extract } from "../../index.js";
import { loadFor } from "../../project/examples.js";
import { folderWith } from "../support/commands.js";

const commented = (text) => text.replace(/^/gm, ";; ");
const entry = (name, example, definition = `(define (${name}))`) =>
  `${commented(`@syntax (${name})\n@example\n${example}`)}\n${definition}\n\n`;
const introduction = (...blocks) =>
  `${commented(`@module m\n${blocks.map((code) => `Text.\n<pre>${code}</pre>`).join("\n")}`)}\n\n`;
const guide = (...blocks) =>
  `# T\n\n${blocks.map((code) => `\`\`\`newlisp${code.startsWith(" ") ? "" : "\n"}${code}\n\`\`\``).join("\n\n")}\n`;

async function outcomes(files, options = {}) {
  const { examples } = await check({ cwd: folderWith({ "empty.lsp": "(define (e))", ...files }), ...options });
  return examples.map(({ verdict }) => verdict.reason ?? verdict.status);
}

const NO_RESULT = "it states no result";

test("an introduction sets up each entry's example anew", async () => {
  const source =
    introduction("(set 'items '(1))") +
    entry("a", "(push 2 items) => (2 1)") +
    entry("b", "(push 3 items) => (3 1)") +
    entry("c", "(length items) => 3");
  expect(await outcomes({ "m.lsp": source })).toEqual([NO_RESULT, "passed", "passed", "failed"]);
});

test("no entry's example is set-up for another's", async () => {
  const source = entry("a", "(define (helper) 1)\n(helper) => 1") + entry("b", "(helper) => 1");
  expect(await outcomes({ "m.lsp": source })).toEqual(["passed", "failed"]);
});

test("what passes from a fresh state still passes", async () => {
  const source =
    introduction("(++ total)") + entry("a", "total => 0", "(set 'total 0)\n(define (a))") + entry("b", "total => 1");
  expect(await outcomes({ "m.lsp": source })).toEqual([NO_RESULT, "passed", "passed"]);
});

test("set-up in MAIN serves an example that leaves out its context's prefix", async () => {
  const source = `${introduction("(set 'p '(4 5))")}(context 'Geo)\n\n${entry("x-of", "(x-of p) => 4", "(define (x-of q) (q 0))")}`;
  expect(await outcomes({ "m.lsp": source })).toEqual([NO_RESULT, "passed"]);
});

test("a table of calls with words beside them is no set-up", async () => {
  const source = introduction("(set 'n 1)", "(++ n)   adds one") + entry("a", "n => 1");
  expect((await outcomes({ "m.lsp": source })).at(-1)).toBe("passed");
});

test("the blocks of a guide share one state, and two guides do not", async () => {
  const files = {
    "README.md": guide("(context 'C)\n(define (f) 4)", "(set 'n (f))", "(+ C:n 1) => 5", "(+ n 1) => 6"),
    "docs/other.md": guide("(C:f) => 4"),
  };
  expect(await outcomes(files)).toEqual([NO_RESULT, NO_RESULT, "passed", "failed", "failed"]);
});

test("a block that could not run excuses those that need it, and no others", async () => {
  const blocks = [
    '(set \'files (exec "ls"))',
    " no-run\n(set 'db 1)",
    "(length files) => 3",
    "(+ db 1) => 2",
    "(+ 1 1) => 3",
  ];
  expect((await outcomes({ "README.md": guide(...blocks) })).slice(2)).toEqual([
    "the sandbox does not run programs",
    "it needs a block that is marked no-run",
    "failed",
  ]);
});

test("an example gets the files that its function calls, at any depth", async () => {
  const files = {
    "a.lsp": entry("eight", "(eight) => 8", "(define (eight) (quad 2))"),
    "b.lsp": "(define (quad n) (Util:twice (Util:twice n)))",
    "c.lsp": "(context 'Util)\n(define (twice n) (* 2 n))",
  };
  expect(await outcomes(files)).toEqual(["passed"]);
});

test("an example gets what a build loads before its module, and what --preload and --env give", async () => {
  const files = {
    "a.lsp": `(Base:register 1)\n\n${entry("f", '(f) => (1 "x" 3)', '(define (f) (list Base:last-id (env "V") early))')}`,
    "base.lsp": "(context 'Base)\n(define (register id) (set 'last-id id))",
    "first.lsp": "(set 'early 3)",
  };
  expect(await outcomes(files, { preload: ["first.lsp"], env: { V: "x" } })).toEqual(["passed"]);
});

async function groupOf(source) {
  const { documentation, root } = await extract({ cwd: folderWith({ "m.lsp": source }) });
  return { group: examplesIn(documentation)[0], load: loadFor("m.lsp", documentation, { root }) };
}

test("a module is loaded once for all its examples, and once more for their set-up", async () => {
  const entries = Array.from({ length: 50 }, (_, index) => entry(`f${index}`, "(++ n) => 8"));
  const { group, load } = await groupOf(introduction("(set 'n 7)") + entries.join(""));
  let loads = 0;
  const runs = runGroup(JSON.parse(JSON.stringify(group)), (...args) => (loads++, load(...args)));
  expect(runs.filter(({ verdict }) => verdict.status === "passed")).toHaveLength(50);
  expect(loads).toBe(2);
});

test("an example that is shown runs to its end, after its set-up", async () => {
  const { group, load } = await groupOf(introduction("(set 'n 7)") + entry("f", "n => 8"));
  const { steps } = runExample(group, 1, load, { code: "n => 8\n(println n)\n(g)" });
  expect(steps).toMatchObject([
    { shown: "7", holds: false },
    { shown: "7", output: "7\n", holds: true },
    { ended: "error", holds: false },
  ]);
});

test.each(["(f) => 12 ", "(f) ; => 12", "(f)\n=>\n12\n", "> (g)\n1\n> (f)\n12\n> "])(
  "%j tells where its result stands",
  (code) => {
    const { start, end } = stepsOf(code).at(-1).statedAt;
    expect(code.slice(start, end)).toBe("12");
  },
);
