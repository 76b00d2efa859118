// The kinds of value that an option can have. Each knows how to read, check and describe itself.
import { isAbsoluteUrl } from "../../model/urls.js";

export interface Kind<Value> {
  /** Completes "it must be …". */
  expected: string;
  schema: object;
  accepts(value: unknown): value is Value;
  /** Turns a flag's argument into a value, where that is not the text itself. `earlier` is from the same flag. */
  parse?(argument: string, earlier?: Value): unknown;
  /** The usual values, from which an error suggests one. */
  choices?: readonly string[];
  /** Applies `move` to the path that a value holds, if it holds one. */
  relocate?(value: Value, move: (path: string) => string): Value;
}

export const SWITCH: Kind<boolean> = {
  expected: "true or false",
  schema: { type: "boolean" },
  accepts: (value) => typeof value === "boolean",
};

export const TEXT: Kind<string> = {
  expected: "a string",
  schema: { type: "string" },
  accepts: (value) => typeof value === "string",
};

export function matching(pattern: RegExp, expected: string): Kind<string> {
  return {
    expected,
    schema: { type: "string", pattern: pattern.source },
    accepts: (value): value is string => typeof value === "string" && pattern.test(value),
  };
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): Kind<Choice> {
  return {
    expected: `one of ${choices.join(", ")}`,
    schema: { enum: choices },
    accepts: (value): value is Choice => choices.includes(value as Choice),
    choices,
  };
}

export function wholeNumber(minimum: number, maximum?: number): Kind<number> {
  return {
    expected: `a whole number ${maximum === undefined ? `of at least ${minimum}` : `from ${minimum} to ${maximum}`}`,
    schema: { type: "integer", minimum, maximum },
    accepts: (value): value is number =>
      typeof value === "number" && Number.isInteger(value) && value >= minimum && value <= (maximum ?? Infinity),
    parse: (argument) => (/^-?\d+$/.test(argument) ? Number(argument) : argument),
  };
}

export const PERCENTAGE: Kind<number> = {
  expected: "a number from 0 to 100",
  schema: { type: "number", minimum: 0, maximum: 100 },
  accepts: (value): value is number => typeof value === "number" && value >= 0 && value <= 100,
  parse: (argument) => (/^\d+(\.\d+)?%?$/.test(argument) ? parseFloat(argument) : argument),
};

export const VARIABLES: Kind<Readonly<Record<string, string>>> = {
  expected: "NAME=VALUE in a flag, or an object of strings in a configuration",
  schema: { type: "object", additionalProperties: { type: "string" } },
  accepts: (value): value is Record<string, string> =>
    value instanceof Object && !Array.isArray(value) && Object.values(value).every(TEXT.accepts),
  parse(argument, earlier) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(argument) ?? [];
    return name === undefined ? argument : { ...earlier, [name]: value };
  },
};

/** A path, unless `isOther` says that it is something else. */
export function pathOr(isOther: (value: string) => boolean, expected: string): Kind<string> {
  return { ...matching(/^[^\0]+$/, expected), relocate: (value, move) => (isOther(value) ? value : move(value)) };
}

export const PATH = pathOr(() => false, "a path");

function pathOrConstant<Constant extends boolean>(constant: Constant): Kind<string | Constant> {
  return {
    expected: `a path, or ${constant}`,
    schema: { anyOf: [PATH.schema, { const: constant }] },
    accepts: (value): value is string | Constant => value === constant || PATH.accepts(value),
    relocate: (value, move) => (typeof value === "string" ? move(value) : value),
  };
}

export const PATH_OR_OFF = pathOrConstant(false);
export const PATH_OR_ON = pathOrConstant(true);

export const PATH_OR_URL = pathOr((value) => isAbsoluteUrl(value) && value.includes("//"), "a path or a URL");

export const WEB_URL = matching(/^https?:\/\/\S+$/, "an http or https URL");

export const PATH_AND_URL: Kind<string> = {
  ...matching(/^[^=]+=https?:\/\/\S+$/, "FILE=URL, with an http or https URL"),
  relocate: (value, move) => value.replace(/^[^=]+/, (path) => move(path)),
};
