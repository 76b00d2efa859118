// Extracts small files in this process, and shows the result in forms that are easy to compare.
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { expect } from "vitest";
import { extractFile } from "../../extractor/newlisp/index.js";
import { formatDiagnostic } from "../../model/diagnostics.js";
import { entriesOfPage } from "../../model/entries.js";
import { examplesOf, oneLine, plainText, summaryOf } from "../../model/prose.js";
import { folderWith } from "../support/commands.js";

export const lines = (...all) => `${all.join("\n")}\n`;
export const inModule = (...all) => lines(";; @module m", "", ...all);

const writer = unified().use(rehypeStringify, { characterReferences: { useNamedReferences: true } });

/** Without the line numbers. */
export const html = (tree) => writer.stringify(tree).replace(/ data-line="\d+"/g, "");

/** Extracts `text` as m.lsp without loading it. */
export function read(text, options = {}) {
  const extraction = extractFile({ file: "m.lsp", text }, options);
  const placed = extraction.page ? entriesOfPage(extraction.page) : [];
  const shown = (severity) => extraction.diagnostics.filter((each) => each.severity === severity).map(formatDiagnostic);
  return {
    ...extraction,
    module: extraction.page?.modules[0],
    names: placed.map(({ entry }) => entry.name),
    entries: Object.fromEntries(placed.map(({ entry, module }) => [entry.name, flatten(entry, module)])),
    outline: extraction.page?.modules.flatMap(({ body }) => body.map(outlineOf)),
    warnings: shown("warning"),
    notes: shown("note"),
  };
}

/** Extracts and loads `text` as m.lsp, in a project that also holds `files`. */
export function load(text, { files = {}, ...options } = {}) {
  const inProject = Object.entries({ "m.lsp": text, ...files }).map(([name, content]) => [`project/${name}`, content]);
  const root = `${folderWith(Object.fromEntries(inProject))}/project`;
  return { root, ...read(text, { load: { root, ...options } }) };
}

/** `result`, once it is known to have no warning. */
export function quiet(result) {
  expect(result.warnings).toEqual([]);
  return result;
}

function flatten(entry, module) {
  return {
    ...entry,
    module: module.name,
    line: entry.source.line,
    text: plainText(entry.description),
    html: html(entry.description),
    summary: summaryOf(entry.description),
    params: entry.params.map(({ name, text }) => [name, oneLine(text)]),
    returns: entry.returns && oneLine(entry.returns),
    examples: examplesOf(entry.description),
    facts: factsOf(entry),
  };
}

export const factsOf = ({ facts }) => facts.map(({ label, value }) => `${label}: ${oneLine(value)}`);

function outlineOf(block) {
  if (block.type === "heading") return `${"#".repeat(block.depth)} ${block.title}`;
  if (block.type === "prose") return oneLine(block.prose);
  const names = block.entries.map(({ name }) => name);
  return block.type === "entries" ? names : { undocumented: names };
}
