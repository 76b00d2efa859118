import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { destinationOf, writeOutput } from "../../project/output/destination.js";
import { digestOf, manifestLine } from "../../project/output/manifest.js";
import { build } from "../../index.js";
import { folderWith, NLDOC, nldoc, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { filesIn, moduleText } from "../support/projects.js";

/** Writes `files` (path → content) into a folder, and returns the codes of what was reported. */
function write(path, files, options = {}) {
  const codes = [];
  const list = Object.entries(files).map(([path, content]) => ({ path, content, editable: path.endsWith(".css") }));
  const report = ({ code }) => codes.push(code);
  writeOutput(list, { kind: "folder", path }, { format: "html", inputs: new Set(), report, ...options });
  return codes;
}

const visibleIn = (folder) => Object.fromEntries(Object.entries(filesIn(folder)).filter(([path]) => path[0] !== "."));

test.each([
  ["site", "folder"],
  ["manual.html", "file"],
  ["lib.3", "file"],
  ["docs-1.2", "folder"],
  ["new.site/", "folder"],
  ["old.site", "folder"],
  [".site", "folder"],
  ["-", "stdout"],
])("-o %s is a %s", (output, kind) => {
  expect(destinationOf({ output, cwd: folderWith({ "old.site/a": "" }) }).kind).toBe(kind);
});

test("removes its own stale files, and no others", () => {
  const out = folderWith({ CNAME: "mine" });
  write(out, { "index.json": "1" }, { format: "index" });
  write(out, { "a.html": "1", "old/b.html": "1", "edited.html": "1" });
  writeFileSync(join(out, "edited.html"), "mine");
  expect(write(out, { "a.html": "2" })).toEqual([]);
  expect(visibleIn(out)).toEqual({ CNAME: "mine", "a.html": "2", "edited.html": "mine", "index.json": "1" });
  expect(existsSync(join(out, "old"))).toBe(false);
});

test("does not touch a file that stays the same", () => {
  const out = folderWith();
  write(out, { "a.html": "1" });
  const { ino } = statSync(join(out, "a.html"));
  write(out, { "a.html": "1" });
  expect(statSync(join(out, "a.html")).ino).toBe(ino);
});

test("keeps an edited theme file and a user's own file until --clean", () => {
  const out = folderWith({ "index.html": "mine" });
  write(out, { "theme.css": "1", "other.css": "1" });
  writeFileSync(join(out, "theme.css"), "mine");
  const next = { "index.html": "2", "other.css": "2", "theme.css": "2" };
  expect(write(out, next)).toEqual(["file-in-the-way", "edited-theme-file"]);
  expect(write(out, next)).toEqual(["file-in-the-way", "edited-theme-file"]);
  expect(visibleIn(out)).toEqual({ "index.html": "mine", "other.css": "2", "theme.css": "mine" });
  write(out, next, { clean: true });
  expect(visibleIn(out)).toEqual(next);
});

test("takes over a site of its own that has lost its manifest", async () => {
  const cwd = folderWith({ "m.lsp": moduleText("m") });
  await build({ cwd });
  rmSync(join(cwd, "site/.nldoc-manifest"));
  expect((await build({ cwd, title: "Renamed" })).diagnostics).toEqual([]);
  expect(filesIn(cwd)["site/index.html"]).toContain("Renamed");
});

test("writes and removes nothing outside the folder, whatever names, links and the manifest say", () => {
  const top = folderWith({ "outside/kept": "kept" });
  const out = join(top, "out");
  mkdirSync(out);
  symlinkSync("../outside", join(out, "lib"));
  symlinkSync("../outside/kept", join(out, "a.html"));
  symlinkSync("../outside/kept", join(out, `.nldoc-draft-${process.pid}`));
  symlinkSync("../outside/new", join(out, `.nldoc-journal-${process.pid}`));
  const listed = (path) => manifestLine({ format: "html", digest: digestOf(Buffer.from("kept")), path });
  writeFileSync(join(out, ".nldoc-manifest"), `${listed("../outside/kept")}${listed("lib/kept")}[damaged`);
  write(out, { "a.html": "new" });
  expect(() => write(out, { "lib/b.html": "new" })).toThrow(/lib is a link/);
  expect(() => write(out, { "../b.html": "new" })).toThrow(/not a name inside the output folder/);
  expect(filesIn(join(top, "outside"))).toEqual({ kept: "kept" });
  expect(visibleIn(out)).toEqual({ "a.html": "new" });
});

test("does not follow a site/ that leads out of the project, unless told to", async () => {
  const [cwd, outside] = [folderWith({ "m.lsp": moduleText("m") }), folderWith()];
  symlinkSync(outside, join(cwd, "site"));
  await expect(build({ cwd, format: "index" })).rejects.toThrow(/site is a link that leaves the project/);
  await build({ cwd, format: "index", output: "site" });
  expect(readdirSync(outside)).toContain("index.json");
});

test.each(["m.lsp", "README.md", "docs/guide.md", "nldoc.config.json"])(
  "never overwrites the input %s",
  async (output) => {
    const files = {
      "README.md": "# A\n",
      "docs/guide.md": "# B\n",
      "m.lsp": moduleText("m"),
      "nldoc.config.json": "{}",
    };
    const cwd = folderWith(files);
    await expect(build({ cwd, format: "index", output, clean: true })).rejects.toThrow(/it is an input/);
    expect(filesIn(cwd)).toEqual(files);
  },
);

test.each(["docs/api.html", "docs/api", "."])("does not read its output %s as input", async (output) => {
  const cwd = folderWith({ "docs/guide.md": "# Guide\n", "m.lsp": moduleText("m") });
  await build({ cwd, output });
  const first = filesIn(cwd);
  expect((await build({ cwd, output })).diagnostics).toEqual([]);
  expect(filesIn(cwd)).toEqual(first);
});

const manyModules = (amount) =>
  Object.fromEntries(
    Array.from({ length: amount }, (_, i) => [`lib/m${i}.lsp`, moduleText(`m${i}`).repeat(1 + (i % 3))]),
  );

test("a build that is killed leaves whole files, and the next one recovers", async () => {
  const cwd = folderWith({ ...manyModules(400), "top.lsp": moduleText("top") });
  nldoc(["build", "-o", "whole"], { cwd });
  const whole = filesIn(join(cwd, "whole"));
  const child = spawn(process.execPath, [NLDOC, "build"], { cwd, stdio: "ignore" });
  const deadline = Date.now() + 60_000;
  while (!existsSync(join(cwd, "site/lib/m1.lsp.html")) && Date.now() < deadline);
  child.kill("SIGKILL");
  await once(child, "exit");
  const left = visibleIn(join(cwd, "site"));
  expect(Object.keys(left)).toContain("lib/m1.lsp.html");
  expect(existsSync(join(cwd, "site/.nldoc-manifest"))).toBe(false);
  for (const [path, content] of Object.entries(left)) expect(content, path).toBe(whole[path]);

  rmSync(join(cwd, "lib"), { recursive: true });
  expect(nldoc(["build"], { cwd }).stderr).toMatch(/0 warnings/);
  nldoc(["build", "-o", "fresh"], { cwd });
  expect(filesIn(join(cwd, "site"))).toEqual(filesIn(join(cwd, "fresh")));
});

test("two formats can be built into one folder at the same time", async () => {
  const cwd = folderWith(manyModules(60));
  const formats = ["html", "text"];
  const children = formats.map((format) =>
    spawn(process.execPath, [NLDOC, "build", "-f", format], { cwd, stdio: "ignore" }),
  );
  expect(await Promise.all(children.map(async (child) => (await once(child, "exit"))[0]))).toEqual([0, 0]);
  for (const format of formats) await build({ cwd, format, output: "in-turn" });
  expect(visibleIn(join(cwd, "site"))).toEqual(visibleIn(join(cwd, "in-turn")));
});

testWith("sh")("a write that fails midway keeps the old file, and the next build recovers", () => {
  const cwd = folderWith({ "m.lsp": moduleText("m") });
  const args = ["build", "-f", "index"];
  nldoc(args, { cwd });
  const before = visibleIn(join(cwd, "site"));
  writeFileSync(join(cwd, "m.lsp"), moduleText("m", "Long. ".repeat(5000)));
  const limited = run("sh", ["-c", 'ulimit -f 8; exec "$@"', "sh", process.execPath, NLDOC, ...args], { cwd });
  expect(limited).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^nldoc: error: cannot write site.index\.json: .*\n$/),
  });
  expect(visibleIn(join(cwd, "site"))).toEqual(before);
  expect(nldoc(args, { cwd }).status).toBe(0);
  expect(Object.keys(filesIn(join(cwd, "site")))).toEqual([".nldoc-manifest", "index.json"]);
});
