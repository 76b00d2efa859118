import { join } from "node:path";
import { expect, test } from "vitest";
import { build, emit, entriesOf, extract } from "../../index.js";
import { folderWith, NLDOC, nldoc, run } from "../support/commands.js";
import { NEWLISP_DOCS, testWith } from "../support/programs.js";
import { filesIn, moduleText } from "../support/projects.js";

const namesIn = async (options) => entriesOf((await extract(options)).documentation).map(({ entry }) => entry.name);

async function siteOf(options) {
  const project = await extract(options);
  expect(project.diagnostics).toEqual([]);
  const files = await emit(project, options);
  return Object.fromEntries(files.map(({ path, content }) => [path, Buffer.from(content).toString()]));
}

test("builds the current folder into site/, and sums up in one line", () => {
  const cwd = folderWith({ "m.lsp": moduleText("m"), "README.md": "# Mine\n" });
  const { status, stdout, stderr } = nldoc(["build"], { cwd });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  expect(stderr).toMatch(
    /^Documented 1 module \(1 entry\) and 1 guide in [\d.]+ s: \d+ files in site\/, 0 warnings\.\n$/,
  );
  expect(Object.keys(filesIn(join(cwd, "site")))).toEqual(
    expect.arrayContaining(["index.html", "m.lsp.html", "m.lsp.src.html"]),
  );
});

test("a warning names its file from the current folder, fails --strict, and can be turned off", () => {
  const cwd = folderWith({ "lib/m.lsp": moduleText("m"), "lib/x.lsp": Buffer.alloc(9) });
  const args = ["build", "lib", "-f", "index", "-o", "-"];
  expect(nldoc(args, { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^lib\/x\.lsp:1:1: warning: .* \[binary-file\]\n$/),
  });
  expect(nldoc([...args, "--strict"], { cwd }).status).toBe(1);
  expect(nldoc([...args, "--strict", "--disable", "binary-file"], { cwd })).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  [["biuld"], 'unknown command "biuld". Did you mean "build"?'],
  [["build", "lost"], "cannot read lost: no such file or folder"],
  [["build", "-o", "m.lsp/site"], "cannot make the folder m.lsp/site: a part of the path is not a folder"],
  [["build", "--css", "lost.css"], "cannot read lost.css: no such file or folder"],
  [["build", "--theme", "plian"], 'there is no theme or folder "plian". Did you mean "plain"?'],
  [
    ["build", "--link-index", "m.lsp=https://example.org"],
    "m.lsp is not an index. Make one with: nldoc build -f index -o index.json",
  ],
])("nldoc %j is exit 2 with one line", (args, message) => {
  const cwd = folderWith({ "m.lsp": moduleText("m") });
  expect(nldoc(args, { cwd })).toEqual({ status: 2, stdout: "", stderr: `nldoc: error: ${message}\n` });
});

test("prints its usage and its version", () => {
  expect(nldoc(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("nldoc build [PATH|GLOB...]") });
  expect(nldoc(["build", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--no-load") });
  expect(nldoc(["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(nldoc([])).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage:") });
});

testWith("bash", "/dev/full")("a closed pipe is no error, but a full disk is", () => {
  const cwd = folderWith({ "m.lsp": moduleText("m", "Long. ".repeat(100_000)) });
  const piped = (rest) =>
    run("bash", ["-o", "pipefail", "-c", `"$0" "$1" build -f index -o - ${rest}`, process.execPath, NLDOC], { cwd });
  expect(piped("| head -c 1")).toEqual({ status: 0, stdout: "{", stderr: "" });
  expect(piped("> /dev/full")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^nldoc: error: cannot write .*\n$/),
  });
});

test("applies the filters", async () => {
  const cwd = folderWith({ "m.lsp": "(define (A:f) 1)\n\n;; @syntax (B:f)\n;; Told.\n(define (B:f) 1)\n" });
  expect(await namesIn({ cwd, includeContext: ["A"] })).toEqual(["A:f"]);
  expect(await namesIn({ cwd, excludeContext: ["A"] })).toEqual(["B:f"]);
  expect(await namesIn({ cwd, externalOnly: true })).toEqual(["B:f"]);
});

test("reads .lsp files in another dialect, and comments in another markup", async () => {
  const cwd = folderWith({ "m.lsp": '(defun f (x) "Is **bold**." x)\n' });
  expect((await siteOf({ cwd, dialect: "common-lisp", markup: "markdown" }))["m.lsp.html"]).toContain(
    "<strong>bold</strong>",
  );
});

test("links to built-ins, to another project, and to a forge", async () => {
  const cwd = folderWith({
    "other/geo.lsp": moduleText("area"),
    "mine/m.lsp": moduleText("m", "See 'area' and 'append'."),
  });
  await build({ cwd, inputs: ["other"], format: "index", output: "other.json" });
  const links = {
    linkIndex: ["other.json=https://example.org/geo/"],
    remoteRoot: "https://example.org/src",
    localRoot: ".",
  };
  const page = (await siteOf({ cwd, inputs: ["mine"], ...links }))["m.lsp.html"];
  expect(page).toContain('href="https://example.org/geo/geo.lsp.html#_area"');
  expect(page).toContain('href="http://www.newlisp.org/downloads/newlisp_manual.html#append"');
  expect(page).toContain('href="https://example.org/src/mine/m.lsp#L5"');
});

testWith(NEWLISP_DOCS)("puts the manual beside the pages, and links built-ins to it", async () => {
  const cwd = folderWith({ "m.lsp": moduleText("m", "See 'append'.") });
  const site = await siteOf({ cwd, manual: join(NEWLISP_DOCS, "newlisp_manual.html") });
  expect(site["m.lsp.html"]).toContain('href="newlisp_manual.html#append"');
  expect(site["newlisp_manual.html"]).toContain('id="append"');
});

test("hands a user's theme, styles, scripts, fonts and images to the site", async () => {
  const cwd = folderWith({
    "m.lsp": moduleText("m"),
    "README.md": "![A plot](plot.png)\n",
    "plot.png": "image",
    "look/theme.css": "own theme",
    "a/x.css": "first",
    "b/x.css": "second",
    "x.js": "script",
    "x.woff2": "font",
  });
  const site = await siteOf({ cwd, theme: "look", css: ["a/x.css", "b/x.css"], js: ["x.js"], font: ["x.woff2"] });
  expect(site).toMatchObject({
    "plot.png": "image",
    "custom/x.css": "first",
    "custom/2/x.css": "second",
    "custom/x.woff2": "font",
  });
  expect(Object.values(site)).toContain("own theme");
  expect(site["m.lsp.html"]).toContain('src="custom/x.js"');
});

test("takes templates from a theme, and from --templates before those", async () => {
  const cwd = folderWith({
    "m.lsp": moduleText("m"),
    "look/footer.hbs": "<i>theme</i>",
    "own/footer.hbs": "<i>own</i>",
  });
  expect((await siteOf({ cwd, theme: "look" }))["m.lsp.html"]).toContain("<i>theme</i>");
  expect((await siteOf({ cwd, theme: "look", templates: "own" }))["m.lsp.html"]).toContain("<i>own</i>");
});

test("evaluates nothing under --no-load, and has effects only under --trust", async () => {
  const cwd = folderWith({ "m.lsp": '(set (sym "made") (fn (x) x))\n(write-file "effect" "x")\n' });
  expect(await namesIn({ cwd, load: false })).toEqual([]);
  const args = ["build", "-f", "index", "-o", "-"];
  expect(nldoc(args, { cwd })).toMatchObject({ stdout: expect.stringContaining("(made x)"), stderr: "" });
  expect(nldoc([...args, "--verbose"], { cwd }).stderr).toMatch(/^m\.lsp:2:1: note: /);
  expect(filesIn(cwd)).not.toHaveProperty("effect");
  nldoc([...args, "--trust"], { cwd });
  expect(filesIn(cwd)).toHaveProperty("effect");
});

test("a flag sets the sandbox's budget", async () => {
  const cwd = folderWith({ "m.lsp": '(begin (dotimes (i 200000) i) (set (sym "late") (fn () 1)))' });
  expect(await namesIn({ cwd })).toEqual(["late"]);
  expect(await namesIn({ cwd, stepsPerForm: 100 })).toEqual([]);
});

test("the library names the nearest right option", async () => {
  await expect(build({ titel: "x" })).rejects.toThrow('unknown option "titel". Did you mean "title"?');
});

test("an included context that has no names gets a warning", () => {
  const cwd = folderWith({ "m.lsp": "(define (Geo:area w) w)" });
  const warningsFor = (name) => nldoc(["build", "--include-context", name], { cwd }).stderr;
  expect(warningsFor("Goe")).toContain("warning: the included context Goe has no names");
  expect(warningsFor("Geo")).not.toContain("warning:");
});
