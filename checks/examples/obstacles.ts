// Why an example may go wrong here though it is right. Each reason reads as the end of "it is skipped because …".
import { Runtime } from "../../interpreter/builtins/core/introspection.js";
import { decodeUtf8, encodeUtf8 } from "../../interpreter/bytes.js";
import { ERRNO } from "../../interpreter/hosts/errno.js";
import { SandboxSystem, WITHHELD } from "../../interpreter/hosts/sandbox-system.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import type { Outcome } from "../../interpreter/loader.js";
import type { SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import { isPlainList, List } from "../../interpreter/sequences.js";
import { Context, Sym } from "../../interpreter/symbols.js";
import type { Value } from "../../interpreter/values.js";
import type { StepRun } from "./example.js";
import type { Step } from "./steps.js";
import { argumentsIn, calledIn, hasPlaceholder, symbolsOf } from "./syntax.js";

export const ABSENT_FILE = "it needs a file that is not in the project";
export const BY_CHANCE = "it depends on chance";
export const ONLY_SHAPE = "it only shows the shape of a call";
const SOURCES_OF_WITHHELD = new Map([
  ["env", WITHHELD.environment],
  ["main-args", WITHHELD.arguments],
]);
const OTHER_SYSTEM = /\b(?:OSX|Win32|Windows|BSD|Solaris|SunOS|Cygwin)\b/;
const ABSOLUTE_PATH = /"(?:\/|[A-Za-z]:[\\/])/;
/** A search along the calls gives up after so many values, which keeps its cost apart from the module's size. */
const MAX_VALUES_FOLLOWED = 3000;

export function refused(action: string): string {
  return `the sandbox does not ${action}`;
}

export function isRefusal(reason: string): boolean {
  return reason.startsWith(refused(""));
}

/** Starts to watch what a step asks of the world. The result tells what of that was different for its author. */
export function watchWorld({ code }: Step, lisp: Interpreter): (run: StepRun, inner: Outcome[]) => string | undefined {
  const { files, system } = lisp.host;
  const { dumped } = lisp.extension(Runtime);
  const cells = dumped.length;
  const facts = system instanceof SandboxSystem ? system.factsRead : undefined;
  facts?.delete("random device");
  // A step may ask for the error of the one before it.
  if (!code.includes("err")) files.errno = 0;
  return (run, inner) => {
    // A `load` misses the path on the author's machine before it finds the project's own file.
    const hasLoaded = /^\(load\s/.test(code) && run.ended === "value" && inner.length === 0;
    if (files.errno === ERRNO.ENOENT && !hasLoaded) return ABSENT_FILE;
    if (facts?.has("random device")) return BY_CHANCE;
    const surroundings = run.holds === false ? surroundingsShown(run, lisp) : undefined;
    if (surroundings) return `it depends on the ${surroundings}`;
    // A cell's type is as in newLISP and its addresses are not, which explains no word and no missing function.
    const isUnexplained =
      run.ended === "value"
        ? run.stated !== undefined && !isEmptyOrError(run) && /[g-wyz]/i.test(run.shown)
        : run.shown.startsWith("ERR: invalid function");
    return dumped.length > cells && !isUnexplained ? "it reads newLISP's raw cells" : undefined;
  };
}

/** What of this machine a result shows, where the stated one shows that of another. */
function surroundingsShown({ shown, stated = "" }: StepRun, { host }: Interpreter): string | undefined {
  const isElsewhere = (own: string | undefined, other: RegExp): boolean =>
    own !== undefined && shown.includes(`"${own}`) && !stated.includes(own) && other.test(stated);
  if (isElsewhere(host.system.osType, OTHER_SYSTEM)) return "operating system";
  return ABSOLUTE_PATH.test(shown) && isElsewhere(host.files.realPath("."), ABSOLUTE_PATH)
    ? "working folder"
    : undefined;
}

export function lacksLoadedFile(outcome: Outcome): boolean {
  return outcome.kind === "error" && outcome.error.text === "problem accessing file";
}

/** Whether it is what comes of missing data or a missing name. Those explain no other wrong result. */
export function isEmptyOrError({ shown, ended, output }: StepRun): boolean {
  return ended === "error" || (/^(nil|0|""|\(\))$/.test(shown) && output.trim() === "");
}

/** What the sandbox refused a module while it was loaded, if that may explain the step. */
export function refusalAtLoading(atLoading: Outcome[], run: StepRun): string | undefined {
  if (!isEmptyOrError(run)) return undefined;
  const explains = ({ kind, refusals }: Outcome): boolean =>
    kind === "value"
      ? run.ended === "value" && refusals.some((action) => Object.values(WITHHELD).includes(action))
      : refusals.length > 0;
  const action = atLoading.find(explains)?.refusals[0];
  return action && refused(action);
}

/** The name that was called in vain, if that is how the step ended. */
export function missingFunction(outcome: Outcome): Sym | undefined {
  if (outcome.kind !== "error" || outcome.error.text !== "invalid function") return undefined;
  const head = outcome.error.culprit instanceof List ? outcome.error.culprit.at(0) : undefined;
  return head instanceof Sym && head.value === null ? head : undefined;
}

/** A file that a module could not load may hold any name, except those of a context that is there. */
export function absentModule(atLoading: Outcome[], outcome: Outcome, lisp: Interpreter): string | undefined {
  if (outcome.kind !== "error") return undefined;
  const context = missingFunction(outcome)?.context;
  const isInModule = outcome.message.includes("\ncalled from");
  if (context && isInModule && !hasDefinitions(context))
    return `it needs the library ${decodeUtf8(context.name)}, which is not in the project`;
  if (!atLoading.some(lacksLoadedFile)) return undefined;
  if (!context) return outcome.error.text === "context expected" ? ABSENT_FILE : undefined;
  const isThere = context !== lisp.context && !context.isMain && hasDefinitions(context);
  return isThere && !isInModule ? undefined : ABSENT_FILE;
}

function hasDefinitions({ symbols }: Context): boolean {
  for (const { value } of symbols.values()) if (value !== null) return true;
  return false;
}

/** The C function, of a library that is not there, which the step's code leads to. */
export function absentLibrary(
  form: SyntaxNode,
  imports: ReadonlySet<string>,
  lisp: Interpreter,
  outcome: Outcome,
): string | undefined {
  if (imports.size === 0) return undefined;
  const reached = symbolsReached([missingFunction(outcome), ...symbolsOf(form).map((name) => lookUp(name, lisp))]);
  const absent = reached.find(({ name, value }) => value === null && imports.has(decodeUtf8(name)));
  return absent && `it needs a C library that is not there, for ${decodeUtf8(absent.name)}`;
}

/** What the sandbox withheld at loading, if the step's code leads to a variable that was to be computed from that. */
export function withheldData(
  form: SyntaxNode,
  run: StepRun,
  atLoading: Outcome[],
  lisp: Interpreter,
): string | undefined {
  const refusals = new Set(atLoading.flatMap((outcome) => outcome.refusals));
  const withheld = [...SOURCES_OF_WITHHELD].filter(([, action]) => refusals.has(action));
  if (withheld.length === 0) return undefined;
  const variables = symbolsReached(symbolsOf(form).map((name) => lookUp(name, lisp))).filter(isVariable);
  const originOf = (symbol: Sym): Value | undefined => (isVariable(symbol) ? symbol.origin : undefined);
  const sources = new Set(symbolsReached(variables, originOf).map(({ name }) => name));
  // Where computing it failed, the variable is nil, or has only what was pushed onto that.
  const isUnset = (): boolean =>
    (/^".*nil/s.test(run.shown) && !run.stated?.includes("nil")) ||
    variables.some(({ value, origin, name }) => isPlainList(value) && !origin && !name.startsWith("$"));
  const hasFailed = atLoading.some(({ kind }) => kind === "error");
  const [, action] = withheld.find(([name]) => sources.has(name)) ?? (hasFailed && isUnset() ? withheld[0]! : []);
  return action && refused(action);
}

function isVariable({ value }: Sym): boolean {
  return !(value instanceof List) || value.kind === "list";
}

/** The symbols in `start`, and in what each leads to: by default, its function. */
function symbolsReached(
  start: (Value | undefined)[],
  next: (symbol: Sym) => Value | undefined = ({ value }) => (isPlainList(value) ? undefined : value),
): Sym[] {
  const reached = new Set(start);
  for (const value of reached) {
    if (reached.size > MAX_VALUES_FOLLOWED) break;
    if (value instanceof Sym) reached.add(next(value));
    else if (value instanceof Context) reached.add(value.functorValue);
    else if (value instanceof List) for (const item of value.items.slice(0, MAX_VALUES_FOLLOWED)) reached.add(item);
  }
  return [...reached].filter((value) => value instanceof Sym);
}

/** A call into a loaded context, of a name that no loaded code has so much as mentioned. Ask before the code is read. */
export function unheardOfCall(form: SyntaxNode, lisp: Interpreter): string | undefined {
  return calledIn(form).find((name) => {
    const context = /^[^:]+(?=:.)/.exec(name)?.[0];
    const value = context === undefined ? undefined : lookUp(context, lisp)?.value;
    return value instanceof Context && !value.isMain && hasDefinitions(value) && !lookUp(name, lisp);
  });
}

/** Whether a call has placeholders, or passes a name that nothing has given a value. `bound` are the example's own names. */
export function showsOnlyShape(form: SyntaxNode, bound: ReadonlySet<string>, lisp: Interpreter, run: StepRun): boolean {
  // A macro's argument need not have a value, so only a result that looks as if it lacked one counts.
  const takesCode = (head: string): boolean => {
    const value = lookUp(head, lisp)?.value;
    const isMacro = value instanceof List && value.kind === "lambda-macro";
    return head === "quote" || head === "case" || (isMacro && !isEmptyOrError(run));
  };
  const isFree = (name: string): boolean => {
    if (bound.has(name) || /^(nil|\$.*|,|\?|@|.+:.+)$/.test(name)) return false;
    const symbol = lookUp(name, lisp);
    return !symbol || (symbol.value === null && !symbol.origin);
  };
  return (form.type === "list" && hasPlaceholder(form)) || argumentsIn(form, takesCode).some(isFree);
}

/** Whether a call fails on something that it names and that nothing has made, as in `(select-rows 'table)`. */
export function namesAbsentData(
  form: SyntaxNode,
  bound: ReadonlySet<string>,
  lisp: Interpreter,
  outcome: Outcome,
): boolean {
  const first = form.type === "list" ? form.items[1] : undefined;
  const name = first?.type === "quote" && first.quoted?.type === "symbol" ? first.quoted.value : undefined;
  if (name === undefined || bound.has(name) || missingFunction(outcome)) return false;
  return (lookUp(name, lisp)?.value ?? null) === null;
}

/** The symbol that a name means in the current context, without making it. */
export function lookUp(name: string, lisp: Interpreter): Sym | undefined {
  const [, prefix, term] = /^(?:([^:]+):(?=.))?(.*)$/s.exec(encodeUtf8(name))!;
  if (prefix !== undefined) {
    const context = lisp.main.find(prefix)?.value;
    return context instanceof Context ? context.find(term!) : undefined;
  }
  const global = lisp.main.find(term!);
  return lisp.context.find(term!) ?? (global?.global ? global : undefined);
}
