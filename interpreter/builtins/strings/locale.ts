// The locale. Only the C locales exist, so that a program gives the same bytes on every machine.
import type { Builtins } from "../../builtin.js";
import { List } from "../../sequences.js";
import { asCount, asString, optional } from "../../unpack.js";

const DEFAULT_LOCALE = "C.UTF-8";
/** The categories are numbered as in glibc. */
const ALL_CATEGORIES = 6;
const LAST_CATEGORY = 12;

class Locale {
  name = DEFAULT_LOCALE;
}

export const locale: Builtins = {
  "set-locale": {
    syntax: ["(set-locale [str-locale [int-category]])"],
    summary: "Reports or switches the locale, and gives its name and decimal point.",
    run([wanted, which], lisp) {
      const current = lisp.extension(Locale);
      const asked = optional(wanted, asString, current.name) || DEFAULT_LOCALE;
      const name = asked === "POSIX" ? "C" : asked;
      const category = optional(which, asCount, ALL_CATEGORIES);
      if (!/^C(\.(UTF|utf)-?8)?$/.test(name) || category < 0 || category > LAST_CATEGORY) return null;
      if (category === ALL_CATEGORIES) current.name = name;
      return new List([name, "."]);
    },
  },
};
