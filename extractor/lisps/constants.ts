// Resolves `#.` where no evaluation is needed: of a constant whose value is written out, or of strings that are joined.
import { bodyOfWrapper } from "./common-lisp-forms.js";
import { headOf, itemsOf, nameOf, stringOf, unquoted, type Datum, type ListDatum } from "./datum.js";
import type { Unit } from "./unit.js";

const DEFINES_CONSTANT = /^(?:defparameter|defvar|defconstant|define-constant)$/;
/** In characters. Each use is a copy, so a larger value could make the pages far larger than the source. */
const MAX_VALUE_SIZE = 20_000;

type Constants = ReadonlyMap<string, Datum>;

/** Changes the forms of `units` in place. A file's own constant goes before another's of that name. */
export function resolveConstants(units: Unit[]): void {
  const users = units.filter(({ text }) => text.includes("#."));
  if (users.length === 0) return;
  const everywhere = new Map(units.flatMap(({ forms }) => constantsIn(forms.items)));
  for (const { forms } of users) resolveIn(forms, new Map(constantsIn(forms.items)), everywhere);
}

function constantsIn(forms: Datum[]): [string, Datum][] {
  return forms.flatMap((form): [string, Datum][] => {
    const body = bodyOfWrapper(form);
    if (body) return constantsIn(body);
    const [, target, written] = itemsOf(form);
    const name = DEFINES_CONSTANT.test(headOf(form) ?? "") ? nameOf(target) : undefined;
    const isQuoted = written?.type === "prefixed" ? written.prefix === "'" : headOf(written) === "quote";
    const value = isQuoted ? unquoted(written) : stringOf(written);
    return name !== undefined && value && value.end - value.start <= MAX_VALUE_SIZE ? [[name, value]] : [];
  });
}

function resolveIn(list: ListDatum, own: Constants, everywhere: Constants): void {
  const valueOf = (expression: Datum): Datum | undefined => {
    const name = nameOf(expression);
    if (name !== undefined) return own.get(name) ?? everywhere.get(name);
    const [, first, ...rest] = itemsOf(expression);
    if (headOf(expression) === "format" && nameOf(first) === "nil" && rest.length === 1)
      return formatted(valueOf(rest[0]!));
    if (headOf(expression) !== "concatenate") return stringOf(expression);
    const parts = rest.map((part) => stringOf(valueOf(part))?.value);
    const isKnown = !parts.includes(undefined) && parts.reduce((sum, part) => sum + part!.length, 0) <= MAX_VALUE_SIZE;
    return isKnown ? { type: "string", value: parts.join(""), start: 0, end: 0 } : undefined;
  };
  const items: Datum[] = [];
  for (const item of list.items) {
    const value = item.type === "prefixed" && item.prefix === "#." ? valueOf(item.datum) : undefined;
    if (item.type === "list") resolveIn(item, own, everywhere);
    if (value?.type === "list" && nameOf(items.at(-1)) === ".") items.splice(-1, 1, ...value.items);
    else items.push(value ? { ...value, start: item.start, end: item.end } : item);
  }
  list.items = items;
}

/** What `format` prints of a string without arguments, which authors use to wrap long lines. */
function formatted(control: Datum | undefined): Datum | undefined {
  if (control?.type !== "string") return undefined;
  const value = control.value.replace(/~(?:(@?)\n[ \t]*|([%&~]))/g, (_, keeps, sign) =>
    sign === "~" ? "~" : keeps || sign ? "\n" : "",
  );
  return { ...control, value };
}
