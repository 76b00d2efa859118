// Tells a fault of a form's own from one that follows from an earlier failure, or from what the sandbox withheld.
//
// A form that fails, misses a file or is refused something puts in doubt the variables that it may have set, and so
// does a form that reads one of those. If it may have defined names that it does not spell, any name without a value is
// in doubt too.
import type { LoadedFile, OpenFile, Outcome } from "../../../interpreter/loaded-file.js";
import { List } from "../../../interpreter/sequences.js";
import type { Restore } from "../../../interpreter/snapshot.js";
import { Context, DynamicSymbol, Sym } from "../../../interpreter/symbols.js";
import { UndoableMap } from "../../../interpreter/undoable-map.js";
import type { Value } from "../../../interpreter/values.js";
import { nameOf } from "./live.js";
import { headName, isFunction, reachOf, ReachSearch, type Reach } from "./reach.js";

export interface Cause {
  isConsequence: boolean;
  /** The file whose content it needed, itself or through a variable. */
  missingFile?: string;
  /** The function or context that is not defined, if that is the error. */
  undefinedName?: string;
  /** The names without a value that the error is about, or else those in the form. */
  unset: string[];
}

/** The path of the missing file that it comes from, or true for any other reason. */
type Doubt = string | true;

const MAKES_NAMES = /^(load|import|new|def-new|sym|eval|eval-string)$/;
/** What these read cannot be told from their code. */
const READS_ANYTHING = /^(eval|eval-string|sym)$/;
const READS_CLOCK = /^(date|date-value|now|time|time-of-day)$/;
const MAX_UNSET = 10;

export class Causes {
  private readonly inDoubt = new UndoableMap<Sym | "some variables" | "undefined names" | "arguments", Doubt>();
  private readonly causes = new WeakMap<Outcome, Cause>();
  private readonly searches = new WeakMap<LoadedFile, ReachSearch>();

  of(outcome: Outcome): Cause | undefined {
    return this.causes.get(outcome);
  }

  save(): Restore {
    return this.inDoubt.save();
  }

  afterForm({ form = null, assigned, missed, loaded }: OpenFile, outcome: Outcome): void {
    const search = this.searchIn(loaded);
    const isTroubled = outcome.kind !== "value" || outcome.refusals.length > 0 || missed !== undefined;
    if (!isTroubled && (!this.hasDoubts() || !(form instanceof List) || definesFunction(form))) return;
    const reach = search.of(form);
    const doubts = this.doubtsWithin(reach);
    if (!isTroubled && doubts.length === 0) return;

    if (outcome.refusals.length > 0) doubts.push(true);
    const missingFile = doubts.includes(true) ? undefined : ((doubts[0] as string | undefined) ?? missed);
    const undefinedName = undefinedNameIn(outcome);
    if (outcome.kind !== "value") {
      // The sandbox's clock stands still, which a program's own checks may notice.
      const blamesClock =
        outcome.kind === "error" && outcome.error.text === "user error" && hasBuiltin(reach, READS_CLOCK);
      const unset = undefinedName === undefined ? unsetAround(outcome, form) : [undefinedName];
      this.causes.set(outcome, {
        isConsequence: doubts.includes(true) || blamesClock,
        missingFile,
        undefinedName,
        unset,
      });
    }

    // Once a form has failed for want of a file, that has been said.
    const doubt = (outcome.kind === "value" ? missingFile : undefined) ?? true;
    for (const symbol of assigned) this.inDoubt.set(symbol, doubt);
    for (const symbol of reach.symbols) if (mayBeChanged(symbol, reach)) this.inDoubt.set(symbol, doubt);
    this.inDoubt.set("some variables", doubt);
    const isCutShort = outcome.kind !== "value" && (form === null || undefinedName !== undefined);
    if (isCutShort || hasBuiltin(reach, MAKES_NAMES)) this.inDoubt.set("undefined names", doubt);
  }

  /** Takes note of a file when it is first seen. */
  private searchIn(loaded: LoadedFile): ReachSearch {
    let search = this.searches.get(loaded);
    if (!search) {
      this.searches.set(loaded, (search = new ReachSearch(loaded.source.length)));
      if (loaded.source.includes("$main-args")) this.inDoubt.set("arguments", true);
    }
    return search;
  }

  /** In most files nothing is in doubt, and then no form need be searched. */
  private hasDoubts(): boolean {
    return (this.inDoubt.get("some variables") ?? this.inDoubt.get("arguments")) !== undefined;
  }

  private doubtsWithin(reach: Reach): Doubt[] {
    const symbols = [...reach.symbols];
    const doubts = symbols.map((symbol) => this.inDoubt.get(symbol) ?? (symbol.name === "$main-args" || undefined));
    if (symbols.some(isUnset)) doubts.push(this.inDoubt.get("undefined names"));
    // So vague a suspicion is not enough to blame a missing file.
    if (reach.isPartial || hasBuiltin(reach, READS_ANYTHING))
      doubts.push(this.inDoubt.get("some variables") === true || undefined);
    return doubts.filter((doubt) => doubt !== undefined);
  }
}

function hasBuiltin({ symbols }: Reach, pattern: RegExp): boolean {
  for (const { name, global } of symbols) if (global && pattern.test(name)) return true;
  return false;
}

function definesFunction(form: List): boolean {
  return /^(define|define-macro|macro)$/.test(headName(form)) && form.at(1) instanceof List;
}

function isUnset({ value, origin, name, protected: isConstant }: Sym): boolean {
  return value === null && origin === undefined && !isConstant && !/^(\$(\d+|it|idx)|,)$/.test(name);
}

/** A dictionary's functor, which is nil, stands for its keys. */
function mayBeChanged(symbol: Sym, { targets }: Reach): boolean {
  const { value, name } = symbol;
  if (symbol.protected) return value === null && name === symbol.context.name;
  if (isFunction(value) || value instanceof Context || /^\$(\d+|it|idx|args|count)$/.test(name)) return false;
  return value === null || targets.has(symbol);
}

/** In what the error is about, or else in the whole form. */
function unsetAround(outcome: Outcome, form: Value): string[] {
  if (outcome.kind !== "error") return [];
  const unsetIn = (code: Value): Sym[] => [...reachOf(code, { throughCalls: false }).symbols].filter(isUnset);
  const blamed = unsetIn(outcome.error.culprit ?? null);
  return (blamed.length > 0 ? blamed : unsetIn(form)).slice(0, MAX_UNSET).map(nameOf);
}

function undefinedNameIn(outcome: Outcome): string | undefined {
  if (outcome.kind !== "error") return undefined;
  const { text, culprit } = outcome.error;
  const called = text === "invalid function" && culprit instanceof List ? culprit.at(0) : undefined;
  const named = called ?? (text.endsWith("context expected") ? culprit : undefined);
  const symbol = named instanceof DynamicSymbol ? named.holder : named;
  return symbol instanceof Sym && isUnset(symbol) ? nameOf(symbol) : undefined;
}
