// The two JSON formats: the index, and the whole model.
import type { Emitter } from "./emitter.js";
import { indexOf } from "./index-record.js";

export const emitIndex: Emitter = (documentation) => {
  const { format, entries } = indexOf(documentation);
  // One entry a line, for grep and diff.
  const lines = entries.map((entry) => `\n${toJson(entry)}`).join(",");
  return [{ path: "index.json", content: `{"format":${format},"entries":[${lines}\n]}\n` }];
};

export const emitModel: Emitter = (documentation) => [{ path: "model.json", content: `${toJson(documentation)}\n` }];

/** JSON allows the upper control characters in a string, but a terminal would obey them. */
function toJson(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
