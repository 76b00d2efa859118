import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { readManual } from "../../manual/index.js";
import { entriesOfPage } from "../../model/entries.js";
import { NEWLISP_DOCS } from "../support/programs.js";

export const INSTALLED_MANUAL = `${NEWLISP_DOCS}/newlisp_manual.html`;

export function read(source, file = "m.html") {
  const manual = readManual(typeof source === "string" ? Buffer.from(source) : source, file);
  const entries = new Map(entriesOfPage(manual.page).map(({ entry }) => [entry.name, entry]));
  return { ...manual, module: manual.page.modules[0], entries };
}

/** Prose as HTML, without its line numbers. */
export function htmlOf(prose) {
  return unified()
    .use(rehypeStringify)
    .stringify(prose)
    .replace(/ data-line="\d+"/g, "");
}

/** All the prose of a module, in order. */
export function proseOf(module) {
  return module.body.flatMap((block) => block.prose ?? block.entries?.[0].description ?? []);
}

export function cleaned(source, file?) {
  return proseOf(read(source, file).module).map(htmlOf).join("");
}

/** An entry in the markup of the newest edition. */
export function entry(name, patterns, body = "<p>Does it.</p>") {
  const syntax = patterns.map((pattern) => `syntax: ${pattern}`).join("<br/>\n");
  return `<a name="${name}"></a>\n<h2><span class="function">${name}</span></h2>\n<h4>${syntax}</h4>\n${body}\n`;
}
