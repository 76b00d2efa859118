// The two JSON formats: the index, and the whole model.
import { toJson } from "../model/diagnostics.js";
import type { Emitter } from "./emitter.js";
import { indexOf } from "./index-record.js";

export const emitIndex: Emitter = (documentation) => {
  const { format, entries } = indexOf(documentation);
  // One entry a line, for grep and diff.
  const lines = entries.map((entry) => `\n${toJson(entry)}`).join(",");
  return [{ path: "index.json", content: `{"format":${format},"entries":[${lines}\n]}\n` }];
};

export const emitModel: Emitter = (documentation) => [{ path: "model.json", content: `${toJson(documentation)}\n` }];
