// Reads a user's JSON file, and tells the line of a fault.
import { decodeText } from "../model/decoding.js";
import { UsageError } from "../model/diagnostics.js";
import { shownPath } from "./paths.js";
import { readNamedFile } from "./reading.js";

export interface JsonFile {
  text: string;
  /** An empty file holds an empty object. */
  value: unknown;
  /** `file:line: `, with which a message starts. */
  placeAt(offset: number): string;
}

export function readJsonFile(path: string): JsonFile {
  const text = decodeText(readNamedFile(path), undefined, (line) => {
    throw new UsageError(`${shownPath(path)}:${line}: the encoding of this text is unknown. Save the file as UTF-8.`);
  });
  const placeAt = (offset: number): string => `${shownPath(path)}:${text.slice(0, offset + 1).split("\n").length}: `;
  try {
    return { text, placeAt, value: JSON.parse(text.trim() === "" ? "{}" : text) };
  } catch (error) {
    const { message } = error as SyntaxError;
    // Some of V8's messages quote the text, which may be a secret that a link leads to.
    const cause = message.replace(/( in JSON at position|, (\.\.\.)?").*/s, "").replace(/^".*/s, "no value");
    throw new UsageError(`${placeAt(offsetOfFault(text, message))}this is not valid JSON: ${cause}.`);
  }
}

/** V8 gives either a position, or an excerpt that starts ten characters before the fault. */
function offsetOfFault(text: string, message: string): number {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position !== undefined) return Number(position);
  const excerpt = /, \.\.\."(.*)"(\.\.\.)? is not valid JSON$/s.exec(message)?.[1];
  if (excerpt !== undefined) return text.indexOf(excerpt) + 9;
  return message.includes("end of JSON") ? text.trimEnd().length - 1 : 0;
}
