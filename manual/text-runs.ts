// rehype-parse makes a token, with a position, of every word and every space, and that takes most of its time. So runs
// of plain text are set aside while it parses. Their line ends stay, which keeps lines true but not columns.
import type { Parents, Root } from "hast";
import { countLineEnds } from "./markup.js";

const [OPEN, CLOSE] = ["\x0e", "\x0f"];
const STAND_IN = /\x0e(\d+)\n*\x0f/g;
/** The parser treats white space at the start of a text specially, so a run never starts with it. */
const RUN = /(>\s*)([^\s<>][^<>]{5,})(?=<)/g;
/** A run may hold these. One with any other entity is left to the parser. */
const ENTITIES = new Map(
  Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', nbsp: "\u00a0", rarr: "→", ndash: "–", mdash: "—" }),
);
const ENTITY = /&(\w+);/g;
const OTHER_ENTITY = new RegExp(`&(?!(?:${[...ENTITIES.keys()].join("|")});)`);
/** In these, an entity may stand for itself. */
const RAW_TEXT = /^(?:iframe|noembed|noframes|plaintext|script|style|xmp)$/;

/** The same tree as `parse(html)` gives, but for columns and offsets. */
export function parseQuickly(html: string, parse: (html: string) => Root): Root {
  if (/[\0\r\x0e\x0f]|<!\[CDATA\[/.test(html)) return parse(html);
  const runs: string[] = [];
  const setAside = (whole: string, before: string, run: string): string =>
    OTHER_ENTITY.test(run) ? whole : `${before}${OPEN}${runs.push(run) - 1}${"\n".repeat(countLineEnds(run))}${CLOSE}`;
  const tree = parse(html.replace(RUN, setAside));
  // What looked like text may have been something else, such as part of an attribute.
  return restoreRuns(tree, runs) === runs.length ? tree : parse(html);
}

/** Returns how many of the runs are back in their places. */
function restoreRuns(parent: Parents, runs: string[]): number {
  let restored = 0;
  for (const node of parent.children) {
    if (node.type === "element") restored += restoreRuns(node, runs);
    if ((node.type !== "text" && node.type !== "comment") || !node.value.includes(OPEN)) continue;
    let value = "";
    let done = 0;
    for (let found; (found = STAND_IN.exec(node.value)); done = STAND_IN.lastIndex) {
      let run = runs[Number(found[1])]!;
      if (node.type === "text" && run.includes("&")) {
        if (parent.type === "element" && RAW_TEXT.test(parent.tagName)) continue;
        run = run.replace(ENTITY, (_, name: string) => ENTITIES.get(name)!);
      }
      value += node.value.slice(done, found.index) + run;
      restored++;
    }
    node.value = value + node.value.slice(done);
  }
  return restored;
}
