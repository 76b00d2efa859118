// Every built-in, by topic.
import type { Builtins } from "../builtin.js";
import { documenting } from "./core/documenting.js";
import { core } from "./core/index.js";
import { foreign } from "./foreign/index.js";
import { io } from "./io/index.js";
import { lists } from "./lists/index.js";
import { math } from "./math/index.js";
import { network } from "./network/index.js";
import { processes } from "./processes/index.js";
import { strings } from "./strings/index.js";

export const TOPICS: Record<string, Builtins> = {
  "The language": core,
  "Lists and arrays": lists,
  Strings: strings,
  "Numbers and dates": math,
  "Input and output": io,
  Processes: processes,
  Network: network,
  "Calls to C": foreign,
};

export const BUILTINS: Builtins = Object.assign({}, ...Object.values(TOPICS));

export const FALLBACKS: Builtins = documenting;
