import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { check } from "../../index.js";
import { NEED_MACHINE } from "../../playground/build/runnable.js";
import { ROOT } from "../support/commands.js";
import { SHOP } from "./support.js";
import { playgroundOf, shownIn } from "./worker.js";

const guide = (...blocks) => blocks.map((code) => `\`\`\`newlisp\n${code}\n\`\`\`\n`).join("\n");
const codesOf = ({ examples }) => examples.map(({ code }) => code);
const exampleWith = ({ examples }, text) => examples.find(({ code }) => code.includes(text));

test("every example that check passes in examples/ passes in the page", async () => {
  const cwd = join(ROOT, "examples");
  const passed = (await check({ cwd })).examples.filter(({ verdict }) => verdict.status === "passed");
  const stated = (await playgroundOf(cwd)).examples.map(({ run }) =>
    run().results.flatMap((each) => each.stated ?? []),
  );
  expect(passed.length).toBeGreaterThan(10);
  expect(stated.filter((results) => results.length > 0 && results.every(({ holds }) => holds))).toHaveLength(
    passed.length,
  );
});

describe("an example runs", () => {
  test("with the larger budget that its module was built with", async () => {
    // Work on bytes uses up steps in little time.
    const project = {
      "m.lsp": `(set 'size (dotimes (i 400) (length (dup "x" 4000000))))\n;; @example\n;; (f) => 4000000\n(define (f) size)`,
    };
    const shownWith = async (options) => shownIn((await playgroundOf(project, options)).examples[0].run());
    expect(await shownWith({})).toEqual(["nil"]);
    expect(await shownWith({ stepsPerForm: 1e9 })).toEqual(["4000000"]);
  });

  test("after its module's introduction, and fetches no other module", async () => {
    const site = await playgroundOf({ ...SHOP, "other.lsp": "(define (other) 1)" });
    expect(exampleWith(site, "total basket").run().results).toMatchObject([{ value: "7", stated: { holds: true } }]);
    expect(site.fetched).toEqual(["playground/index.js", "playground/pages/lib/shop.lsp.js"]);
  });

  test("after the earlier blocks of its guide, and anew each time", async () => {
    const { examples } = await playgroundOf({
      "m.lsp": "(define (m))",
      "README.md": guide("(set 'n 1) (sleep 1000000)", "(inc n)"),
    });
    expect([examples[1].run(), examples[1].run()].map(shownIn)).toEqual([["2"], ["2"]]);
  });

  test("with the files that its module loads, and the modules that an edit calls", async () => {
    const site = await playgroundOf({
      "a.lsp": `(dolist (file (directory "parts" "lsp$")) (load (string "parts/" file)))

; Sums.
; Example: (sum) => 3
(define (sum) (+ one two))`,
      "parts/one.lsp": "(set 'one 1)",
      "parts/two.lsp": "(set 'two 2)",
      "z.lsp": "(context 'Z) (define (last-word) {é})",
    });
    const { run } = exampleWith(site, "(sum)");
    expect([run(), run("(Z:last-word)")].map(shownIn)).toEqual([["3"], ['"é"']]);
  });

  test("after what its module needs, with the preloaded files and the variables of the build", async () => {
    const project = {
      "app.lsp": `(define (greeting) (string word " " (env "MODE") (env "API_TOKEN") Base:mark))
(set 'word (Base:word))

; Greets.
; Example: (greet) => "hi"
(define (greet) (greeting))`,
      "base.lsp": "(context 'Base) (define (word) {hi})",
      "first.lsp": "(set 'Base:mark {!})",
    };
    const env = { MODE: "test", API_TOKEN: "canary", UNREAD: "canary" };
    const site = await playgroundOf(project, { preload: ["first.lsp"], env });
    expect(shownIn(exampleWith(site, "(greet)").run())).toEqual(['"hi testnil!"']);
    expect(JSON.stringify(site.files)).not.toContain("canary");
  });

  test("with the modules that its functions call", async () => {
    const site = await playgroundOf({
      "a.lsp": "; Example: (twice-the-rate) => 6\n(define (twice-the-rate) (* 2 (B:rate)))",
      "b.lsp": "(context 'B) (define (rate) (+ C:base 1))",
      "c.lsp": "(context 'C) (set 'base 2)",
    });
    expect([site.examples[0].run(), site.enter("(twice-the-rate)")].map(shownIn)).toEqual([["6"], ["6"]]);
  });

  test("without its prompts and stated results", async () => {
    const { examples } = await playgroundOf({
      "m.lsp": "(define (m))",
      "README.md": guide("> (+ 1 2)\n3\n> (list 1)\n(2)"),
    });
    expect(examples[0].run().results).toMatchObject([
      { code: "(+ 1 2)", value: "3", stated: { holds: true } },
      { code: "(list 1)", value: "(1)", stated: { text: "(2)", holds: false } },
    ]);
  });

  test("at today's time, unless it holds only at the build's", async () => {
    const { examples } = await playgroundOf({
      ...SHOP,
      "README.md": guide("(first (now)) => 2020", "(first (now)) => 1999"),
    });
    const years = examples.filter(({ code }) => code.includes("now")).flatMap(({ run }) => shownIn(run()));
    expect(years).toEqual(["2020", String(new Date().getUTCFullYear())]);
  });

  test("with the project's modules as installed ones", async () => {
    const { enter } = await playgroundOf(SHOP);
    expect(shownIn(enter('(module "shop.lsp")'))).toEqual(["(lambda (Shop:prices) (apply + Shop:prices))"]);
  });

  test("with files that last for that run", async () => {
    const { examples } = await playgroundOf({
      "m.lsp": "(define (m))",
      "README.md": guide('(append-file "log" "x") (read-file "log")'),
    });
    expect([examples[0].run(), examples[0].run()].map(shownIn)).toEqual([
      ["1", '"x"'],
      ["1", '"x"'],
    ]);
  });
});

describe("what a page cannot do", () => {
  test("has no button where the build knows", async () => {
    const runnable = ['(define (ls) (exec "ls"))', "'(exec 1)", '(get-url "file://a")', "(+ 1 1) => 2\n(pipe)"];
    const others = ['(exec "ls") => ()', "(define (f) (fork 1))\n(f)", '(read-file "http://127.0.0.1/")', "$ ls => a"];
    const readme = `${guide(...runnable, ...others)}\`\`\`newlisp no-run\n(+ 1)\n\`\`\`\n\`\`\`sh\nls\n\`\`\`\n`;
    const wrapper = `(import "libnone.so" "c_sum")
; Example: (sum 1) => 1
(define (sum x) (c_sum x))
; Example: (pure 1) => 1
(define (pure x) x)`;
    const site = await playgroundOf({ "README.md": readme, "c.lsp": wrapper });
    expect(codesOf(site).sort()).toEqual([...runnable, "(pure 1) => 1"].sort());
  });

  test("is said in one sentence", async () => {
    const { enter } = await playgroundOf(SHOP);
    expect(shownIn(enter('(exec "x") (net-listen 1) (import "c" "f") (module "stat.lsp") (exit)'))).toEqual([
      "This needs other processes, which a page cannot start.",
      "This needs the network, which code in a page cannot use.",
      "This needs a C library or raw memory, which a page does not have.",
      "This needs one of newLISP's standard modules, which are not part of this site.",
      "The program has ended.",
    ]);
    expect(shownIn(enter("(while (not (net-listen 1)))"))[0]).toMatch(/^This needs the network/);
  });

  test("takes the button only from built-ins that exist", async () => {
    const { builtins } = (await playgroundOf(SHOP)).ask({ kind: "names" }).names;
    expect([...NEED_MACHINE].filter((name) => !builtins.includes(name))).toEqual([]);
  });
});

test("an endless loop ends, a flood is cut short, and the next expression runs", async () => {
  const { enter } = await playgroundOf(SHOP);
  expect(shownIn(enter("(while true) (define (f) (f)) (f)"))).toEqual([
    "Stopped: it ran out of steps.",
    expect.anything(),
    expect.stringMatching(/^ERR: call or result stack overflow/),
  ]);
  const flood = enter(`(while true (println (dup "x" 1000))) (sequence 1 100000) ${"(+ 1 1)".repeat(100)}`);
  expect(JSON.stringify(flood).length).toBeLessThan(40_000);
  expect(shownIn(flood).at(-1)).toBe("2");
});

describe("the prompt", () => {
  test("loads a module when one of its names is first used", async () => {
    const { enter } = await playgroundOf(SHOP);
    expect(enter("(Shop:total '(1 2))")).toMatchObject({ notes: ["Loaded lib/shop.lsp."], results: [{ value: "3" }] });
    expect(enter("(Shop:total '(1))").notes).toEqual([]);
  });

  test("does not repeat an effect when an input has to wait for a file", async () => {
    const { enter } = await playgroundOf(SHOP);
    enter("(set 'n 0)");
    expect(shownIn(enter('(inc n) (starts-with (read-file "lib/shop.lsp") ";;") n'))).toEqual(["1", "true", "1"]);
  });

  test("helps with entries, built-ins, the reader's functions and parts of names", async () => {
    const { enter } = await playgroundOf(SHOP);
    const helpOn = (subject) => enter(`(help ${subject})`).results[0].printed;
    expect(enter("(help 'Shop:total)").links).toEqual([{ name: "Shop:total", url: "lib/shop.lsp.html#Shop_total" }]);
    expect(helpOn("append")).toMatch(/^\(append list-1/);
    enter('(define (twice x) "Doubles." (* 2 x))');
    expect(helpOn("twice")).toBe("(twice x)\n  Doubles.\n");
    expect(helpOn('"tota"')).toContain("Shop:total");
    expect(helpOn("nothing-like-it")).toMatch(/^No name holds/);
    expect(shownIn(enter("(define (help) 5) (help)")).at(-1)).toBe("5");
  });
});

describe("a site", () => {
  const holding = ({ files }, text) => Object.keys(files).filter((path) => String(files[path]).includes(text));

  test.each([{ sourcePages: false }, { output: "all.html" }])("with %o publishes no source", async (options) => {
    const readme = guide("(* 6 7)", "(set 'sum (Shop:total '(1)))", "(inc sum)", '(load "lib/shop.lsp")');
    const site = await playgroundOf({ ...SHOP, "README.md": readme }, options);
    expect(holding(site, "only in the source")).toEqual([]);
    expect(codesOf(site).sort()).toEqual(["(* 6 7)", "(set 'basket '(3 4))"]);
  });

  test("publishes no file without a page", async () => {
    const project = {
      "a.lsp": '(load "hidden.lsp")\n\n; Example: (f) => 1\n(define (f) (g))',
      "hidden.lsp": "(define (g) 1) ; canary",
    };
    const site = await playgroundOf(project, { exclude: ["hidden.lsp"] });
    expect(holding(site, "canary")).toEqual([]);
    expect(site.examples[0].run().notes).toEqual([expect.stringMatching(/site does not show/)]);
  });

  test("has none of it with playground: false, or without newLISP", async () => {
    const scheme = { "a.scm": "(define (f) 1)", "README.md": "```lisp\n(f)\n```\n" };
    for (const { files, examples } of [await playgroundOf(SHOP, { playground: false }), await playgroundOf(scheme)]) {
      expect([examples, Object.keys(files).filter((path) => path.startsWith("playground"))]).toEqual([[], []]);
      expect(files["index.html"]).not.toContain("Playground");
    }
  });

  test("keeps a guide that is called playground", async () => {
    const site = await playgroundOf({ ...SHOP, "Playground.md": "# Swings\n" }, { inputs: [".", "Playground.md"] });
    expect(holding(site, "<div data-prompt>")).toEqual(["playground-2.html"]);
  });

  test("has one runner, of at most 130 KB gzipped, that evaluates no JavaScript", async () => {
    const site = await playgroundOf(SHOP);
    expect(holding(site, "workerProgram")).toEqual(["playground/runner.js"]);
    expect(gzipSync(site.files["playground/runner.js"]).length).toBeLessThan(130_000);
    expect(site.files["playground/runner.js"]).not.toMatch(/\bFunction\(|[^\w(-]eval\(/);
  });
});
