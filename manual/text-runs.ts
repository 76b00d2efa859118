// rehype-parse makes a token, with a position, of every word and every space, and that takes most of its time. So runs
// of plain text are set aside while it parses. Their line ends stay, which keeps lines true but not columns.
import type { Nodes, Root } from "hast";
import { countLineEnds } from "./markup.js";

const [OPEN, CLOSE] = ["\x0e", "\x0f"];
const STAND_IN = /\x0e(\d+)\n*\x0f/g;
const BETWEEN_TAGS = />[^<>]{10,}(?=<)/g;
/** An entity, or a run. The parser treats white space at the start of a text specially, so a run never starts with it. */
const ENTITY_OR_RUN = /^>|&[#\w]*;?|([^\s&][^&]{8,})/g;

/** The same tree as `parse(html)` gives, but for columns and offsets. */
export function parseQuickly(html: string, parse: (html: string) => Root): Root {
  if (/[\0\r\x0e\x0f]/.test(html)) return parse(html);
  const runs: string[] = [];
  const setAside = (match: string, run?: string): string =>
    run === undefined ? match : `${OPEN}${runs.push(run) - 1}${"\n".repeat(countLineEnds(run))}${CLOSE}`;
  const tree = parse(html.replace(BETWEEN_TAGS, (text) => text.replace(ENTITY_OR_RUN, setAside)));

  let restored = 0;
  const restore = (node: Nodes): void => {
    if ("children" in node) node.children.forEach(restore);
    else if ("value" in node && node.value.includes(OPEN)) {
      node.value = node.value.replace(STAND_IN, (_, index: string) => (restored++, runs[Number(index)] ?? ""));
    }
  };
  restore(tree);
  // What looked like text was something else, such as part of an attribute.
  return restored === runs.length ? tree : parse(html);
}
