// What the line editor needs to know about newLISP.
import { decodeUtf8, encodeUtf8 } from "../interpreter/bytes.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { Tokenizer } from "../interpreter/reader/tokenizer.js";
import { Context } from "../interpreter/symbols.js";

/** Whether a list or a string is still open. A line for the shell never is. */
export function isUnfinished(source: string): boolean {
  if (source.startsWith("!")) return false;
  const tokens = new Tokenizer(source, 0);
  let open = 0;
  for (let token = tokens.next(); token && open >= 0; token = tokens.next()) {
    if (token.kind === "string" && token.unclosed) return true;
    open += token.kind === "open" ? 1 : token.kind === "close" ? -1 : 0;
  }
  return open > 0;
}

/** The names that the last word of `line` may become, and that word. Inside a string they are those of files. */
export function completions(lisp: Interpreter, line: string): [names: string[], word: string] {
  const word = line.split(/[\s()'"{},]/).at(-1)!;
  const start = encodeUtf8(word);
  const wantsFile = line.startsWith("!") || line.split('"').length % 2 === 0;
  const names = wantsFile ? fileNames(lisp, start) : start === "" ? [] : symbolNames(lisp, start);
  return [[...new Set(names.filter((name) => name.startsWith(start)))].sort().map(decodeUtf8), word];
}

function symbolNames({ context, main, fallbacks }: Interpreter, start: string): string[] {
  const colon = start.indexOf(":");
  if (colon < 0) {
    const globals = [...main.symbols.values()].filter(({ global }) => global).map(({ name }) => name);
    return [...context.symbols.keys(), ...globals, ...fallbacks.keys()];
  }
  const prefix = start.slice(0, colon);
  const holder = (context.find(prefix) ?? main.find(prefix))?.value;
  return holder instanceof Context ? [...holder.symbols.keys()].map((name) => `${prefix}:${name}`) : [];
}

function fileNames({ host }: Interpreter, start: string): string[] {
  const folder = start.slice(0, start.lastIndexOf("/") + 1);
  const names = host.files.list(folder || ".") ?? [];
  return names.filter((name) => name !== "." && name !== "..").map((name) => folder + name);
}
