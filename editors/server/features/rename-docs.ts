// What a rename changes besides the symbol's own occurrences: links to its entry, the guides, and a parameter's tags.
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Range, type TextEdit } from "vscode-languageserver";
import { contextOf, termOf } from "../../../extractor/newlisp/code/forms.js";
import type { Reference } from "../../../extractor/newlisp/references/reference.js";
import { anchorOf } from "../../../extractor/tags/call-patterns.js";
import { looksBinary } from "../../../model/decoding.js";
import { LineMap } from "../../../interpreter/reader/syntax-tree.js";
import { encodeAnchor, pageFile } from "../../../model/urls.js";
import { readOptionalText } from "../../../project/reading.js";
import { rangeIn, type Document } from "../document.js";
import type { OpenProject } from "../projects.js";
import { mentionsInGuide, tagOf } from "../references/doc-text.js";
import { occurrencesOf } from "../references/occurrences.js";
import { spanOf } from "../references/search.js";
import type { FoundSymbol } from "../references/symbols.js";
import { commentAbove } from "./doc-comment.js";
import { isDefiner } from "./target.js";

export interface Edit extends TextEdit {
  uri: string;
}

/** An entry's anchor before and after, and the page that has it. */
interface MovedAnchor {
  document: Document;
  from: string;
  to: string;
}

const LINK = /(?<=^|[\s("'=])([^\s("'=#]{0,500})#([^\s)"'<>]{1,200})/g;

export function anchorEdits(symbol: FoundSymbol, old: string, term: string, documents: readonly Document[]): Edit[] {
  const moved = movedAnchors(symbol, old, term, documents);
  return documents.flatMap((document) => {
    if (!moved.some(({ from }) => document.text.includes(`#${from}`))) return [];
    return document.parsed.tree.comments.flatMap(({ start, text }) =>
      linksIn(text, moved, document).map(({ index, from, to }) => ({
        uri: document.uri,
        range: document.rangeOf({ start: start + index, end: start + index + from.length }),
        newText: to,
      })),
    );
  });
}

export function guideEdits(
  { symbol, origin, documents }: { symbol: FoundSymbol; origin: { term: string }; documents: readonly Document[] },
  term: string,
  { inputs, rootAsNamed }: OpenProject,
): Edit[] {
  const moved = movedAnchors(symbol, origin.term, term, documents);
  return inputs.guides.flatMap((file) => {
    const path = resolve(rootAsNamed, file);
    const text = readOptionalText(path);
    if (!text?.includes(origin.term) || looksBinary(text)) return [];
    const names = occurrencesOf([], mentionsInGuide(text))
      .filter((each) => each.term === origin.term && symbol.match(each, path) === "same")
      .flatMap((each) => each.starts.map((start) => ({ ...spanOf(each, start), newText: term })));
    const links = linksIn(text, moved).map(({ index, from, to }) => ({
      start: index,
      end: index + from.length,
      newText: to,
    }));
    const [uri, lines] = [pathToFileURL(path).href, new LineMap(text)];
    return [...names, ...links].map((edit) => ({ uri, range: rangeIn(lines, edit), newText: edit.newText }));
  });
}

/** A parameter is `<w>` or `<num-w>` in the comment above its function, and may be bare in `@syntax` and `@param`. */
export function parameterEdits({ written, enclosing, extent }: Reference, term: string, document: Document): Edit[] {
  if (enclosing?.enclosing || !isDefiner(enclosing)) return [];
  const old = termOf(written);
  return commentAbove(document, document.rangeOf(extent!).start.line).flatMap(({ line, column, text }) => {
    const tag = tagOf(text);
    return [...text.matchAll(/<[\w?!*-]+>|[^\s()[\]<>]+/g)].flatMap(({ 0: word, index }, count) => {
      const isBare = word === old && (tag === "syntax" ? count > 1 : tag === "param" && count === 1);
      if (!isBare && word.replace(/^<[a-z]+-/, "<") !== `<${old}>` && word !== `<${old}>`) return [];
      const end = column + index + word.length - (isBare ? 0 : 1);
      return { uri: document.uri, range: Range.create(line, end - old.length, line, end), newText: term };
    });
  });
}

/** A context's name is in the anchors of all its members. */
function movedAnchors(
  { members }: FoundSymbol,
  old: string,
  term: string,
  documents: readonly Document[],
): MovedAnchor[] {
  const names = new Set([...members].map(({ entry }) => entry.name));
  const isContext = [...members].some(({ entry }) => entry.kind === "context");
  return documents.flatMap((document) =>
    [...document.entries.keys()].flatMap((name) => {
      const prefix = contextOf(name);
      const inContext = isContext && prefix === old ? `${term}:${termOf(name)}` : name;
      const renamed = names.has(name) ? inContext.slice(0, -old.length) + term : inContext;
      const isOwn = prefix !== undefined || [...members].some(({ file }) => file === document.path);
      if (renamed === name || !isOwn) return [];
      return { document, from: encodeAnchor(anchorOf(name)), to: encodeAnchor(anchorOf(renamed)) };
    }),
  );
}

/** `index` is that of the anchor. A link without a page stays within `own`. */
function linksIn(text: string, moved: readonly MovedAnchor[], own?: Document): (MovedAnchor & { index: number })[] {
  return [...text.matchAll(LINK)].flatMap(({ 1: page = "", 2: anchor, index }) => {
    const leadsTo = ({ page: target, file }: Document): boolean =>
      [basename(file), target && basename(pageFile(target))].includes(basename(page));
    const found = moved.find(
      ({ from, document }) => from === anchor && (page === "" ? document === own : leadsTo(document)),
    );
    return found ? { ...found, index: index + page.length + 1 } : [];
  });
}
