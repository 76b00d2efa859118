/** @module-tag slow */
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { GEO, useCache } from "../help/support.js";
import { folderWith, NLDOC, nldoc, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";

const env = useCache();

function project(files, more = {}) {
  const cwd = folderWith(files);
  return { cwd, ask: (...args) => nldoc(args, { cwd, env: { ...env, ...more } }) };
}

test("help gives text, one line, or the index record, and the same from the cache", async () => {
  const { ask } = project({ "lib/geo.lsp": GEO });
  await setTimeout(30);
  const full = ask("help", "Geo:area");
  expect(full).toMatchObject({ status: 0, stderr: "" });
  expect(full.stdout).toMatch(/^Geo:area\n.*quadrangle.*The width.*The area.*=> 6.*Source: lib\/geo\.lsp:11\n$/s);
  expect(full.stdout).not.toContain("\x1b");
  expect(ask("help", "Geo:area")).toEqual(full);
  expect(ask("help", "area")).toEqual(full);
  expect(ask("help", "--short", "Geo:area").stdout).toBe("(Geo:area num-w [num-h])  Measures a quadrangle.\n");
  const { entries } = JSON.parse(ask("build", "-f", "index", "-o", "-").stdout);
  expect(entries).toContainEqual(JSON.parse(ask("help", "Geo:area", "--json").stdout));
});

test("help follows aliases and inheritance, and lists the method of each class", () => {
  const { ask } = project({
    "shape.lsp":
      "(new Class 'Shape)\n;; Says it.\n(define (Shape:say) (self 0))\n;; None.\n(define (Shape:area) (self 1))",
    "rect.lsp": `(load "shape.lsp")\n(new Shape 'Rect)\n;; Wide.\n(define (Rect:area) (self 2))\n(new Rect 'Square)`,
    "web.lsp": "(context 'Dragonfly)\n;; Links.\n(define (link) 1)\n(context MAIN)\n(constant (global 'DF) Dragonfly)",
  });
  expect(ask("help", "DF:link").stdout).toMatch(/^Dragonfly:link\n.*Links\./s);
  expect(ask("help", "Square:say").stdout).toMatch(/Says it\..*Shape:say.*Source: shape\.lsp:3\n$/s);
  expect(ask("source", "Square:say").stdout).toBe("; shape.lsp:3\n(define (Shape:say) (self 0))\n");
  expect(ask("help", "say").stdout).toMatch(/^Shape:say\n/);
  expect(ask("help", ":area").stdout).toMatch(
    /^Rect:area\n.*Wide\..*\nShape:area\n.*None\..*\nSquare:area is inherited from Rect:area\.\n$/s,
  );
  const names = JSON.parse(ask("help", ":area", "--json").stdout).map(({ name }) => name);
  expect(names).toEqual(["Rect:area", "Shape:area", "Square:area"]);
  expect(ask("apropos", "says it").stdout).toBe("Shape:say  Says it.\n");
});

test("built-ins that look like flags are names", () => {
  const { ask } = project({});
  expect(ask("help", "--short", "-").stdout).toMatch(/^\(- int-1/);
  expect(ask("help", "--", "--short").stdout).toMatch(/^\(-- place/);
  expect(ask("help", "--short", "--", "--").stdout).toMatch(/^\(-- place/);
});

test("an unknown name is exit 1, and wrong usage exit 2", () => {
  const { ask } = project({});
  const suggestion = expect.stringContaining("Did you mean append");
  expect(ask("help", "apend", "--json")).toEqual({ status: 1, stdout: "", stderr: suggestion });
  expect(ask("help", "build")).toMatchObject({ status: 1, stderr: expect.stringContaining("nldoc build --help") });
  expect(ask("source", "__proto__")).toMatchObject({ status: 1, stdout: "" });
  expect(ask("apropos", "zzzz")).toMatchObject({ status: 1, stdout: "" });
  for (const args of [[], ["a", "b"], ["append", "--shrt"]]) expect(ask("help", ...args).status).toBe(2);
  expect(ask("help", "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--short") });
});

test("apropos lists names, then text", () => {
  const { ask } = project({ "geo.lsp": GEO, "q.lsp": '(define (quadrangles) "All of them." 1)' });
  expect(ask("apropos", "QUADRANGLE").stdout).toBe("quadrangles  All of them.\nGeo:area     Measures a quadrangle.\n");
});

test("source prints the definition, whatever the file's encoding", () => {
  const { ask } = project({ "geo.lsp": Buffer.from(`\ufeff${GEO.replaceAll("\n", "\r\n")}`, "utf16le") });
  expect(ask("source", "Geo:area").stdout).toBe("; geo.lsp:11\n(define (area w (h w))\n  (* w h))\n");
  expect(ask("source", "append").stdout).toMatch(/^; append is built in/);
});

test("source prints a whole form, so that it can be loaded", () => {
  const { ask } = project({ "m.lsp": "(define (f) 1)\n(set 'wide 1\n     'high 2)\n" });
  expect(ask("source", "high").stdout).toBe("; m.lsp:3\n(set 'wide 1\n     'high 2)\n");
});

test("the standard modules are covered, and a project's own name wins", () => {
  const NEWLISPDIR = folderWith({ "modules/geo.lsp": GEO, "newlisp_manual.html": "" });
  expect(project({}, { NEWLISPDIR }).ask("help", "Geo:area").stdout).toContain('Load with: (module "geo.lsp")');
  const { ask } = project({ "own.lsp": '(define (Geo:area) "Mine." 1)' }, { NEWLISPDIR });
  expect(ask("help", "Geo:area", "--short").stdout).toBe("(Geo:area)  Mine.\n");
});

test("changed, added, ignored and removed files are noticed", async () => {
  const { cwd, ask } = project({ "lib/a.lsp": '(define (f) "One." 1)', ".gitignore": "" });
  const after = async (change, name) => {
    change();
    await setTimeout(30);
    return ask("help", "--short", name).stdout;
  };
  const write = (file, text) => () => writeFileSync(join(cwd, file), text);
  expect(await after(() => {}, "f")).toContain("One.");
  expect(await after(write("lib/a.lsp", '(define (f) "Two." 1)'), "f")).toContain("Two.");
  expect(await after(write("lib/b.lsp", '(define (g) "New." 1)'), "g")).toContain("New.");
  expect(await after(write(".gitignore", "b.lsp"), "g")).toBe("");
  expect(await after(() => rmSync(join(cwd, "lib/a.lsp")), "f")).toBe("");
});

test("the cache is reused, rebuilt if damaged, and not needed", () => {
  const cache = folderWith({ file: "" });
  const { ask } = project({}, { XDG_CACHE_HOME: cache });
  const first = ask("help", "append");
  const file = join(cache, "nldoc", readdirSync(join(cache, "nldoc"))[0]);
  const [bytes, { ino }] = [readFileSync(file), statSync(file)];
  expect(ask("help", "append")).toEqual(first);
  expect(statSync(file).ino).toBe(ino);
  writeFileSync(file, bytes.subarray(0, 5000));
  expect(ask("help", "append")).toEqual(first);
  expect(statSync(file).size).toBe(bytes.length);
  expect(project({}, { XDG_CACHE_HOME: join(cache, "file") }).ask("help", "append")).toEqual(first);
});

test.each([".git/HEAD", "nldoc.config.json"])("the project is found from a folder below its %s", (mark) => {
  const { cwd } = project({ [mark]: "{}", "lib/geo.lsp": GEO, "test/t.lsp": "" });
  expect(nldoc(["help", "Geo:area"], { cwd: join(cwd, "test"), env }).status).toBe(0);
});

test("in the home folder, and in one with too many others, only the files at the top count", () => {
  const files = { "top.lsp": "(define (top-one) 1)", "deep/geo.lsp": GEO };
  const home = folderWith(files);
  const inHome = (name) => nldoc(["help", name], { cwd: home, env: { ...env, HOME: home } }).status;
  expect([inHome("top-one"), inHome("Geo:area")]).toEqual([0, 1]);
  const { cwd, ask } = project(files);
  for (let i = 0; i < 2000; i++) mkdirSync(join(cwd, `f${i}`));
  expect(ask("help", "Geo:area")).toMatchObject({ status: 1, stderr: expect.stringContaining("not searched") });
  expect(ask("help", "top-one").status).toBe(0);
});

testWith("script")("a terminal gets colours unless NO_COLOR is set, and text that fits", () => {
  const cwd = folderWith();
  const onTerminal = (columns, more) =>
    run("script", ["-qc", `stty cols ${columns}; "$NODE" "$NLDOC" help setf`, "/dev/null"], {
      cwd,
      env: { ...env, NODE: process.execPath, NLDOC, TERM: "xterm", NO_COLOR: "", ...more },
    }).stdout;
  expect(onTerminal(100)).toContain("\x1b[1msetf\x1b[0m");
  const [wide, narrow] = [100, 40].map((columns) => onTerminal(columns, { NO_COLOR: "1" }));
  expect(wide + narrow).not.toContain("\x1b");
  expect(narrow.split("\n").length).toBeGreaterThan(wide.split("\n").length);
});
