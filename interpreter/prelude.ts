// What a new workspace holds.
import { Builtin, type Builtins } from "./builtin.js";
import type { Interpreter } from "./interpreter.js";

const PRELUDE = `
  (set (global 'module) (fn ($x) (load (append (env "NEWLISPDIR") "/modules/" $x))))
  (context 'Tree) (constant 'Tree:Tree nil)
  (context 'Class) (define (Class:Class) (cons (context) (args)))`;

export function installBuiltins(lisp: Interpreter, builtins: Builtins): void {
  for (const name in builtins) {
    const declaration = builtins[name]!;
    const builtin = new Builtin(name, declaration);
    lisp.systemSymbol(name, builtin).pristine = true;
    if (declaration.aliases) for (const alias of declaration.aliases) lisp.systemSymbol(alias, builtin).pristine = true;
  }
}

export function installPrelude(lisp: Interpreter): void {
  lisp.systemSymbol("MAIN", lisp.main);
  lisp.systemSymbol("nil");
  lisp.systemSymbol("true", true);
  lisp.systemSymbol("?");
  lisp.systemSymbol("@");
  lisp.systemSymbol("ostype", lisp.host.system.osType);
  lisp.systemSymbol("$main-args", lisp.noArgs);
  lisp.argsSymbol.value = lisp.noArgs;
  lisp.countSymbol.value = 0;
  for (let group = 0; group < 16; group++) lisp.symbolNamed(`$${group}`);
  lisp.evaluateSource(PRELUDE);
}
