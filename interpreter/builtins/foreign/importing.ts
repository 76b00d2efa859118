// Defining what C and newLISP call of each other, and the structs that they pass.
import type { Builtin, Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Call } from "../../evaluator/call.js";
import type { Sym } from "../../symbols.js";
import { asCount, asString, asSymbol } from "../../unpack.js";
import { isNumber } from "../../values.js";
import { unlessRefused } from "./arguments.js";
import { Callbacks } from "./callbacks.js";
import { ImportedFunction } from "./imported-function.js";
import { signatureNamed, Struct, typeNamed } from "./types.js";

const CONVENTIONS = ["cdecl", "stdcall"];

export const importing: Builtins = {
  import: {
    syntax: [
      "(import str-lib-name str-function-name [str-calling-convention])",
      "(import str-lib-name str-function-name str-return-type [str-param-type ... ])",
      "(import str-lib-name)",
    ],
    summary: "Defines a symbol that calls a function of a C library.",
    compile(call) {
      const { lisp } = call;
      const [library, functionName] = [call.unpack(0, asString), call.unpack(1, asString)];
      const types = call.args.slice(2).map((_, index) => call.unpack(index + 2, (label) => asString(label ?? "cdecl")));
      return () => {
        const [path, name] = [library(), call.args.length > 1 ? functionName() : undefined];
        const labels = types.map((type) => type()).filter((label) => !CONVENTIONS.includes(label));
        const loaded = unlessRefused(() => lisp.host.foreign().load(path));
        if (name === undefined) return true;
        const symbol = lisp.context.intern(name);
        if (symbol.protected && symbol.value instanceof ImportedFunction) return symbol.value;
        loaded?.require(name);
        const signature = labels.length > 0 ? signatureNamed(labels, lisp) : undefined;
        return define(symbol, new ImportedFunction(name, path, signature), call);
      };
    },
  },
  struct: {
    syntax: ["(struct symbol [str-data-type ... ])"],
    summary: "Defines a C struct, for pack, unpack and the typed form of import.",
    compile(call) {
      if (call.args.length < 2) throw new LispError("missing argument");
      const name = call.unpack(0, asSymbol);
      const labels = call.args.slice(1).map((_, index) => call.unpack(index + 1, asString));
      return () => {
        const symbol = name();
        if (symbol.protected && symbol.value instanceof Struct) return symbol;
        const fields = labels.map((label) => typeNamed(label(), call.lisp));
        define(symbol, new Struct(symbol.name, fields), call);
        return symbol;
      };
    },
  },
  callback: {
    syntax: [
      "(callback int-index sym-function)",
      "(callback sym-function str-return-type [str-param-type ... ])",
      "(callback sym-function)",
    ],
    summary: "Gives an address at which C can call a newLISP function.",
    run([first, ...rest], lisp) {
      const callbacks = lisp.extension(Callbacks);
      if (isNumber(first)) return callbacks.inSlot(asCount(first), asSymbol(rest[0]));
      const symbol = asSymbol(first);
      return rest.length > 0 ? callbacks.typed(symbol, signatureNamed(rest.map(asString), lisp)) : callbacks.of(symbol);
    },
  },
};

function define(symbol: Sym, builtin: Builtin, { lisp, form }: Call): Builtin {
  symbol.set(builtin);
  symbol.protected = true;
  lisp.noteAssignment(symbol, form);
  return builtin;
}
