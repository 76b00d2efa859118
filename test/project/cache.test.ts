import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../project/build.js";
import { CacheStore } from "../../project/cache/store.js";
import { settingsOf } from "../../project/options/settings.js";
import { rebuild } from "../../project/rebuild.js";
import { contentsOf } from "../../project/summary.js";
import { folderWith, NLDOC, nldoc } from "../support/commands.js";
import { filesIn, moduleText } from "../support/projects.js";

/** What has only just changed is not stored, since it may still be changing. */
const settle = () => sleep(25);

/** Builds, and tells how many files had to be read anew and whether the model was needed at all. */
async function buildIn(cwd, options) {
  const work = { filesRead: 0, neededModel: false };
  const { diagnostics, written, contents } = await rebuild(settingsOf({ verbose: true, ...options }, cwd), {
    progress: (task) => void (task === "Reading file" && work.filesRead++),
    beforeWork: () => void (work.neededModel = true),
  });
  return { said: { diagnostics, written, contents }, ...work };
}

/** Without a cache, and with no page abridged. */
async function plainBuildIn(cwd, options) {
  const result = await build(settingsOf({ verbose: true, ...options, cache: false }, cwd));
  return { diagnostics: result.diagnostics, written: result.written, contents: contentsOf(result.documentation) };
}

const PROJECT = {
  "README.md": "# Shapes\n\nSee `area`, [the base](base.lsp) and ![a picture](shape.png).\n",
  "base.lsp": ";; Doubles.\n(define (twice x) (* 2 x))\n(define (make-getter name) (set (sym name) (fn () name)))\n",
  "area.lsp": '(load "base.lsp")\n(make-getter "width")\n;; Uses `twice` and `extra`.\n(define (area x) (twice x))\n',
  "lib/plug-ins.lsp":
    '(dolist (name (directory "parts" "lsp$")) (set (sym (chop name 4)) (fn () 1)))\n(load "extra.lsp")\n',
  "lib/parts/one.lsp": moduleText("first-part"),
  "other.lsp": moduleText("other", "Like `area`. @nonsense"),
};

const FILES = [...Object.keys(PROJECT), "lib/extra.lsp", "lib/parts/two.lsp", "shape.png", "docs/guide.md", "x.scm"];
const TEXTS = [
  moduleText("extra"),
  moduleText("twice", "Another one."),
  '(define (make-getter name) (set (sym (string name "-of")) (fn (x) x)))\n',
  "(define (unfinished",
  "# Another title\n\n`other` and [a link](docs/guide.md)\n",
  '(context \'Geo)\n;; Calls it.\n(define (f) (MAIN:area 1))\n(load "missing.lsp")\n',
  "(new Class 'Shape)\n;; Its size.\n(define (Shape:size) (twice 2))\n(define (Shape:grow) (:size (self)))\n",
  "(new Shape 'Box)\n(define (Box:size) (Geo:f))\n(constant 'G Geo)\n; nldoc: ignore-file undefined-name\n;; @syntax (gone)\n",
  ";; @module Later\n;; Opens with prose.\n\n\n;; @syntax (twice x)\n;; @return The double.\n(define (twice x) (area x))\n",
  ...Object.values(PROJECT),
];
const OPTIONS = [
  {},
  { title: "T" },
  { sourcePages: false },
  { format: "markdown" },
  { load: false },
  { externalOnly: true },
];

const file = fc.constantFrom(...FILES);
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ write: file, text: fc.constantFrom(...TEXTS) }) },
  fc.record({ remove: file }),
  fc.record({ rename: file, to: file }),
  fc.record({ options: fc.constantFrom(...OPTIONS) }),
  fc.record({ removePage: fc.nat() }),
  fc.constant({}),
);

test("after any edits, renames and changes of options, a warm build gives the bytes and warnings of a cold one", async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 8 }), async (steps) => {
    const [cwd, cache, warm] = [folderWith({ ...PROJECT, "kept.lsp": "" }), folderWith(), folderWith()];
    const at = (name) => (mkdirSync(dirname(join(cwd, name)), { recursive: true }), join(cwd, name));
    let options = {};
    for (const change of [{}, ...steps]) {
      if (change.write) writeFileSync(at(change.write), change.text);
      if (change.remove) rmSync(at(change.remove), { force: true });
      if (change.rename && existsSync(at(change.rename))) renameSync(at(change.rename), at(change.to));
      const pages = Object.keys(filesIn(warm)).slice(1);
      if ("removePage" in change) rmSync(join(warm, pages[change.removePage % pages.length]));
      // Each format keeps its own files in a folder.
      if (change.options && change.options.format !== options.format) rmSync(warm, { recursive: true });
      options = change.options ?? options;
      await settle();
      const cold = folderWith();
      const [ours, right] = [
        await buildIn(cwd, { ...options, cache, output: `${warm}/` }),
        await plainBuildIn(cwd, { ...options, output: cold }),
      ];
      expect(ours.said).toEqual(right);
      expect(filesIn(warm)).toEqual(filesIn(cold));
    }
  });
  await fc.assert(property, { seed: 21, numRuns: Number(process.env.NLDOC_FUZZ_RUNS ?? 6) });
});

test("with nothing changed no model is made, and after an edit only that file is read", async () => {
  const [cwd, cache] = [folderWith({ "a.lsp": moduleText("a"), "b.lsp": moduleText("b") }), folderWith()];
  await settle();
  const cold = await buildIn(cwd, { cache });
  expect(await buildIn(cwd, { cache })).toEqual({ said: cold.said, filesRead: 0, neededModel: false });
  writeFileSync(join(cwd, "b.lsp"), moduleText("b", "Edited."));
  expect((await buildIn(cwd, { cache })).filesRead).toBe(cold.filesRead / 2);
});

test("serves a fresh checkout in another place", async () => {
  const [first, second, cache] = [folderWith(PROJECT), folderWith(PROJECT), folderWith()];
  await settle();
  const { said } = await buildIn(first, { cache, output: folderWith() });
  expect(await buildIn(second, { cache, output: folderWith() })).toEqual({ said, filesRead: 0, neededModel: false });
});

test("survives damage, and is skipped where it cannot be written", async () => {
  const [cwd, cache] = [folderWith(PROJECT), folderWith({ file: "" })];
  await settle();
  await buildIn(cwd, { cache });
  const site = filesIn(join(cwd, "site"));
  const damages = [(text) => text.replaceAll("Doubles", "Triples"), (text) => text.slice(0, text.length / 2), () => ""];
  for (const damage of damages) {
    for (const name of readdirSync(join(cache, "results"))) {
      const path = join(cache, "results", name);
      writeFileSync(path, damage(readFileSync(path, "latin1")), "latin1");
    }
    rmSync(join(cwd, "site"), { recursive: true });
    await buildIn(cwd, { cache });
    expect(filesIn(join(cwd, "site"))).toEqual(site);
  }
  expect((await buildIn(cwd, { cache: join(cache, "file") })).neededModel).toBe(true);
  expect(filesIn(join(cwd, "site"))).toEqual(site);
});

test("starts again if a page turns out to be damaged only when it is read in full", async () => {
  const [cwd, cache, right] = [folderWith(PROJECT), folderWith(), folderWith()];
  await settle();
  await buildIn(cwd, { cache });
  for (const name of readdirSync(join(cache, "results"))) {
    const path = join(cache, "results", name);
    writeFileSync(path, readFileSync(path, "latin1").replace(";; Doubles", ";; Triples"), "latin1");
  }
  rmSync(join(cwd, "site/base.lsp.src.html"));
  writeFileSync(join(cwd, "other.lsp"), moduleText("other", "Edited."));
  const { said, filesRead } = await buildIn(cwd, { cache });
  expect(filesRead).toBeGreaterThan(1);
  expect(said).toEqual(await plainBuildIn(cwd, { output: right, exclude: ["site"] }));
  expect(filesIn(join(cwd, "site"))).toEqual(filesIn(right));
});

test("is not used with --trust or --no-cache, and a configuration cannot name one", async () => {
  const [cwd, home] = [folderWith(PROJECT), folderWith()];
  const env = { XDG_CACHE_HOME: home };
  for (const flag of ["--trust", "--no-cache"])
    expect(nldoc(["build", "other.lsp", flag], { cwd, env }).status).toBe(0);
  expect(readdirSync(home)).toEqual([]);
  nldoc(["build", "other.lsp"], { cwd, env });
  expect(readdirSync(home)).toEqual(["nldoc"]);
  writeFileSync(join(cwd, "nldoc.config.json"), '{ "cache": "mine" }');
  expect(() => settingsOf({}, cwd)).toThrow('"cache" cannot stand in a configuration file');
});

test("stays within its size, and keeps what is newest", () => {
  const folder = folderWith({ "not-ours.txt": "x" });
  const limit = 2 ** 21;
  const text = "x".repeat(50_000);
  for (let index = 0; index < 200; index++) {
    new CacheStore(folder, "1", limit).set(`key ${index}`, text);
    const size = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
    expect(size).toBeLessThan(limit);
  }
  expect(new CacheStore(folder, "1").get("key 199")).toBe(text);
  expect(new CacheStore(folder, "2").get("key 199")).toBeUndefined();
  expect(existsSync(join(folder, "not-ours.txt"))).toBe(true);
});

test("several builds can share a cache and an output folder at once", async () => {
  const modules = Array.from({ length: 60 }, (_, index) => [`d${index}/e/m.lsp`, moduleText(`m${index}`)]);
  const [cwd, cache] = [folderWith(Object.fromEntries(modules)), folderWith()];
  const start = () => once(spawn(process.execPath, [NLDOC, "build", "--strict", "--cache", cache], { cwd }), "exit");
  expect((await Promise.all([start(), start(), start()])).map(([status]) => status)).toEqual([0, 0, 0]);
  const alone = folderWith();
  await buildIn(cwd, { cache: false, output: alone, exclude: ["site"] });
  expect(filesIn(join(cwd, "site"))).toEqual(filesIn(alone));
});
