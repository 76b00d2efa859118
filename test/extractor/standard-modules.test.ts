// The modules that come with newLISP, compared with what newlispdoc makes of them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { decodeEntities } from "../../extractor/markup/newlispdoc/entities.js";
import { extractFile } from "../../extractor/newlisp/index.js";
import { decodeText } from "../../model/decoding.js";
import { entriesOfPage, proseOfEntry } from "../../model/entries.js";
import { folderWith, run } from "../support/commands.js";
import { NEWLISP_MODULES, testWith } from "../support/programs.js";

/** What newlispdoc's own frame and labels say. */
const FRAME =
  /^[^]*?Module:|<br\/><br\/><center>- &part;[^]*|<b>(?:parameter|return|Version|Example): ?<\/b>|syntax: /g;

function extractAll() {
  return readdirSync(NEWLISP_MODULES).map((file) => {
    const text = decodeText(readFileSync(join(NEWLISP_MODULES, file)));
    return { file, ...extractFile({ file, text }, { load: { root: NEWLISP_MODULES } }) };
  });
}

const wordsIn = (text) => text.match(/[\p{L}\p{N}]+/gu) ?? [];
const spaced = (node) => node.value ?? node.children.map(spaced).join(" ");

/** The words of the documentation, without the source. */
function wordsOfPage(page) {
  const [{ name, description, versions, facts, body }] = page.modules;
  const entries = entriesOfPage(page).map(({ entry }) => entry);
  const trees = [description, ...versions, ...facts.map(({ value }) => value), ...body.map(({ prose }) => prose)];
  const texts = [
    name,
    ...body.map(({ title }) => title),
    ...[...facts, ...entries.flatMap((entry) => entry.facts)].map(({ label }) => label),
    ...entries.flatMap(({ syntax, params }) => [...syntax, ...params.map((param) => param.name)]),
    ...[...trees, ...entries.flatMap(proseOfEntry)].filter(Boolean).map(spaced),
  ];
  return new Set(wordsIn(texts.join(" ")));
}

testWith("newlispdoc", NEWLISP_MODULES)("every anchor and word of newlispdoc's pages is in the model", () => {
  const extractions = extractAll();
  const cwd = folderWith();
  run("newlispdoc", ["-s", "-d", ...extractions.map(({ file }) => join(NEWLISP_MODULES, file))], { cwd });
  let anchorCount = 0;
  const missing = extractions.flatMap(({ file, page }) => {
    const theirs = readFileSync(join(cwd, `${file}.html`), "utf8");
    const anchors = [...theirs.matchAll(/<a name="(.*?)">/g)].map(([, anchor]) => anchor);
    const ourAnchors = new Set(entriesOfPage(page).flatMap(({ entry }) => entry.anchors));
    const words = new Set(wordsIn(decodeEntities(theirs.replace(FRAME, " ").replace(/<\/?[a-z][^<>]*>/g, " "))));
    const ourWords = wordsOfPage(page);
    anchorCount += anchors.length;
    const lost = [
      ...anchors.filter((anchor) => !ourAnchors.has(anchor)),
      // newlispdoc shows a misspelt @params as a custom tag.
      ...[...words].filter((word) => !ourWords.has(word) && word !== "Params"),
    ];
    return lost.length > 0 ? `${file}: ${lost.join(" ")}` : [];
  });
  expect(missing).toEqual([]);
  expect(anchorCount).toBe(219);
});

testWith(NEWLISP_MODULES)("the only warnings are about true faults", () => {
  const warnings = extractAll().flatMap(({ diagnostics }) =>
    diagnostics.filter(({ severity }) => severity === "warning"),
  );
  expect(warnings.map(({ file, line, code }) => `${file}:${line} ${code}`)).toEqual([
    "gsl.lsp:51 unknown-tag",
    "gsl.lsp:89 unknown-tag",
    "gsl.lsp:141 undefined-name",
    "gsl.lsp:143 unknown-tag",
    "odbc.lsp:284 undefined-name",
    "plot.lsp:121 load-failed",
    "postgres.lsp:626 undefined-name",
    "xmlrpc-client.lsp:50 undefined-name",
  ]);
});
