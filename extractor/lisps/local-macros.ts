// Expands the macros of a `macrolet` that only fill in a backquoted template, as those do that make definitions.
import { firstOf, headOf, itemsOf, nameOf, type Datum } from "./datum.js";

/** In characters. Every call copies the template. */
const MAX_TEMPLATE_SIZE = 10_000;

export interface LocalMacro {
  lambdaList: Datum[];
  /** Absent where the macro computes its expansion. */
  template?: Datum;
}

export function localMacrosOf(form: Datum): Map<string, LocalMacro> {
  const bindings = headOf(form) === "macrolet" ? itemsOf(itemsOf(form)[1]) : [];
  return new Map(
    bindings.map((binding) => {
      const last = itemsOf(binding).at(-1);
      const isTemplate = last?.type === "prefixed" && last.prefix === "`" && last.end - last.start <= MAX_TEMPLATE_SIZE;
      return [
        headOf(binding) ?? "",
        { lambdaList: itemsOf(itemsOf(binding)[1]), template: isTemplate ? last.datum : undefined },
      ];
    }),
  );
}

/** What is more than a parameter behind a comma stays as it is. */
export function expand({ lambdaList, template }: LocalMacro, call: Datum): Datum | undefined {
  const values = argumentsFor(lambdaList, call);
  const fill = (datum: Datum): Datum[] => {
    if (datum.type === "list") return [{ ...datum, items: datum.items.flatMap(fill) }];
    if (datum.type !== "prefixed") return [datum];
    if (!datum.prefix.startsWith(",")) return [{ ...datum, datum: fill(datum.datum)[0] ?? datum.datum }];
    const value = values.get(nameOf(datum.datum) ?? "");
    return !value ? [datum] : datum.prefix === "," ? [value] : itemsOf(value);
  };
  return template && fill(template)[0];
}

function argumentsFor(lambdaList: Datum[], call: Datum): Map<string, Datum> {
  const values = new Map<string, Datum>();
  const rest = itemsOf(call).slice(1);
  let marker = "";
  for (const parameter of lambdaList) {
    const name = nameOf(firstOf(parameter)) ?? "";
    if (name.startsWith("&")) {
      marker = name;
      continue;
    }
    let value: Datum | undefined;
    if (marker === "&rest" || marker === "&body")
      value = { type: "list", items: rest, inactive: [], start: call.start, end: call.end };
    else if (marker === "&key") value = rest.find((_, index) => index % 2 === 1 && nameOf(rest[index - 1]) === name);
    else if (marker === "" || marker === "&optional") value = rest.shift();
    if (value) values.set(name, value);
  }
  return values;
}
