// Checks options against the table, whether they come from flags, a configuration file or the API.
import { UsageError } from "../../model/diagnostics.js";
import { didYouMean } from "../wording.js";
import type { Kind } from "./kinds.js";
import { type Option, OPTIONS, type OptionValues } from "./table.js";

const BY_NAME: ReadonlyMap<string, Option> = new Map(Object.entries(OPTIONS));

/** Returns `value` if it is of the right kind. `label` is how an error names the option. */
export function checkValue(kind: Kind<unknown>, value: unknown, label: string): unknown {
  if (kind.accepts(value)) return value;
  const suggestion = typeof value === "string" && kind.choices ? didYouMean(value, kind.choices) : undefined;
  const shown = JSON.stringify(value)?.slice(0, 80) ?? typeof value;
  throw new UsageError(`${label} must be ${kind.expected}, not ${shown}.${suggestion ? ` ${suggestion}` : ""}`);
}

export interface Origin {
  /** What an error about this option starts with, such as a file and line. */
  placeOf(name: string): string;
  /** Makes a path absolute, or refuses it. */
  locate(path: string, name: string): string;
}

/** The given options, with absolute paths, and with a list where one value stood for it. */
export function checkOptions(given: object, { placeOf, locate }: Origin): OptionValues {
  const checked = Object.entries(given)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]: [string, unknown]) => {
      const { kind, repeatable } = optionNamed(name, placeOf(name));
      const check = (item: unknown): unknown => {
        checkValue(kind, item, `${placeOf(name)}"${name}"`);
        return kind.relocate ? kind.relocate(item, (path) => locate(path, name)) : item;
      };
      return [name, repeatable ? [value].flat().map(check) : check(value)];
    });
  return Object.fromEntries(checked) as OptionValues;
}

function optionNamed(name: string, place: string): Option {
  const option = BY_NAME.get(name);
  if (option) return option;
  const advice = didYouMean(name.replace(/^-*(no-?(?=\w{3}))?/, ""), BY_NAME.keys());
  throw new UsageError(`${place}unknown option "${name}". ${advice ?? "nldoc build --help lists the options."}`);
}
