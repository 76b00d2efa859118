import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import initSqlJs from "sql.js";
import { expect, test } from "vitest";
import { build } from "../../index.js";
import { folderWith, nldoc, ROOT, run } from "../support/commands.js";
import { NEWLISP_DOCS, testWith } from "../support/programs.js";
import { filesIn } from "../support/projects.js";

/** Debian's command is the jar itself, which not every system can start. */
const EPUBCHECK = "/usr/share/java/epubcheck.jar";
const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

const PROJECT = {
  "README.md":
    "# R&D <tools>\n\n![A dot](docs/a%20dot.jpg) ![Lost](lost.png) See `Geo:empty?` and [more](docs/odd.html#x).\n",
  "docs/a dot.jpg": PNG,
  "docs/odd.html": `<h1>Odd</h1><b id="x"><p align="center">block in bold</p></b><ul>loose<ul><li>deep</ul></ul><li>stray</li>
<dl><dd>no term</dd></dl><dl><dt><h2>heading in a term</h2></dt><dd>d</dd></dl><details><p>no summary</p></details>
<table width="50%"><tfoot><tr><td colspan="0">foot</tr></tfoot><thead><tr><th>head</tr></thead></table><p lang="?">\x01 <ruby>a</ruby>
<a href="http://example.com/a b|c#d#e">spaces</a> <a href="http://my_host/">host</a> <a href="nowhere.html">gone</a> <a href="mailto:">mail</a>`,
  "geo.lsp": `;; @module Geo
(context 'Geo)
;; @syntax (Geo:empty? <shape>)
;; @example
;; (Geo:empty? '()) => true
(define (Geo:empty? shape) (= shape '()))
;; Compares.
(define-macro (Geo:<= a b) a)
;; Half a turn.
(constant 'PI 3.14)
`,
};

async function built(name, folder = folderWith(PROJECT)) {
  const output = join(folderWith(), name);
  await build({ inputs: [folder], output });
  return output;
}

test("a docset's index has typed entries, each with its anchor in the page's table of contents", async () => {
  const docset = await built("Geo.docset");
  const { Database } = await initSqlJs();
  const index = new Database(readFileSync(join(docset, "Contents/Resources/docSet.dsidx")));
  const [{ values }] = index.exec("SELECT name, type, path FROM searchIndex WHERE path LIKE 'geo%'");
  expect(values.toSorted()).toEqual([
    ["Geo", "Module", "geo.lsp.html"],
    ["Geo:<=", "Macro", "geo.lsp.html#Geo_%3C="],
    ["Geo:PI", "Constant", "geo.lsp.html#Geo_PI"],
    ["Geo:empty?", "Function", "geo.lsp.html#Geo_empty?"],
  ]);
  const files = filesIn(join(docset, "Contents"));
  const page = files["Resources/Documents/geo.lsp.html"];
  expect(page.match(/(?<=apple_ref\/cpp\/)[^"]*/g)).toEqual([
    "Function/Geo%3Aempty%3F",
    "Macro/Geo%3A%3C%3D",
    "Constant/Geo%3API",
  ]);
  expect(page).not.toMatch(/<(script|nav|header|footer|button)/);
  expect(Object.keys(files).filter((path) => path.endsWith(".js"))).toEqual([]);
  expect(files["Info.plist"]).toContain("<string>R&amp;D");
});

test("a book has its chapters, contents, index and pictures, and loses no text", async () => {
  const files = unzipSync(readFileSync(await built("geo.epub")));
  const text = (path) => strFromU8(files[`EPUB/${path}`]);
  expect(Object.keys(files)[0]).toBe("mimetype");
  expect(Buffer.from(files["EPUB/pictures/1.png"])).toEqual(PNG);
  const contents = new Map(
    Array.from(text("contents.xhtml").matchAll(/href="(.*?)">(.*?)</g), ([, href, title]) => [title, href]),
  );
  expect([...contents.keys()]).toEqual(
    expect.arrayContaining(["Odd", "Geo", "Geo:empty?", "Geo:&lt;=", "Index of names"]),
  );
  const chapter = (title) => text(contents.get(title).split("#")[0]);
  for (const words of ["block in bold", "loose", "stray", "no term", "no summary", "foot", "host", "gone"]) {
    expect(chapter("Odd")).toContain(words);
  }
  const link = `href="${contents.get("Geo").split("#")[0]}#id-Geo_empty_"`;
  expect(text("chapter-1.xhtml")).toContain(link);
  expect(chapter("Index of names")).toContain(link);
});

test("the commands give the same bytes in another folder and time zone", () => {
  const [first, second] = ["UTC", "Asia/Kolkata"].map((TZ) => {
    const cwd = folderWith(PROJECT);
    for (const format of ["docset", "epub"])
      nldoc(["build", "-f", format, "--title", "Geo", "--no-cache"], { cwd, env: { TZ } });
    return ["geo.epub", "geo.docset/Contents/Resources/docSet.dsidx", ".nldoc-manifest"].map((file) =>
      readFileSync(join(cwd, "site", file)),
    );
  });
  expect(second).toEqual(first);
});

test("a docset is no single file", async () => {
  await expect(build({ inputs: [folderWith(PROJECT)], format: "docset", output: "-" })).rejects.toThrow(
    /-o NAME.docset/,
  );
});

function expectValid(book) {
  // The run is too short for the optimizing compiler to pay.
  const { status, stdout, stderr } = run("java", ["-XX:TieredStopAtLevel=1", "-jar", EPUBCHECK, "--quiet", book]);
  expect({ status, messages: stdout + stderr }).toEqual({ status: 0, messages: "" });
}

testWith("java", EPUBCHECK)("epubcheck passes the examples", async () => {
  expectValid(await built("examples.epub", join(ROOT, "examples")));
});

testWith("java", EPUBCHECK)("epubcheck passes a project with ill-formed HTML", async () => {
  expectValid(await built("odd.epub"));
});

testWith(
  "java",
  EPUBCHECK,
  NEWLISP_DOCS,
)("epubcheck passes the manual", () => {
  const book = join(folderWith(), "manual.epub");
  expect(nldoc(["manual", "-o", book]).status).toBe(0);
  expectValid(book);
});
