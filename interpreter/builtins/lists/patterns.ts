// Comparing lists with patterns.
import type { Builtins } from "../../builtin.js";
import { contents } from "../../symbols.js";
import { asList } from "../../unpack.js";
import { isTrue } from "../../values.js";
import { match } from "./match.js";
import { unify } from "./unify.js";

export const patterns: Builtins = {
  match: {
    syntax: ["(match list-pattern list-match [bool])"],
    summary: "Matches a list against a pattern, and lists what the wildcards ?, * and + stand for, or gives nil.",
    run: ([pattern = null, list = null, showsAll], lisp) =>
      match(contents(pattern), contents(list), isTrue(showsAll), lisp) ?? null,
  },
  unify: {
    syntax: ["(unify exp-1 exp-2 [list-env])"],
    summary: "Lists the values of capitalized symbols that make two expressions equal, or gives nil.",
    run: ([left = null, right = null, given], lisp) =>
      unify(left, right, given === undefined ? [] : asList(given).items, lisp) ?? null,
  },
};
