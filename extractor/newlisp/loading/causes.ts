// Tells a fault of a form's own from one that follows from an earlier failure, or from what the sandbox withheld.
//
// A form that fails or is refused something puts in doubt the variables that it may have set, and so does a form that
// reads one of those. If it may have defined names that it does not spell, any name without a value is in doubt too.
import type { OpenFile, Outcome } from "../../../interpreter/loaded-file.js";
import { List } from "../../../interpreter/sequences.js";
import type { Restore } from "../../../interpreter/snapshot.js";
import { Context, DynamicSymbol, Sym } from "../../../interpreter/symbols.js";
import { UndoableMap } from "../../../interpreter/undoable-map.js";
import type { Value } from "../../../interpreter/values.js";
import { nameOf } from "./live.js";
import { headName, isFunction, reachOf } from "./reach.js";

export interface Cause {
  isConsequence: boolean;
  /** The function or context that is not defined, if that is the error. */
  undefinedName?: string;
  /** The names without a value that the error is about, or else those in the form. */
  unset: string[];
}

const MAKES_NAMES = /^(load|import|new|def-new|sym|eval|eval-string)$/;
/** What these read cannot be told from their code. */
const READS_ANYTHING = /^(eval|eval-string|sym)$/;
const MAX_UNSET = 10;

export class Causes {
  private readonly inDoubt = new UndoableMap<Sym | "some variables" | "undefined names", true>();
  private readonly causes = new WeakMap<Outcome, Cause>();

  of(outcome: Outcome): Cause | undefined {
    return this.causes.get(outcome);
  }

  save(): Restore {
    return this.inDoubt.save();
  }

  afterForm({ form = null, assigned }: OpenFile, outcome: Outcome): void {
    const isTroubled = outcome.kind !== "value" || outcome.refusals.length > 0;
    if (!isTroubled && (!(form instanceof List) || definesFunction(form))) return;
    const reach = reachOf(form);
    const symbols = [...reach.symbols];
    const names = (pattern: RegExp): boolean => symbols.some(({ name, global }) => global && pattern.test(name));
    const readsDoubt =
      symbols.some((symbol) => this.inDoubt.get(symbol) ?? symbol.name === "$main-args") ||
      (this.inDoubt.get("undefined names") === true && symbols.some(isUnset)) ||
      (this.inDoubt.get("some variables") === true && (reach.isPartial || names(READS_ANYTHING)));
    if (!isTroubled && !readsDoubt) return;

    const undefinedName = undefinedNameIn(outcome);
    if (outcome.kind === "error") {
      const isConsequence = readsDoubt || outcome.refusals.length > 0;
      const unset = [outcome.error.culprit ?? null, form].map(unsetIn).find(({ length }) => length > 0) ?? [];
      this.causes.set(outcome, { isConsequence, undefinedName, unset: undefinedName ? [undefinedName] : unset });
    }
    for (const symbol of [...assigned, ...symbols.filter(isVariable)]) this.inDoubt.set(symbol, true);
    this.inDoubt.set("some variables", true);
    const isCutShort = outcome.kind !== "value" && (form === null || undefinedName !== undefined);
    if (isCutShort || names(MAKES_NAMES)) this.inDoubt.set("undefined names", true);
  }
}

function definesFunction(form: List): boolean {
  return /^(define|define-macro|macro)$/.test(headName(form)) && form.at(1) instanceof List;
}

function isUnset({ value, origin, name, protected: isConstant }: Sym): boolean {
  return value === null && origin === undefined && !isConstant && !/^(\$(\d+|it|idx)|,)$/.test(name);
}

/** A dictionary's functor stands for its keys. */
function isVariable(symbol: Sym): boolean {
  const { value, name } = symbol;
  if (symbol.protected) return value === null && name === symbol.context.name;
  return !isFunction(value) && !(value instanceof Context) && !/^\$(\d+|it|idx|args|count)$/.test(name);
}

function unsetIn(form: Value): string[] {
  return [...reachOf(form, { throughCalls: false }).symbols].filter(isUnset).slice(0, MAX_UNSET).map(nameOf);
}

function undefinedNameIn(outcome: Outcome): string | undefined {
  if (outcome.kind !== "error") return undefined;
  const { text, culprit } = outcome.error;
  const called = text === "invalid function" && culprit instanceof List ? culprit.at(0) : undefined;
  const named = called ?? (text.endsWith("context expected") ? culprit : undefined);
  const symbol = named instanceof DynamicSymbol ? named.holder : named;
  return symbol instanceof Sym && isUnset(symbol) ? nameOf(symbol) : undefined;
}
