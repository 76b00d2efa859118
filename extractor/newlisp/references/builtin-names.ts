// The names that every context sees before any code has run.
import { BUILTINS } from "../../../interpreter/builtins/index.js";

const PREDEFINED = "nil true ostype module MAIN Class Tree ? @ , lambda lambda-macro fn fn-macro";
const SYSTEM_VARIABLE = /^\$(\d+|args|count|idx|it|main-args)$/;

const FUNCTIONS: ReadonlySet<string> = new Set(
  Object.entries(BUILTINS).flatMap(([name, { aliases = [] }]) => [name, ...aliases]),
);
const NAMES: ReadonlySet<string> = new Set([...FUNCTIONS, ...PREDEFINED.split(" ")]);

export function isBuiltinFunction(name: string): boolean {
  return FUNCTIONS.has(name);
}

export function isBuiltin(name: string): boolean {
  return NAMES.has(name) || (name[0] === "$" && SYSTEM_VARIABLE.test(name));
}
