// Importing functions from C libraries.
import { Builtin, type Builtins } from "../../builtin.js";
import { asString } from "../../unpack.js";
import type { Value } from "../../values.js";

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
      return () => {
        const path = library();
        if (call.args.length < 2) return true;
        const name = functionName();
        const symbol = lisp.context.intern(name);
        const run = (): Value => (lisp.host.foreign(), null);
        symbol.value = new Builtin(name, { syntax: [`(${name} ...)`], summary: `Imported from ${path}.`, run }, true);
        symbol.protected = true;
        lisp.noteAssignment(symbol, call.form);
        return symbol.value;
      };
    },
  },
};
