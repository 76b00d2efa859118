// Compiles calls whose arguments C may write to.
import { Refusal } from "../../errors.js";
import { placeOfContents, type Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import type { Place } from "../../places.js";
import type { Value } from "../../values.js";

/** Runs `body` on the arguments' values and on where each is. As from any built-in, a refusal gives nil. */
export function withPlaces(call: Call, body: (values: Value[], places: Place[]) => Value): Code {
  const finders = call.args.map((expression) => call.compiler.compilePlace(expression));
  return () => {
    const { running } = call.lisp;
    const values: Value[] = [];
    const places = finders.map((find) => {
      const place = placeOfContents(find());
      values.push(place.get());
      return place;
    });
    call.lisp.running = running;
    return unlessRefused(() => body(values, places)) ?? null;
  };
}

export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
