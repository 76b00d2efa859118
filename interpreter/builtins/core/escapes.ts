// Leaving an evaluation early.
import type { Builtins } from "../../builtin.js";
import { detailedError, Exit, LispError, Thrown } from "../../errors.js";
import { TICKS } from "../../meter.js";
import { prettyDisplay } from "../../pretty-printer.js";
import { keep } from "../../sequences.js";
import { asCount, asSymbol, optional } from "../../unpack.js";
import type { Value } from "../../values.js";

export const escapes: Builtins = {
  catch: {
    syntax: ["(catch exp)", "(catch exp symbol)"],
    summary: "Evaluates an expression up to a throw. With a symbol it also stops errors, and stores the outcome there.",
    compile(call) {
      const { lisp } = call;
      const expression = call.peek(0);
      const untilThrow = (): Value => {
        lisp.catchers++;
        try {
          return expression();
        } catch (thrown) {
          lisp.charge(TICKS.unwinding);
          if (thrown instanceof Thrown) return thrown.value;
          throw thrown;
        } finally {
          lisp.catchers--;
        }
      };
      if (call.args.length < 2) return untilThrow;
      const findOutcome = call.unpack(1, asSymbol);
      return () => {
        const outcome = findOutcome();
        outcome.requireUnprotected();
        outcome.noteChange();
        try {
          outcome.value = keep(untilThrow());
          return true;
        } catch (thrown) {
          const error = lisp.explain(thrown);
          if (!(error instanceof LispError)) throw error;
          outcome.value = error.message;
          return null;
        }
      };
    },
  },
  throw: {
    syntax: ["(throw exp)"],
    summary: "Makes the innermost catch give a value at once.",
    compile(call) {
      const value = call.value(0);
      return () => {
        if (call.lisp.catchers === 0) throw new LispError("throw without catch");
        throw new Thrown(value());
      };
    },
  },
  "throw-error": {
    syntax: ["(throw-error exp)"],
    summary: "Raises a user error that shows a value.",
    run([value = null], lisp) {
      throw detailedError("user error", prettyDisplay(value, lisp));
    },
  },
  exit: {
    syntax: ["(exit [int])"],
    summary: "Ends the program, with a status.",
    run([status]) {
      throw new Exit(optional(status, asCount, 0));
    },
  },
};
