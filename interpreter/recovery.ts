// After a top-level form has failed, the loader goes on as the author meant, where that is plain. The failure stands.
import type { LispError } from "./errors.js";
import type { Interpreter } from "./interpreter.js";
import type { OpenFile } from "./loaded-file.js";
import { List } from "./sequences.js";
import { Context, Sym } from "./symbols.js";
import { Quote, type Value } from "./values.js";

export function recover(lisp: Interpreter, { form, loaded }: OpenFile, error: LispError): Value {
  const [head, operand] = form instanceof List ? form.items : [];
  const target = operand instanceof Quote ? operand.quoted : operand;
  if (!(form instanceof List && head instanceof Sym && target instanceof Sym)) return null;

  // What follows a `(context X)` is meant for X, even if X is missing.
  if (head.name === "context" && form.length === 2) {
    const isFree = (lisp.main.find(target.name)?.value ?? null) === null && !target.protected;
    return (lisp.context = isFree ? lisp.contextNamed(target.name) : new Context(target.name, lisp));
  }

  // Code for an earlier release may have a variable by the name of a later built-in, which it then never calls.
  const setsBuiltin = /^(set[qf]?|define)$/.test(head.name) && error.text === "symbol is protected" && target.pristine;
  if (!setsBuiltin || loaded.source.includes(`(${target.name} `)) return null;
  lisp.willReplace(target);
  target.protected = false;
  const value = lisp.evaluate(form);
  loaded.incidents.at(-1)!.isMadeUpFor = true;
  return value;
}
