import { symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { entriesOf, extract } from "../../index.js";
import { folderWith } from "../support/commands.js";
import { codesOf, moduleText } from "../support/projects.js";

const projectOf = (...paths) => folderWith(Object.fromEntries(paths.map((path) => [path, "(define (f) 1)\n"])));

async function pagesIn(cwd, options = {}) {
  const project = await extract({ cwd, load: false, ...options });
  expect(project.diagnostics).toEqual([]);
  return project.documentation.pages.map(({ path }) => path);
}

test("finds sources in any case, and leaves out node_modules, dot-folders and the output folder", async () => {
  const cwd = projectOf("b.lsp", "A.LSP", "my lib/c.lsp", "x.c", "node_modules/n.lsp", ".cache/d.lsp", "out/e.lsp");
  expect(await pagesIn(cwd, { output: "out" })).toEqual(["A.LSP", "b.lsp", "my lib/c.lsp"]);
});

test("follows .gitignore files as git does, unless a path is named", async () => {
  const cwd = folderWith({
    ".git/HEAD": "",
    ".gitignore": "\ufeffvendor/\r\n*.gen.lsp\r\n/top.lsp\r\n",
    "lib/.gitignore": "!kept.gen.lsp\n",
    ...Object.fromEntries(
      ["top", "lib/top", "lib/a.gen", "lib/kept.gen", "vendor/v"].map((name) => [`${name}.lsp`, ""]),
    ),
  });
  expect(await pagesIn(cwd)).toEqual(["lib/kept.gen.lsp", "lib/top.lsp"]);
  expect(await pagesIn(join(cwd, "lib"))).toEqual(["kept.gen.lsp", "top.lsp"]);
  expect(await pagesIn(cwd, { inputs: ["vendor", "top.lsp"] })).toEqual(["vendor/v.lsp", "top.lsp"]);
  expect(await pagesIn(cwd, { exclude: ["kept*"] })).toEqual(["lib/top.lsp"]);
});

test("a ! in a nested .gitignore brings a folder back, and .git/info/exclude counts", async () => {
  const cwd = folderWith({
    ".git/info/exclude": "scratch.lsp\n",
    ".gitignore": "build/\n*.gen.lsp\n",
    "lib/.gitignore": "!build/\n",
    ...Object.fromEntries(
      ["scratch", "build/a", "lib/build/b", "lib/build/c.gen", "lib/build/scratch"].map((name) => [`${name}.lsp`, ""]),
    ),
  });
  expect(await pagesIn(cwd)).toEqual(["lib/build/b.lsp"]);
  expect(await pagesIn(cwd, { inputs: ["lib/build"] })).toEqual(["b.lsp"]);
});

test("finds .nl files, and any file whose first line runs newlisp", async () => {
  const cwd = folderWith({
    "a.nl": "",
    "b.cgi": "#!/usr/bin/newlisp -s 1000\r\n",
    "b.cgi~": "#!/usr/bin/newlisp\n",
    index: Buffer.from("\ufeff#!/usr/bin/env newlisp\n", "utf16le"),
    "other.cgi": "#!/home/newlisp/bin/perl\n# newlisp\n",
    tool: "#!/usr/bin/newlispdoc\n",
  });
  expect(await pagesIn(cwd)).toEqual(["a.nl", "b.cgi", "index.lsp"]);
  const { pages } = (await extract({ cwd, dialect: "scheme" })).documentation;
  expect(pages.map(({ language }) => language)).toEqual(["newlisp", "newlisp", "newlisp"]);
});

test("tells newLISP in a .lisp file from its text, unless a dialect is named", async () => {
  const cwd = folderWith({ "lib.lisp": "(context 'Lib)\n(define (f x) (println x))\n" });
  const languageWith = async (options) => (await extract({ cwd, ...options })).documentation.pages[0].language;
  expect([await languageWith({}), await languageWith({ dialect: "scheme" })]).toEqual(["newlisp", "scheme"]);
});

test("expands globs, also below a folder whose name looks like one", async () => {
  const cwd = join(projectOf("[1]/a.lsp", "[1]/lib/B.LSP", "[1]/lib/c.nl", "[1]/lib/deep/d.lsp"), "[1]");
  expect(await pagesIn(cwd, { inputs: ["**/*.lsp"] })).toEqual(["a.lsp", "lib/B.LSP", "lib/deep/d.lsp"]);
  expect(await pagesIn(cwd, { inputs: ["lib/*"] })).toEqual(["B.LSP", "c.nl", "deep/d.lsp"]);
  expect(await pagesIn(cwd, { inputs: ["lib/*.nl"] })).toEqual(["c.nl"]);
  await expect(extract({ cwd, inputs: ["*.scm"] })).rejects.toThrow(/nothing matches .*\*\.scm/);
});

test("takes each file once, through loops of links too", async () => {
  const cwd = projectOf("lib/a.lsp");
  symlinkSync("..", join(cwd, "lib/up"));
  symlinkSync("lib", join(cwd, "alias"));
  symlinkSync("self", join(cwd, "self"));
  expect(await pagesIn(cwd, { inputs: [".", "lib/a.lsp"] })).toEqual(["lib/a.lsp"]);
});

test("does not publish what a link reaches outside the project or in a dot-folder", async () => {
  const cwd = join(projectOf("secret", "project/a.lsp", "project/.git/config"), "project");
  symlinkSync("../secret", join(cwd, "b.lsp"));
  symlinkSync(".git/config", join(cwd, "README.md"));
  const project = await extract({ cwd });
  expect(project.documentation.pages.map(({ file }) => file)).toEqual(["a.lsp"]);
  expect(codesOf(project)).toEqual(["b.lsp link-not-followed", "README.md link-not-followed"]);
});

test("warns of a binary file, a huge one and a broken link, and documents the rest", async () => {
  const cwd = folderWith({ "a.lsp": Buffer.alloc(100), "b.lsp": "", "d.lsp": moduleText("d") });
  truncateSync(join(cwd, "b.lsp"), 33 << 20);
  symlinkSync("gone.lsp", join(cwd, "c.lsp"));
  const project = await extract({ cwd });
  expect(project.documentation.pages.map(({ file }) => file)).toEqual(["d.lsp"]);
  expect(codesOf(project)).toEqual(["a.lsp binary-file", "b.lsp file-too-large", "c.lsp unreadable-file"]);
});

test("takes the README and docs/ from the project above a folder of sources", async () => {
  const cwd = folderWith({
    "README.md": "# Geometry\n\n![A plot](docs/plot.png)\n",
    "docs/start.md": "# Start\n",
    "docs/plot.png": "png",
    "docs/old/index.html": "<p>by newlispdoc",
    "docs/old/geo.lsp.html": "<p>by newlispdoc",
    "NEWS.md": "# News\n",
    "src/geo.lsp": moduleText("geo"),
  });
  const { documentation, images } = await extract({ cwd, inputs: ["src"], staticFile: ["NEWS.md"] });
  expect(documentation.project.title).toBe("Geometry");
  expect(documentation.pages.map(({ file, path }) => `${file} ${path}`)).toEqual([
    "README.md index",
    "docs/start.md docs/start",
    "NEWS.md NEWS",
    "src/geo.lsp geo.lsp",
  ]);
  expect(images.map(({ path }) => path)).toEqual(["docs/plot.png"]);
  expect(await pagesIn(cwd, { inputs: ["src/geo.lsp"] })).toEqual(["geo.lsp"]);
});

test("unrelated folders get pages under their own names, and the sandbox reads nothing between them", async () => {
  const probe = (file) => `(set (sym (string "saw-" (read-file "${file}"))) (fn () 1))`;
  const top = folderWith({ secret: "secret", "me/app/lib/a.lsp": "", "share/modules/note": "note" });
  writeFileSync(join(top, "share/modules/b.lsp"), probe(join(top, "secret")) + probe(join(top, "share/modules/note")));
  const { documentation } = await extract({ cwd: join(top, "me/app"), inputs: ["lib", join(top, "share/modules")] });
  expect(documentation.pages.map(({ path }) => path)).toEqual(["lib/a.lsp", "modules/b.lsp"]);
  expect(entriesOf(documentation).map(({ entry }) => entry.name)).toEqual(["saw-nil", "saw-note"]);
});

test("refuses a project without sources, and a path that does not exist", async () => {
  const cwd = folderWith({ "README.md": "# Empty\n" });
  await expect(extract({ cwd })).rejects.toThrow(/found nothing to document.*nldoc build lib/);
  await expect(extract({ cwd, inputs: ["lost.lsp"] })).rejects.toThrow(/lost\.lsp: no such file or folder/);
});
