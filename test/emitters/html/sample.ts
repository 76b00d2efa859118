// A small model that has one of everything, and ways to read a site.
import rehypeParse from "rehype-parse";
import { unified } from "unified";
import { emitHtml } from "../../../emitters/html/index.js";
import { createEntry, createModule } from "../../../model/entries.js";
import { codeBlock, element, elementsOf, prose, text, textOf } from "../../../model/prose.js";
import { isAbsoluteUrl, targetOf } from "../../../model/urls.js";

export const el = (tag, properties, ...children) =>
  element(
    tag,
    children.map((child) => (typeof child === "string" ? text(child) : child)),
    properties,
  );
export const p = (...children) => el("p", {}, ...children);
export const code = (value) => el("code", {}, value);
export const words = (value) => prose([text(value)]);
export const proseBlock = (...nodes) => ({ type: "prose", prose: prose(nodes) });
export const heading = (title, depth = 2, anchors = [title]) => ({ type: "heading", depth, title, anchors });
export const block = (...entries) => ({ type: "entries", entries });

export function entry(name, description = [], fields = {}) {
  const context = /^(.+):/.exec(name)?.[1];
  return createEntry({
    name,
    kind: "function",
    context,
    anchors: [context ? name.replace(":", "_") : `_${name}`],
    documented: description.length > 0,
    syntax: [`(${name} x)`],
    description: prose(description),
    source: { file: "", line: 1 },
    ...fields,
  });
}

export function page(path, body, fields = {}, moduleFields = {}) {
  for (const each of body.flatMap((part) => part.entries ?? [])) each.source.file = path;
  const modules = [createModule({ name: path.replace(/.*\//, ""), body, ...moduleFields })];
  return { kind: "module", path, file: path, language: "newlisp", modules, ...fields };
}

export function documentation(pages, project = {}, collections = []) {
  return { format: 1, project: { title: "Shapes", facts: [], ...project }, pages, collections };
}

const GEO_SOURCE = `(context 'Geo)
(define (area w h) (* w h)) ; a <b> comment
(define (a->b area) (list area "two
lines"))
(define (twice) (area 2 1))
(context MAIN)
(define (atom? x) (Geo:area x area))
`;

export const DOT = { path: "docs/dot.svg", content: '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>' };

export function sample() {
  const at = (line) => ({ source: { file: "", line } });
  const example = codeBlock({ code: '(+ 1 (Geo:area 2 3)) ; "seven"\n', example: true });
  const area = entry("Geo:area", [p("Measures a rectangle, unlike ", code("a->b"), "."), example], {
    ...at(2),
    anchors: ["Geo_area", "_area"],
    params: [{ name: "w", text: words("The width.") }],
    returns: words("The surface."),
    flags: ["deprecated"],
  });
  const geo = page(
    "lib/geo.lsp",
    [
      proseBlock(el("h4", {}, "Setting up"), p("Load it first.")),
      heading("Functions"),
      block(area),
      block(entry("Geo:a->b", [p("Walks from one point to another.")], at(3))),
      block(entry("atom?", [p("Tells whether a shape is indivisible.")], at(7))),
      { type: "undocumented", entries: [entry("Geo:twice", [], at(5))] },
    ],
    { source: GEO_SOURCE },
    {
      context: "Geo",
      description: words("Plane geometry"),
      versions: [words("1.9 first"), words("1.10 faster")],
      facts: [{ label: "Origin", value: words("the attic") }],
    },
  );
  const levels = ["log-info", "log-warn"].map((name) => entry(name, [p("Writes a line.")]));
  const log = page("log.lsp", [heading("Functions"), block(...levels)], { source: "(define (log-info))\n" });
  const guide = (path, name, ...body) => page(path, body, { kind: "guide", file: `${path}.md` }, { name });
  const table = el("table", {}, el("tbody", {}, el("tr", {}, el("th", {}, "Unit"), el("td", {}, "cell"))));
  return documentation(
    [
      guide("index", "Welcome", proseBlock(p("See the ", el("a", { href: "docs/tour.html#Functions" }, "tour"), "."))),
      guide(
        "docs/tour",
        "A tour",
        heading("Functions"),
        proseBlock(
          p("Call ", code("Geo:area"), " for parallelograms. ", el("img", { src: "dot.svg", alt: "A dot" })),
          p(el("img", { src: "https://badges.example/ok.svg", alt: "Passing" })),
          table,
        ),
      ),
      geo,
      log,
    ],
    { facts: [{ label: "Licence", value: words("MIT") }] },
    [{ title: "More shapes", url: "https://shapes.example/", description: "Solids" }],
  );
}

/** The files of a site, by path. */
export function build(model = sample(), options = {}) {
  const files = [...emitHtml(model, { sourcePages: true, images: [DOT], ...options })];
  return Object.fromEntries(files.map(({ path, content }) => [path, content]));
}

const parser = unified().use(rehypeParse);

/** The elements of a page, or those with one tag. */
export function elementsIn(html, tag?) {
  return elementsOf(parser.parse(html)).filter(({ tagName }) => tag === undefined || tagName === tag);
}

/** Each link as `text → href`. */
export function linksIn(html) {
  return elementsIn(html, "a").map((link) => `${textOf(link)} → ${link.properties.href}`);
}

export const mainOf = (html) => html.slice(html.indexOf("<main"), html.indexOf("</main>"));

/** Links that lead nowhere, and ids that a page has twice. */
export function linkFaults(files) {
  const pages = Object.keys(files).filter((path) => path.endsWith(".html"));
  const elements = new Map(pages.map((path) => [path, elementsIn(files[path])]));
  const faults = [];
  const ids = new Map(pages.map((path) => [path, new Set()]));
  for (const [path, all] of elements) {
    for (const { id } of all.map(({ properties }) => properties).filter(({ id }) => id !== undefined)) {
      if (ids.get(path).has(id)) faults.push(`${path} repeats ${id}`);
      ids.get(path).add(id);
    }
  }
  for (const [path, all] of elements) {
    for (const url of all.map(({ properties }) => properties.href ?? properties.src)) {
      if (url === undefined || isAbsoluteUrl(url)) continue;
      const { file, anchor } = targetOf(path, url) ?? {};
      if (!Object.hasOwn(files, file) || (anchor && !ids.get(file).has(anchor))) faults.push(`${path} links to ${url}`);
    }
  }
  return faults;
}
