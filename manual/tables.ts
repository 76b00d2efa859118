// What the manual's tables say: its groups of functions and its error codes.
import type { Element } from "hast";
import type { Block, ErrorTable, HeadingBlock, NameGroup, Prose } from "../model/documentation.js";
import { codeBlocksOf, elementsOf, textOf } from "../model/prose.js";
import type { EntryLinks } from "./entries.js";
import { collapseSpaces } from "./markup.js";

interface Chapter {
  heading: HeadingBlock;
  parent: HeadingBlock | undefined;
  prose: Prose;
}

/**
 * A group is a section whose table lists entries. Other chapters have such a table too, and titles are translated,
 * so the groups are those of the chapter that has the most.
 */
export function groupsOf(body: Block[], links: EntryLinks): NameGroup[] {
  const byParent = new Map<HeadingBlock | undefined, NameGroup[]>();
  for (const { heading, parent, prose } of chaptersOf(body)) {
    const firstCells = rowsOf(prose).flatMap((cells) => cells.slice(0, 1));
    const listed = firstCells.map((cell) => links.namesIn(cell)).filter((names) => names.length > 0);
    if (listed.length * 2 <= firstCells.length) continue;
    if (!byParent.has(parent)) byParent.set(parent, []);
    byParent.get(parent)!.push({ title: heading.title, names: [...new Set(listed.flat())] });
  }
  return [...byParent.values()].reduce((most, groups) => (groups.length >= most.length ? groups : most), []);
}

/** Their columns come in either order, and older editions lay them out in `pre`. */
export function errorTablesOf(body: Block[]): ErrorTable[] {
  return chaptersOf(body).flatMap(({ heading: { title, anchors }, prose }) => {
    if (!/error|エラー/i.test([title, ...anchors].join(" "))) return [];
    const rows = [
      ...rowsOf(prose).map((cells) => cells.map((cell) => collapseSpaces(textOf(cell)))),
      ...codeBlocksOf(prose).flatMap(({ code }) => code.split("\n").map(columnsOf)),
    ].filter((cells) => cells.length > 0);
    const errors = rows.flatMap(errorOf);
    return errors.length * 2 > rows.length ? [{ title, errors }] : [];
  });
}

function errorOf(cells: string[]): ErrorTable["errors"] {
  const number = cells.find((cell) => /^\d{1,9}$/.test(cell));
  const text = cells.find((cell) => cell !== number);
  return number === undefined || text === undefined ? [] : [{ number: Number(number), text }];
}

/** Parts a line into its number, at either end, and the rest. */
function columnsOf(line: string): string[] {
  const words = line.match(/\S+/g) ?? [];
  if (words.length < 2) return words;
  const cut = /^\d+$/.test(words.at(-1)!) ? -1 : 1;
  return [words.slice(0, cut).join(" "), words.slice(cut).join(" ")];
}

/** The data cells of each row that has any. */
function rowsOf(prose: Prose): Element[][] {
  return elementsOf(prose)
    .filter(({ tagName }) => tagName === "tr")
    .map((row) => row.children.filter((cell): cell is Element => cell.type === "element" && cell.tagName === "td"))
    .filter((cells) => cells.length > 0);
}

/** The headings that have prose right under them. */
function chaptersOf(body: Block[]): Chapter[] {
  const latest = new Map<number, HeadingBlock>();
  return body.flatMap((heading, index) => {
    if (heading.type !== "heading") return [];
    latest.set(heading.depth, heading);
    const next = body[index + 1];
    return next?.type === "prose" ? [{ heading, parent: latest.get(heading.depth - 1), prose: next.prose }] : [];
  });
}
