// Sites of the libraries and the manual that are installed.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { textOf } from "../../../model/prose.js";
import { folderWith, nldoc, run } from "../../support/commands.js";
import { NEWLISP_DOCS, NEWLISP_MODULES, testWith } from "../../support/programs.js";
import { elementsIn, linkFaults } from "./sample.js";

const MANUAL = join(NEWLISP_DOCS, "newlisp_manual.html");
const ALEXANDRIA = "/usr/share/common-lisp/source/alexandria";

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => /\.(html|css|js)$/.test(path));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

function siteOf(args, cwd) {
  const out = folderWith();
  expect(nldoc([...args, "-o", out], { cwd }).status).toBe(0);
  return filesIn(out);
}

const anchorsIn = (html) =>
  elementsIn(html).flatMap(
    ({ tagName, properties }) => (tagName === "a" ? properties.name : undefined) ?? properties.id ?? [],
  );
const shownIn = (html) => textOf(elementsIn(html, "body")[0]).toLowerCase();
const wordsIn = (html) => shownIn(html.replace(/<\/(h\d|p|em)>/g, "$& ")).match(/[a-z]{3,}/g);
/** What newlispdoc writes of its own, and the misspelt tag `@params`, which it shows as text. */
const LABELS = new Set(["syntax", "newlisp", "newlispdoc", "params"]);

testWith("newlispdoc", NEWLISP_MODULES)(
  "the standard modules keep newlispdoc's anchors and words, and no link is broken",
  () => {
    const folder = folderWith();
    cpSync(NEWLISP_MODULES, folder, { recursive: true });
    const site = siteOf(["build"], folder);
    expect(linkFaults(site)).toEqual([]);

    run(
      "newlispdoc",
      readdirSync(folder).filter((name) => name.endsWith(".lsp")),
      { cwd: folder },
    );
    const theirs = Object.entries(filesIn(folder)).filter(([path]) => path !== "index.html");
    expect(theirs).toHaveLength(20);
    for (const [path, html] of theirs) {
      expect(anchorsIn(site[path]), path).toEqual(expect.arrayContaining(anchorsIn(html)));
      const ours = shownIn(site[path]);
      expect(
        wordsIn(html).filter((word) => !ours.includes(word) && !LABELS.has(word)),
        path,
      ).toEqual([]);
    }
  },
);

testWith(MANUAL)("the manual keeps every anchor, and no link is broken", () => {
  const site = siteOf(["manual", MANUAL, "-f", "html"], folderWith());
  const kept = new Set(anchorsIn(site["newlisp_manual.html"]));
  expect(anchorsIn(readFileSync(MANUAL, "utf8")).filter((anchor) => !kept.has(anchor))).toEqual([]);
  expect(linkFaults(site)).toEqual([]);
});

testWith(ALEXANDRIA)("a Common Lisp system has no broken link", () => {
  const site = siteOf(["build"], ALEXANDRIA);
  expect(site["index-names.html"]).toContain("<b>if-let</b>");
  expect(linkFaults(site)).toEqual([]);
});
