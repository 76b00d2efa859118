// Small models for the tests of every format.
import { readFileSync } from "node:fs";
import rehypeParse from "rehype-parse";
import { unified } from "unified";
import { loadEmitter } from "../../emitters/formats.js";
import { readManual } from "../../manual/index.js";
import { createEntry, createModule } from "../../model/entries.js";
import { codeBlock, element, prose, text } from "../../model/prose.js";
import { NEWLISP_DOCS } from "../support/programs.js";

export const MANUAL = `${NEWLISP_DOCS}/newlisp_manual.html`;

export const html = (source) => unified().use(rehypeParse, { fragment: true }).parse(source);

export const entry = (name, fields = {}) =>
  createEntry({
    name,
    kind: "function",
    anchors: [name.replace(":", "_")],
    documented: true,
    source: { file: "geo.lsp", line: 3 },
    ...fields,
  });

export const page = (path, body, fields = {}, kind = "module") => ({
  kind,
  path,
  file: path,
  language: "newlisp",
  modules: [createModule({ name: path, body, ...fields })],
});

export const documentation = (...pages) => ({
  format: 1,
  project: { title: "Shapes", facts: [] },
  pages,
  collections: [],
});

export const guide = (source) => documentation(page("guide", [{ type: "prose", prose: html(source) }], {}, "guide"));

export const withEntries = (...entries) =>
  documentation(
    page(
      "m.lsp",
      entries.map((one) => ({ type: "entries", entries: [one] })),
    ),
  );

export const AREA = entry("Geo:area", {
  context: "Geo",
  syntax: ["(Geo:area num-w [num-h])"],
  description: prose([
    ...html("<p>Measures a rectangle. Unlike <code>width</code>, <code>area</code> needs <var>num-w</var>.</p>")
      .children,
    codeBlock({ code: "(Geo:area 2 3) => 6", example: true }),
  ]),
  params: [{ name: "num-w", text: html("The width.") }],
  returns: html("The area."),
  flags: ["deprecated"],
  seeAlso: ["Geo:height"],
});

const side = (name) => entry(name, { syntax: [`(${name} box)`], description: html("<p>Gives one side.</p>") });

/** A guide, and a module in a folder with a full entry, a group and an undocumented name. */
export const LIBRARY = documentation(
  page(
    "index",
    [
      { type: "heading", depth: 2, title: "Start", anchors: ["start"] },
      {
        type: "prose",
        prose: html('<p>Call <code>Geo:area</code>, or read <a href="lib/geo.lsp.html#sides">on sides</a>.</p>'),
      },
    ],
    { name: "Read me" },
    "guide",
  ),
  page(
    "lib/geo.lsp",
    [
      {
        type: "prose",
        prose: html('<p>See <a href="../index.html#start">the start</a> and <a href="#gone">nothing</a>.</p>'),
      },
      { type: "entries", entries: [AREA] },
      { type: "heading", depth: 2, title: "Sides", anchors: ["sides", "start"] },
      { type: "entries", entries: [side("Geo:width"), side("Geo:height")] },
      { type: "undocumented", entries: [entry("Geo:helper", { documented: false, syntax: ["(Geo:helper x)"] })] },
    ],
    {
      name: "geo",
      description: html("Plane geometry"),
      versions: [html("1.9 first"), html("1.10 second")],
      facts: [{ label: "Author", value: html("The project") }],
    },
  ),
);

/** A model that has `words` in every place where a user's text can stand. */
export function saying(words) {
  const said = (tag) => element(tag, [text(words)]);
  const table = element("table", [
    element("tr", [said("td"), element("td", [text(`${words} ${"long ".repeat(20)}`)])]),
  ]);
  const description = prose([said("p"), said("h3"), element("ul", [said("li")]), table, codeBlock({ code: words })]);
  const line = prose([text(words)]);
  const fields = {
    anchors: [words],
    syntax: [words],
    description,
    params: [{ name: words, text: line }],
    returns: line,
    flags: [words],
  };
  const body = [
    { type: "heading", depth: 2, title: words, anchors: [`${words}!`] },
    { type: "entries", entries: [entry(words, fields)] },
    { type: "undocumented", entries: [entry(`${words}2`, { syntax: [words] })] },
    { type: "prose", prose: prose([codeBlock({ code: words })]) },
  ];
  return documentation(page("m.lsp", body, { name: words, description: line, facts: [{ label: words, value: line }] }));
}

/** The files of a format, by path. */
export async function files(format, model, options = {}) {
  const emit = await loadEmitter(format);
  return Object.fromEntries([...emit(model, options)].map(({ path, content }) => [path, content]));
}

export async function single(format, model, options = {}) {
  const [content, ...others] = Object.values(await files(format, model, { ...options, singleFile: true }));
  if (others.length > 0) throw new Error(`${format} wrote ${others.length + 1} files`);
  return content;
}

export function installedManual() {
  const { page: manual, document } = readManual(readFileSync(MANUAL), "newlisp_manual.html");
  return { model: documentation(manual), document };
}
