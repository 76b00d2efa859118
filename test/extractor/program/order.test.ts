import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { planLoading } from "../../../extractor/newlisp/program/plan.js";
import { surveyOf } from "../../../extractor/newlisp/program/survey.js";
import { parseFile } from "../../../extractor/newlisp/static.js";
import { OpenFile } from "../../../interpreter/loaded-file.js";
import { ExtractionCache } from "../../../project/cache/extraction-cache.js";
import { extractProject } from "../../../project/extraction/project.js";
import { settingsOf } from "../../../project/options/settings.js";
import { folderWith } from "../../support/commands.js";
import { HANDLER, lines, project, quiet } from "./support.js";

const PING = '(handler (on-ping who) "Answers a ping.")';
const makes = (name) => `(define-macro (make) (set (sym "${name}") (fn () 1)))`;

describe("a file is loaded after the one that has", () => {
  test.each([
    ["its macro", { "core.lsp": HANDLER, "plugins/ping.lsp": PING }],
    [
      "its global macro, when it is in a context",
      {
        "core.lsp": lines(HANDLER, "(global 'handler)"),
        "plugins/ping.lsp": lines("(context 'P)", PING.replace("on-ping", "MAIN:on-ping")),
      },
    ],
    [
      "its macro, in a context",
      {
        "core.lsp": lines("(context 'Core)", HANDLER),
        "plugins/ping.lsp": PING.replace("handler", "Core:handler"),
      },
    ],
    [
      "its macro, under an alias that a third file makes",
      {
        "core.lsp": lines("(context 'Core)", HANDLER),
        "names.lsp": "(constant (global 'C) Core)",
        "plugins/ping.lsp": PING.replace("handler", "C:handler"),
      },
    ],
    [
      "what its macro calls",
      {
        "a.lsp": "(define-macro (handler head text) (install head text))",
        "z.lsp": "(define (install head text) (eval (list 'define head text 'true)))",
        "plugins/ping.lsp": PING,
      },
    ],
    [
      "what its own function calls",
      { "core.lsp": HANDLER, "plugins/ping.lsp": lines(`(define (set-up) (eval (args 0)))`, PING, "(set-up 1)") },
    ],
    [
      "a macro that a macro defines",
      {
        "a.lsp": "(define-macro (defmacro name params) (set name (append (lambda-macro) (list params) (args))))",
        "b.lsp": "(defmacro handler (head text) (eval (list 'define head text 'true)))",
        "plugins/ping.lsp": PING,
      },
    ],
    [
      "its macro, and that loads it from a folder's list",
      {
        "main.lsp": lines(
          "#!/usr/bin/env newlisp",
          HANDLER,
          `(dolist (f (directory "plugins" "lsp$")) (load (string "plugins/" f)))`,
          "(exit)",
        ),
        "plugins/ping.lsp": PING,
      },
    ],
    [
      "a name that only its loader knows how to make",
      {
        "main.lsp": lines('(load "core.lsp")', '(load "plugins/ping.lsp")'),
        "core.lsp": `(eval-string "${HANDLER}")`,
        "plugins/ping.lsp": PING,
      },
    ],
    [
      "its macro, by a path of the author's machine",
      { "core.lsp": HANDLER, "plugins/ping.lsp": lines('(load "/home/ada/lisp/core.lsp")', PING) },
    ],
    [
      "its macro, by a path from the environment",
      { "core.lsp": HANDLER, "plugins/ping.lsp": lines('(load (append (env "HOME") "/lisp/core.lsp"))', PING) },
    ],
    [
      "its macro, as an installed module",
      { "lib/core.lsp": HANDLER, "plugins/ping.lsp": lines('(module "core.lsp")', PING) },
    ],
    [
      "its macro, though that file needs a variable of its own",
      { "core.lsp": lines(HANDLER, "(if verbose (on-ping))"), "plugins/ping.lsp": lines(PING, "(set 'verbose nil)") },
    ],
  ])("%s", async (_, files) => {
    const { entries } = quiet(await project(files));
    expect(entries["on-ping"]).toMatchObject({ kind: "function", text: "Answers a ping.", file: "plugins/ping.lsp" });
  });
});

describe("of two files that define a name, it takes", () => {
  const rivals = { "a/m.lsp": makes("from-a"), "b/m.lsp": makes("from-b") };

  test("the one that its loader loads", async () => {
    const files = { ...rivals, "main.lsp": '(load "b/m.lsp" "a/use.lsp")', "a/use.lsp": "(make)" };
    expect(quiet(await project(files)).namesIn("a/use.lsp")).toEqual(["from-b"]);
  });

  test("else the nearest", async () => {
    expect(quiet(await project({ ...rivals, "b/c/use.lsp": "(make)" })).namesIn("b/c/use.lsp")).toEqual(["from-b"]);
  });

  test("a library before a script or a test", async () => {
    const files = {
      "a.lsp": lines(makes("from-script"), "(exit)"),
      "a-test.lsp": makes("from-test"),
      "far/away.lsp": makes("from-library"),
      "use.lsp": "(make)",
    };
    expect(quiet(await project(files)).namesIn("use.lsp")).toEqual(["from-library"]);
  });
});

test("unrelated scripts do not disturb each other, nor do files that share a base", async () => {
  const { pages, warnings, namesIn } = await project({
    "base.lsp": "(set 'names '())",
    "a.lsp": lines(
      '(load "base.lsp")',
      '(push "a" names)',
      "(constant 'width 1)",
      "(set (sym (join names)) (fn () 1))",
    ),
    "b.lsp": lines('(load "base.lsp")', '(push "b" names)', "(set 'width 2)", "(set (sym (join names)) (fn () 1))"),
    "one.lsp": lines("#!/usr/bin/newlisp", "(define (main) 1)", "(main)"),
    "two.lsp": lines("#!/usr/bin/newlisp", "(main)"),
  });
  expect(namesIn("b.lsp")).toEqual(["width", "b"]);
  expect(pages["two.lsp"].needs).toBeUndefined();
  expect(warnings).toEqual([expect.stringMatching(/^two\.lsp:2:.*main is not defined/)]);
});

test("nothing that one file does is left for the next", async () => {
  const mess = lines("(constant 'sym (fn () nil))", "(macro (string X) 0)", "(reader-event (fn (form) nil))");
  const changes = lines(
    '(env "NAME" "a")',
    "(seed 7)",
    "(set 'Class:x 1)",
    "(delete 'Tree)",
    `(set-locale "de_DE")`,
    '(open "a.lsp" "read")',
  );
  const probe = `(set (sym (string (env "NAME") (rand 999) (context Class "x") Tree (div 1 2) (open "a.lsp" "read"))) (fn () 1))`;
  const alone = await project({ "a.lsp": "", "z.lsp": probe });
  expect(alone.names).toHaveLength(1);
  expect((await project({ "a.lsp": mess, "b.lsp": changes, "z.lsp": probe })).namesIn("z.lsp")).toEqual(alone.names);
});

test("a file that is loaded late still sees what its loader set first", async () => {
  const { namesIn } = quiet(
    await project({
      "main.lsp": lines(`(set 'flavour "sweet")`, '(load "jam.lsp")'),
      "jam.lsp": '(set (sym (string flavour "-jam")) (fn () 1))',
    }),
  );
  expect(namesIn("jam.lsp")).toEqual(["sweet-jam"]);
});

test("a file that is loaded into a context has its names there", async () => {
  const files = { "main.lsp": `(load "part.lsp" 'Part)`, "part.lsp": lines("; Turns.", "(define (turn) 1)") };
  const { entries, names } = quiet(await project(files));
  expect(names).toEqual(["Part:turn"]);
  expect(entries["Part:turn"].text).toBe("Turns.");
});

test("a framework finds its parts under a root from the hidden environment", async () => {
  const { entries } = quiet(
    await project({
      "www/fw/config.lsp": `(constant (global 'ROOT) (string (env "DOCUMENT_ROOT") "/fw"))`,
      "www/fw/core.lsp": `(dolist (f (directory (string ROOT "/lib") "lsp$")) (load (real-path (string ROOT "/lib/" f))))\n(define (use) 1)`,
      "www/fw/lib/x.lsp": `(eval-string "${HANDLER}")`,
      "www/pages/ping.lsp": lines("(use)", PING),
    }),
  );
  expect(entries["on-ping"].file).toBe("www/pages/ping.lsp");
});

describe("--preload and --env", () => {
  const files = {
    "boot.lsp": `(set 'mode (string (env "APP_MODE") "-"))`,
    "lib/m.lsp": '(set (sym (string mode "start")) (fn (n) "Starts it." n))',
  };
  const options = { inputs: ["lib"], preload: ["boot.lsp"], env: { APP_MODE: "docs" } };

  test("come before each file, and are in the model", async () => {
    const { names, documentation } = quiet(await project({ ...files, "nldoc.config.json": "{}" }, options));
    expect(names).toEqual(["docs-start"]);
    expect(documentation.setup).toEqual({ preload: [{ file: "boot.lsp", text: files["boot.lsp"] }], env: options.env });
  });

  test("a preloaded file may be documented too", async () => {
    expect(quiet(await project(files, { ...options, inputs: ["."] })).names).toEqual(["mode", "docs-start"]);
  });

  test("one from outside may load its neighbours, and is not published", async () => {
    const outside = folderWith({ "boot.lsp": '(load "core.lsp")', "core.lsp": HANDLER });
    const { names, documentation } = quiet(await project(PING, { preload: [join(outside, "boot.lsp")] }));
    expect(names).toEqual(["on-ping"]);
    expect(documentation.setup.preload).toEqual([]);
  });

  test("its fault is told once", async () => {
    const { warnings } = await project(
      { ...files, "boot.lsp": "(first 1)", "lib/n.lsp": "(define (f))", "nldoc.config.json": "{}" },
      options,
    );
    expect(warnings).toEqual([expect.stringMatching(/^boot\.lsp:1:/)]);
  });

  test("one that is missing is wrong usage", async () => {
    await expect(project("", { preload: ["absent.lsp"] })).rejects.toThrow(/absent\.lsp/);
  });
});

describe("a definition is credited to the text that it came from, through", () => {
  test.each([
    ["load", '(load "helpers.lsp")'],
    ["eval-string", '(eval-string (read-file "helpers.lsp"))'],
    [
      "a function",
      '(define (include name) (eval-string (read-file (string name ".lsp"))))\n(include "helpers") ; pull',
    ],
    ["a variable", `(let (text (read-file "helpers.lsp")) (eval-string text))`],
    [
      "a text that was changed",
      `(eval-string (string "(begin " (replace "s)" (read-file "helpers.lsp") "s )") "\\n)"))`,
    ],
    ["read-expr", '(eval (read-expr (read-file "helpers.lsp")))'],
  ])("%s", async (_, page) => {
    const helpers = lines("; Makes it loud.", "(define (shout s) (upper-case s))");
    const { names, entries } = quiet(await project({ "helpers.lsp": helpers, "page.lsp": page }));
    expect(names.filter((name) => name === "shout")).toHaveLength(1);
    expect(entries.shout).toMatchObject({ text: "Makes it loud.", source: { file: "helpers.lsp", line: 2 } });
  });
});

test.each(["(context Missing)", "(new Absent 'Missing)\n(context Missing)"])(
  "nothing lands in MAIN after %j",
  async (opening) => {
    const { names, warnings } = await project(lines(opening, "(define (f) 1)", '(set (sym "g") (fn () 1))'));
    expect(names.filter((name) => name !== "Missing")).toEqual(["Missing:f", "Missing:g"]);
    expect(warnings).toHaveLength(1);
  },
);

test("the plan does not depend on the order of the files", () => {
  const files = {
    "a.lsp": "(define (a) 1) (b)",
    "b.lsp": "(define (b) 1) (c)",
    "c.lsp": "(define (c) 1) (a)",
    "d.lsp": "(define (a) 2) (c)",
  };
  const surveys = Object.entries(files).map(([file, text]) => surveyOf(parseFile({ file, text }, {})));
  expect([...planLoading(surveys.toReversed()).files]).toEqual([...planLoading(surveys).files]);
});

/** Counts how often a file's text is evaluated. */
function watchLoads() {
  const spy = vi.spyOn(OpenFile.prototype, "next");
  onTestFinished(() => spy.mockRestore());
  return () => [...new Set(spy.mock.contexts.splice(0))].map(({ loaded }) => loaded.file);
}

describe("loading grows in line with", () => {
  const COUNT = 40;
  const many = (textOf) => Object.fromEntries(Array.from({ length: COUNT }, (_, at) => [`m${at}.lsp`, textOf(at)]));
  const own = (at) => `(define (f${at}) ${at})`;
  const base = { "base.lsp": HANDLER };
  test.each([
    ["files that load one base", { ...base, ...many((at) => lines('(load "base.lsp")', own(at))) }],
    ["a chain", many((at) => lines(at ? `(load "m${at - 1}.lsp")` : "", own(at)))],
    [
      "a chain the other way, with the load last",
      many((at) => lines(own(at), at < COUNT - 1 ? `(load "m${at + 1}.lsp")` : "")),
    ],
    ["a chain of guarded loads", many((at) => lines(at ? `(unless f${at - 1} (load "m${at - 1}.lsp"))` : "", own(at)))],
    ["a chain of inclusions", many((at) => lines(at ? `(eval-string (read-file "m${at - 1}.lsp"))` : "", own(at)))],
    ["a chain of needs", many((at) => lines(own(at), at ? `(set 'v${at} (f${at - 1}))` : ""))],
    [
      "plug-ins that their loader serves",
      {
        "main.lsp": lines(HANDLER, ...Object.keys(many(own)).map((file) => `(load "${file}")`)),
        ...many((at) => `(handler (f${at}) "Handles it.")`),
      },
    ],
  ])("%s", async (_, files) => {
    const loads = watchLoads();
    expect(quiet(await project(files)).names).toEqual(expect.arrayContaining(["f0", `f${COUNT - 1}`]));
    expect(loads().length).toBeLessThanOrEqual(COUNT + 5);
  });
});

test("a rebuild loads only what has changed, with what needs it or is needed", async () => {
  const cwd = folderWith({
    "base.lsp": `(define-macro (make) (set (sym (read-file "name.txt")) (fn () 1)))`,
    "name.txt": "old",
    "a.lsp": lines("(make)", "(define (a) 1)"),
    "b.lsp": "(set 'b (a))",
    "alone.lsp": "(define (alone) 1)",
  });
  const [cache, loads] = [new ExtractionCache(cwd), watchLoads()];
  const rebuild = async (file, text) => {
    writeFileSync(join(cwd, file), text);
    cache.forget(join(cwd, file));
    const { documentation } = await extractProject(settingsOf({ inputs: ["."] }, cwd), { cache });
    return { loaded: [...new Set(loads())].sort(), model: JSON.stringify(documentation) };
  };
  await rebuild("name.txt", "old");
  expect((await rebuild("alone.lsp", "(define (alone) 2)")).loaded).toEqual(["alone.lsp"]);
  expect(await rebuild("name.txt", "new-name")).toEqual({
    loaded: ["a.lsp", "b.lsp", "base.lsp"],
    model: expect.stringContaining("new-name"),
  });
  expect((await rebuild("other.txt", "")).loaded).toEqual([]);
});
