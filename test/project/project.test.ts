import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, nldoc } from "../support/commands.js";
import { filesIn, moduleText } from "../support/projects.js";

function siteOf(files, ...args) {
  const cwd = folderWith(files);
  expect(nldoc(args, { cwd }).stderr).toMatch(/^Documented .* 0 warnings/);
  return filesIn(join(cwd, "site"));
}

test("a style sheet takes its images along, in any encoding, and nothing private", () => {
  const css = '\ufeffa { content: "é"; background: url(../img/a.svg?v=1#b), url(../.git/b.svg), url(../m.lsp) }';
  const files = {
    "m.lsp": moduleText("m"),
    "look/x.css": Buffer.from(css, "utf16le"),
    "img/a.svg": "<svg/>",
    ".git/b.svg": "",
  };
  const site = siteOf(files, "build", "--css", "look/x.css");
  expect(Object.keys(site).filter((path) => path.startsWith("custom"))).toEqual(["custom/a.svg", "custom/x.css"]);
  expect(site["custom/x.css"]).toContain('"é"; background: url("a.svg#b"), url(../.git/b.svg)');
  const { "one.html": page } = siteOf(files, "build", "--css", "look/x.css", "-o", "site/one.html");
  expect(page).toContain('"é"; background: url("data:image/svg+xml;base64,');
});

test("numbered guides are in the order of their numbers", () => {
  const site = siteOf({ "m.lsp": moduleText("m"), "docs/10-b.md": "# Tenth", "docs/2-a.md": "# Second" }, "build");
  expect(site["m.lsp.html"]).toMatch(/Second[^]*Tenth/);
});

test("a Common Lisp file that a filter empties gets no page", () => {
  const files = {
    "a.lisp": "(defpackage p (:export f)) (in-package p) (defun f ())",
    "b.lisp": "(in-package p) (defun g ())",
  };
  const pagesOf = (...flags) =>
    Object.keys(siteOf(files, "build", ...flags)).filter((path) => path.endsWith("lisp.html"));
  expect(pagesOf()).toEqual(["a.lisp.html", "b.lisp.html"]);
  expect(pagesOf("--external-only")).toEqual(["a.lisp.html"]);
});

test("the front page of a converted page lists its chapters and their sections", () => {
  const page = "<html><title>T</title><body><h2>One</h2><h3>A</h3><p>a</p><h3>B</h3><p>b</p></body></html>";
  expect(siteOf({ "t.html": page }, "manual", "t.html")["index.html"]).toMatch(/Chapters[^]*t\.html#one[^]*t\.html#b/);
});

test.each([
  [["-o", "site/a.md"], "a.md", /^# m\n/],
  [["-o", "site/a.md", "-f", "html"], "a.md", /^<!DOCTYPE/],
  [["-o", "site/a.md/"], "a.md/index.html", /^<!DOCTYPE/],
])("the name of a file suggests its format: %j", (flags, file, start) => {
  expect(siteOf({ "m.lsp": moduleText("m") }, "build", ...flags)[file]).toMatch(start);
});

test("the sidebar does not repeat a file's folders in its name", () => {
  const site = siteOf({ "m.lsp": moduleText("m"), "lib/h.lsp": "(define (h) 1)" }, "build");
  expect(site["m.lsp.html"]).toContain('href="lib/h.lsp.html">h.lsp<');
});
