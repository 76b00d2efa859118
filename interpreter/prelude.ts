// What a new workspace holds.
import { Builtin, type Builtins } from "./builtin.js";
import type { Interpreter } from "./interpreter.js";

const PRELUDE = `
  (set (global 'module) (fn ($x) (load (append (env "NEWLISPDIR") "/modules/" $x))))
  (context 'Tree) (constant 'Tree:Tree nil)
  (context 'MAIN:Class) (define (Class:Class) (cons (context) (args)))`;

/** By name and by alias. A built-in has no state, so workspaces share it. */
export type BuiltinList = readonly { name: string; builtin: Builtin }[];

export function listOf(builtins: Builtins): BuiltinList {
  const list = [];
  for (const name in builtins) {
    const builtin = new Builtin(name, builtins[name]!);
    list.push({ name, builtin });
    builtin.declaration.aliases?.forEach((alias) => list.push({ name: alias, builtin }));
  }
  return list;
}

export function installBuiltins(lisp: Interpreter, builtins: BuiltinList): void {
  for (const { name, builtin } of builtins) lisp.systemSymbol(name, builtin).pristine = true;
}

export function installPrelude(lisp: Interpreter): void {
  lisp.systemSymbol("MAIN", lisp.main);
  lisp.systemSymbol("nil").literal = null;
  lisp.systemSymbol("true", true).literal = true;
  lisp.systemSymbol("?");
  lisp.systemSymbol("@");
  lisp.systemSymbol("ostype", lisp.host.system.osType);
  lisp.systemSymbol("$main-args", lisp.noArgs);
  lisp.argsSymbol.value = lisp.noArgs;
  lisp.countSymbol.value = 0;
  for (let group = 0; group < 16; group++) lisp.symbolNamed(`$${group}`);
  lisp.evaluateSource(PRELUDE);
}
