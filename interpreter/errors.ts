// The ways in which evaluation ends early.
import { ERROR_TEXTS, type ErrorText } from "./error-texts.js";
import type { Value } from "./values.js";

/**
 * An error that a program can catch. `Interpreter.explain` completes its message as it leaves the failing code.
 * It is no Error, because a stack trace would be wasted time.
 */
export class LispError {
  message: string;
  readonly number: number;
  /** Whether the message is complete: `ERR: …`, with its "called from" lines. It is bytes, like any newLISP string. */
  explained = false;
  /** Whether the culprit is an argument, which the message then shows as it was written. */
  blamesArgument = false;
  /** Whether the message names the built-in that was running. */
  namesFunction: boolean;
  /** Shown as it is, in place of a culprit. */
  detail: string | undefined = undefined;

  constructor(
    readonly text: ErrorText,
    public culprit?: Value,
  ) {
    this.message = text;
    this.number = ERROR_TEXTS.indexOf(text) + 1;
    this.namesFunction = text !== "user error";
  }

  toString(): string {
    return this.message;
  }
}

/** An error that shows the expression which gave the argument, rather than its value. */
export function argumentError(text: ErrorText, argument: Value | undefined): LispError {
  const error = new LispError(text, argument ?? null);
  error.blamesArgument = true;
  return error;
}

/** An error that ends in a text without quotes. */
export function detailedError(text: ErrorText, detail: string): LispError {
  const error = new LispError(text);
  error.detail = detail;
  return error;
}

/** The host does not do what was asked. A built-in function that meets this returns nil. */
export class Refusal extends LispError {
  constructor(action: string) {
    super("I/O error");
    this.detail = `the sandbox does not ${action}`;
  }
}

/** On its way from `throw` to `catch`. */
export class Thrown {
  constructor(readonly value: Value) {}
}

/** On its way from `exit` to whoever runs the interpreter. No `catch` stops it. */
export class Exit {
  constructor(readonly status: number) {}
}

/** The program has used up its budget. No `catch` stops it. */
export class BudgetExceeded extends Error {
  override name = "BudgetExceeded";

  constructor(readonly resource: "steps" | "time" | "memory") {
    super(`out of ${resource}`);
  }
}
