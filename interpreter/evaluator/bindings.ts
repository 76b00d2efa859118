// Local bindings, as `let` and the loops make them.
import { TICKS, type Meter } from "../meter.js";
import { keep } from "../sequences.js";
import type { Sym } from "../symbols.js";
import type { Value } from "../values.js";

/** Runs `body` with each symbol bound to what `valueOf` gives. It is asked just before that symbol is bound. */
export function withBindings(
  meter: Meter,
  symbols: readonly Sym[],
  valueOf: (index: number) => Value,
  body: () => Value,
): Value {
  const hidden: Value[] = [];
  meter.charge(symbols.length * TICKS.binding);
  try {
    for (const symbol of symbols) {
      const value = keep(valueOf(hidden.length));
      symbol.requireUnprotected();
      hidden.push(symbol.value);
      symbol.value = value;
      symbol.bindings++;
    }
    return body();
  } catch (thrown) {
    meter.charge(TICKS.unwinding);
    throw thrown;
  } finally {
    for (let index = hidden.length; index-- > 0;) {
      const symbol = symbols[index]!;
      symbol.value = hidden[index]!;
      symbol.bindings--;
    }
  }
}

/** Runs `body`, which may set a system variable such as `$idx`, and then restores that variable. */
export function preserving<Result>(symbol: Sym, body: () => Result): Result {
  const outer = symbol.value;
  try {
    return body();
  } catch (thrown) {
    symbol.meter.charge(TICKS.unwinding);
    throw thrown;
  } finally {
    symbol.value = outer;
  }
}
