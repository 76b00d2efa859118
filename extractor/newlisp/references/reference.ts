// One occurrence of a symbol in code, and what the code does with it.
import type { Span } from "../../../interpreter/reader/syntax-tree.js";

export type Role =
  /** The head of a list that is evaluated, or the method of `(:method object)`. */
  | "call"
  /** Evaluated for its value. */
  | "value"
  /** Handed on by name, as in `(map 'twice xs)`. */
  | "quoted"
  /** The target of `set`, `setq`, `setf`, `constant` or `catch`. */
  | "assignment"
  /** The name in a `define` or its kin. */
  | "definition"
  /** A parameter, or the variable of a `let` or a loop, where it is introduced. */
  | "binding"
  /** Named without being used, as in `(context 'Geo)` and `(global 'x)`. */
  | "declaration"
  /** In a quoted list, the key of a `case`, or a symbol that is only compared. */
  | "data";

export interface Reference extends Span {
  /** As it is spelt. The span of a method leaves out the colon. */
  written: string;
  /**
   * As a caller in MAIN writes it, going by this file alone: `Geo:area`, or `:area` for a method. A bare name gets the
   * current context, unless it is built in or the file makes it global. `Definitions` knows the rest of the project.
   */
  name: string;
  /** Whether `name` is one that every context sees before any code has run. */
  isBuiltin?: boolean;
  /** The context that it is read in. */
  context: string;
  role: Role;
  /** Of a local variable: where it is bound. `db:query` has that of `db`, if the context is a local's value. */
  binding?: Reference;
  /** Of a binding: the form within which it holds. */
  extent?: Span;
  /** The outermost function or macro whose definition holds it. */
  owner?: string;
  /** Of a call: the whole list. */
  form?: Span;
  /** The innermost call that it is an argument of, at any depth. */
  enclosing?: Reference;
  /** Of a method: the class of the object, where the code shows it. */
  receiver?: string;
}

export function isMethod(name: string): boolean {
  return name.length > 1 && name.startsWith(":");
}
