// Saving symbols as source.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { Context, type Sym } from "../../symbols.js";
import { asString, asSymbol } from "../../unpack.js";
import type { Value } from "../../values.js";
import { locate } from "./locations.js";
import { sourceOf } from "./serializer.js";

export const saving: Builtins = {
  source: {
    syntax: ["(source)", "(source sym-1 [sym-2 ... ])"],
    summary: "Gives source that defines symbols and contexts, or the whole workspace, as they are now.",
    run: (names, lisp) => sourceOf(lisp, subjects(names, lisp), lisp.context),
  },
  save: {
    syntax: ["(save str-file)", "(save str-file sym-1 [sym-2 ... ])"],
    summary: "Writes what source would give to a file or URL.",
    run([file, ...names], lisp) {
      const location = locate(lisp, asString(file));
      if (location.write(sourceOf(lisp, subjects(names, lisp), lisp.main)) !== null) return true;
      throw new LispError("problem saving file", file);
    },
  },
};

function subjects(names: Value[], lisp: Interpreter): (Sym | Context)[] {
  if (names.length === 0) return [lisp.main];
  return names.map((name) => {
    if (name instanceof Context) return name;
    const symbol = asSymbol(name);
    return symbol.value instanceof Context ? symbol.value : symbol;
  });
}
