// nldoc source
import type { Topic } from "../../help/topic.js";
import { decodeText } from "../../model/decoding.js";
import { withoutControls } from "../../model/diagnostics.js";
import { onlyName, print, withRequest } from "../help/arguments.js";
import { Library } from "../help/library.js";
import { shownPath } from "../paths.js";
import { readNamedFile } from "../reading.js";

export function run(args: string[]): Promise<number> {
  return withRequest("source", new Map(), args, async (request) => {
    const library = new Library();
    const [topic] = await library.find(onlyName(request));
    if (!topic) return 1;
    // A project may replace a built-in.
    const [defined] = await library.named(topic.entry.name, ({ entry }) => entry.definition !== undefined);
    return print(withoutControls(`${linesOf(defined ?? topic).join("\n")}\n`));
  });
}

/** What is not the source itself is a comment, so that the output can be loaded. */
function linesOf({ entry, path }: Topic): string[] {
  const { name, kind, syntax, source, definition } = entry;
  const patterns = syntax.map((pattern) => `;   ${pattern}`);
  if (kind === "builtin" || path === undefined)
    return [`; ${name} is built in, and has no source in newLISP.`, ...patterns];
  const place = `; ${shownPath(path)}:${source.line}`;
  const isWholeFile = !definition && /^(module|context)$/.test(kind);
  if (!definition && !isWholeFile)
    return [place, `; ${name} is documented there, but no definition was found.`, ...patterns];
  const lines = decodeText(readNamedFile(path)).trimEnd().split("\n");
  return [place, ...lines.slice(source.line - 1, definition?.endLine)];
}
