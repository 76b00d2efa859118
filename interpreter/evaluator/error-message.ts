// Words an error as newLISP does.
import { LispError } from "../errors.js";
import type { Interpreter } from "../interpreter.js";
import { prettyShow } from "../pretty-printer.js";
import type { List } from "../sequences.js";
import { Sym } from "../symbols.js";

/** JavaScript's own limits are newLISP's errors of the same meaning. */
export function asLispError(error: unknown): LispError | undefined {
  if (error instanceof LispError) return error;
  if (!(error instanceof RangeError)) return undefined;
  return new LispError(error.message.includes("call stack") ? "call or result stack overflow" : "not enough memory");
}

/** The message for an error that has just happened: it reads the interpreter's current state. */
export function errorMessage(error: LispError, lisp: Interpreter): string {
  const place = lisp.running && error.namesFunction ? ` in function ${lisp.running.name}` : "";
  const detail = error.detail ?? (error.culprit === undefined ? undefined : prettyShow(error.culprit, lisp));
  const lines = [`ERR: ${error.text}${place}${detail === undefined ? "" : ` : ${detail}`}`];
  for (const form of lisp.activeCalls()) lines.push(`called from user function ${showCall(form, lisp)}`);
  return lines.join("\n");
}

function showCall(form: List, lisp: Interpreter): string {
  const head = form.at(0);
  const foreign = head instanceof Sym && !head.context.isMain;
  return (foreign ? `${head.context.name}:` : "") + prettyShow(form, lisp);
}
