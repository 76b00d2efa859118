// nldoc source
import type { Topic } from "../../help/topic.js";
import { LineMap, parseSyntax } from "../../interpreter/reader/syntax-tree.js";
import { decodeText } from "../../model/decoding.js";
import { withoutControls } from "../../model/diagnostics.js";
import { onlyName, print, withRequest } from "../look-up-arguments.js";
import { HelpLookup } from "../../help/shell/lookup.js";
import { Terminal } from "../terminal.js";
import { shownPath } from "../../project/paths.js";
import { readNamedFile } from "../../project/reading.js";

export function run(args: string[]): Promise<number> {
  return withRequest("source", new Map(), args, async (request) => {
    const lookup = new HelpLookup(new Terminal());
    const [topic] = await lookup.find(onlyName(request));
    if (!topic) return 1;
    // A project may replace a built-in.
    const [defined] = await lookup.named(topic.entry.name, ({ entry }) => entry.definition !== undefined);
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
  const text = decodeText(readNamedFile(path)).trimEnd();
  const lines = text.split("\n");
  const own = lines.slice(source.line - 1, definition?.endLine);
  const isWholeForm = /^\s*\(/.test(own[0] ?? "") && parseSyntax(own.join("\n")).faults.length === 0;
  if (isWholeFile || isWholeForm) return [place, ...own];
  // It is a part of a larger form, such as a `set` of several names.
  const map = new LineMap(text);
  const form = parseSyntax(text).forms.find(({ end }) => map.lineAt(end - 1) >= source.line);
  return [place, ...(form ? lines.slice(map.lineAt(form.start) - 1, map.lineAt(form.end - 1)) : own)];
}
