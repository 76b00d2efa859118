// Classes, conditions and structures, with the functions that their slots bring.
import {
  firstOf,
  headOf,
  isKeyword,
  itemsOf,
  nameOf,
  optionsOf,
  print,
  stringOf,
  valuesOf,
  type Datum,
} from "./datum.js";
import {
  documentationOption,
  meaningOf,
  signatureOf,
  type FormReader,
  type Meaning,
  type ClassSlot,
} from "./definitions.js";

export function classForm(kind: string): FormReader {
  return ([target, parents, slots, ...options]) => {
    const name = nameOf(target);
    if (name === undefined) return [];
    return [
      ...meaningOf(target, {
        kind,
        namespace: "type",
        docstring: documentationOption(options),
        slots: itemsOf(slots).map((slot) => slotOf(slot, 1)),
        facts: [["Inherits from", itemsOf(parents).map(print)]],
      }),
      ...itemsOf(slots).flatMap((slot) => accessorsOf(slot, name)),
    ];
  };
}

/** A slot whose keywords start at `firstOption`. A structure's has its initial value before them. */
function slotOf(slot: Datum, firstOption: number): ClassSlot {
  const items = itemsOf(slot);
  const options = firstOption === 2 && items[1] ? [`:initform ${print(items[1])}`] : [];
  for (let index = firstOption; index + 1 < items.length; index += 2) {
    if (!isKeyword(items[index], "documentation")) options.push(`${print(items[index]!)} ${print(items[index + 1]!)}`);
  }
  return { name: print(firstOf(slot) ?? slot), options, docstring: documentationOption(items) };
}

function accessorsOf(slot: Datum, className: string): Meaning[] {
  const options = itemsOf(slot);
  return ["accessor", "reader", "writer"].flatMap((kind) =>
    valuesOf(options, kind).flatMap((target) => {
      const isSetter = headOf(target) === "setf";
      const parameters = kind === "writer" ? ["value", className] : [className];
      return meaningOf(isSetter ? itemsOf(target)[1] : target, {
        kind,
        namespace: "function",
        isSetter,
        isAddition: true,
        patterns: [parameters],
        parameters,
        docstring: documentationOption(options),
        part: slot,
      });
    }),
  );
}

export const structureForm: FormReader = ([header, ...rest]) => {
  const target = firstOf(header);
  const name = nameOf(target);
  if (name === undefined) return [];
  const options = itemsOf(header).slice(1);
  const docstring = stringOf(rest[0]);
  const slots = rest.slice(docstring ? 1 : 0).filter((slot) => nameOf(firstOf(slot)) !== undefined);
  const slotNames = slots.map((slot) => nameOf(firstOf(slot))!);

  const made = (functionName: string, kind: string, pattern: string[], part?: Datum): Meaning => ({
    symbol: { name: functionName },
    kind,
    namespace: "function",
    patterns: [pattern],
    part,
  });
  /** The functions that an option such as `(:copier name)` asks for. `nil` asks for none. */
  const madeBy = (option: string, usual: string, pattern: string[]): Meaning[] => {
    const given = optionsOf(options, option);
    return (given.length > 0 ? given : [[]]).flatMap(([named, lambdaList]) => {
      const own = lambdaList ? signatureOf(itemsOf(lambdaList)).patterns[0]! : pattern;
      return nameOf(named) === "nil" ? [] : [made(nameOf(named) ?? usual, "function", own)];
    });
  };
  const hasPredicate = optionsOf(options, "type").length === 0 || options.some((option) => isKeyword(option, "named"));
  const prefix = accessorPrefix(name, options);
  return [
    ...meaningOf(target, {
      kind: "structure",
      namespace: "type",
      docstring,
      slots: slots.map((slot) => slotOf(slot, 2)),
      facts: [["Inherits from", optionsOf(options, "include").flatMap((option) => option.slice(0, 1).map(print))]],
    }),
    ...madeBy("constructor", `make-${name}`, slots.length > 0 ? ["&key", ...slotNames] : []),
    ...(hasPredicate ? madeBy("predicate", `${name}-p`, ["object"]) : []),
    ...madeBy("copier", `copy-${name}`, [name]),
    ...slots.map((slot, index) => made(prefix + slotNames[index]!, "accessor", [name], slot)),
  ];
};

function accessorPrefix(name: string, options: Datum[]): string {
  const option = options.find((candidate) => isKeyword(firstOf(candidate), "conc-name"));
  if (!option) return `${name}-`;
  const prefix = itemsOf(option)[1];
  return stringOf(prefix)?.value.toLowerCase() ?? (nameOf(prefix) ?? "").replace(/^(nil|\|\|)$/, "");
}
