// The doc lint of one file.
import { basename } from "node:path";
import { lint } from "../../../checks/lint/index.js";
import type { Diagnostic } from "../../../model/diagnostics.js";
import type { Document } from "../document.js";

export function lintSource(source: Document, workspace: Iterable<Document>): Diagnostic[] {
  const { page, project } = source;
  if (!page) return [];
  const mayConcern = concernOf(source);
  const others = [...workspace].filter((other) => other !== source && other.project === project && mayConcern(other));
  const pages = [...others.flatMap((other) => other.page ?? []), page];
  return lint({ pages }, { pages: [page], files: project.otherPages });
}

/** Tells the files that a name or a link in `source` may lead to. Given all of a large project, the lint would delay a hover. */
function concernOf({ text, entries, contexts }: Document): (other: Document) => boolean {
  const related = [
    ...new Set([...entries.values()].flatMap(({ seeAlso, kind }) => (kind === "context" ? [] : seeAlso))),
  ];
  const mayLink = text.includes(".html");
  return (other) => {
    const name = basename(other.page?.path ?? other.path);
    return (
      [...other.contexts].some((context) => contexts.has(context) || text.includes(`${context}:`)) ||
      related.some((each) => other.entries.has(each.replace(/^MAIN:/, ""))) ||
      (mayLink && (text.includes(name) || text.includes(encodeURIComponent(name))))
    );
  };
}
