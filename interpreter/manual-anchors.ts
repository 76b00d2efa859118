// Where the newLISP manual describes each built-in, for links that are made without a manual at hand.
import { BUILTINS } from "./builtins/index.js";

/** The anchors that are not the name with `p` for `?`, and the names that have each. */
const IRREGULAR: Record<string, string> = {
  shell: "!",
  systemsymbol: "$",
  arithmetic: "+ - * / %",
  inci: "++",
  deci: "--",
  logical: "< > = <= >= !=",
  bit_shift: "<< >>",
  bit_and: "&",
  bit_inclusive: "|",
  bit_exclusive: "^",
  bit_not: "~",
  colon: ":",
  if: "if-not",
  int: "integer",
  "date-parse": "parse-date",
  read: "read-buffer",
  write: "write-buffer",
  system_symbols: "module",
};

const NAMES = [
  ...Object.entries(BUILTINS).flatMap(([name, { aliases = [] }]) => [name, ...aliases]),
  ...["fn", "lambda", "lambda-macro", "ostype"],
];

export const BUILTIN_ANCHORS: ReadonlyMap<string, string> = new Map([
  ...NAMES.map((name) => [name, name.replace("?", "p")] as const),
  ...Object.entries(IRREGULAR).flatMap(([anchor, names]) => names.split(" ").map((name) => [name, anchor] as const)),
]);
