// Common Lisp's defining forms.
import { classForm, structureForm } from "./classes.js";
import { allItemsOf, firstOf, headOf, itemsOf, nameOf, print, stringOf, unquoted, type Datum } from "./datum.js";
import {
  docstringOfBody,
  documentationOption,
  meaningOf,
  signatureOf,
  type FormReader,
  type Meaning,
  type Namespace,
} from "./definitions.js";

/** Like `meaningOf`, where the name may also be `(setf name)`. */
function functionNamed(target: Datum | undefined, fields: Omit<Meaning, "symbol" | "namespace">): Meaning[] {
  const isSetter = headOf(target) === "setf";
  return meaningOf(isSetter ? itemsOf(target)[1] : target, { namespace: "function", isSetter, ...fields });
}

function operator(kind: string, fields: Partial<Meaning> = {}): FormReader {
  return ([target, lambdaList, ...body]) =>
    functionNamed(target, { kind, ...signatureOf(itemsOf(lambdaList)), docstring: docstringOfBody(body), ...fields });
}

function variable(kind: string): FormReader {
  return ([target, value, ...rest]) => {
    const docstring = stringOf(rest[0]) ?? documentationOption(rest);
    const written = value && print(value);
    const facts: Meaning["facts"] =
      written && written.length <= 80 ? [[kind === "constant" ? "Value" : "Initial value", [written]]] : [];
    return meaningOf(target, { kind, namespace: "variable", docstring, facts: docstring && facts });
  };
}

const method: FormReader = ([target, ...rest]) => {
  const index = rest.findIndex((item) => item.type === "list" || nameOf(item) === "nil");
  const { patterns, parameters } = signatureOf(itemsOf(rest[index]));
  const qualifiers = rest.slice(0, Math.max(index, 0)).map(print);
  return functionNamed(target, {
    kind: "method",
    isAddition: true,
    patterns,
    parameters: specializedParameters(itemsOf(rest[index]), parameters),
    docstring: docstringOfBody(rest.slice(index + 1)),
    qualifiers,
  });
};

/** In `(shape circle)`, the class is no parameter. */
function specializedParameters(lambdaList: Datum[], all: string[]): string[] {
  const names = new Set(lambdaList.map((item) => nameOf(firstOf(item))));
  return all.filter((name) => names.has(name));
}

const generic: FormReader = ([target, lambdaList, ...options]) => [
  ...functionNamed(target, {
    kind: "generic function",
    ...signatureOf(itemsOf(lambdaList)),
    docstring: documentationOption(options),
  }),
  ...options
    .filter((option) => headOf(option) === "method")
    .flatMap((part) => method([target!, ...itemsOf(part).slice(1)]).map((meaning) => ({ ...meaning, part }))),
];

const modifyMacro: FormReader = ([target, lambdaList, , docstring]) => {
  const { patterns, parameters } = signatureOf(itemsOf(lambdaList));
  return functionNamed(target, {
    kind: "macro",
    patterns: [["place", ...patterns[0]!]],
    parameters: ["place", ...parameters],
    docstring: stringOf(docstring),
  });
};

/** `defsetf` and `define-setf-expander`. */
const setfExpander: FormReader = ([target, lambdaList, ...rest]) => {
  const { patterns, parameters } = signatureOf(itemsOf(lambdaList));
  const isLong = lambdaList?.type === "list";
  return meaningOf(target, {
    kind: "setf expander",
    namespace: "function",
    isSetter: true,
    patterns: isLong ? [["value", ...patterns[0]!]] : [],
    parameters,
    docstring: isLong ? (docstringOfBody(rest) ?? docstringOfBody(rest.slice(1))) : stringOf(rest[0]),
  });
};

const DOCUMENTATION_TYPES = new Map<string, Namespace>([
  ["function", "function"],
  ["setf", "function"],
  ["variable", "variable"],
  ["type", "type"],
  ["structure", "type"],
]);

/** `(setf (documentation 'name 'function) "…")` and `(setf (fdefinition 'name) …)`, perhaps several. */
const assignment: FormReader = (items) =>
  items.flatMap((place, index): Meaning[] => {
    if (index % 2 === 1) return [];
    const [, subject, type] = itemsOf(place);
    if (/^(fdefinition|symbol-function|macro-function)$/.test(headOf(place) ?? "") && unquoted(subject) !== subject) {
      return functionNamed(unquoted(subject), { kind: headOf(place) === "macro-function" ? "macro" : "function" });
    }
    const docstring = stringOf(items[index + 1]);
    if (headOf(place) !== "documentation" || !docstring) return [];
    const typeName = nameOf(unquoted(type)) ?? "";
    const finder = /^find-(class|package)$/.exec(headOf(subject) ?? "")?.[1];
    const namespace =
      finder === "class" ? "type" : finder ? "package" : (DOCUMENTATION_TYPES.get(typeName) ?? "function");
    const target = unquoted(finder ? itemsOf(subject)[1] : subject);
    // Without a quote, it is a variable that holds the name.
    if (target === subject) return [];
    const meanings = functionNamed(target, { kind: namespace, isAddition: true, docstring });
    return meanings.map((meaning) => ({ ...meaning, namespace, isSetter: meaning.isSetter || typeName === "setf" }));
  });

export const COMMON_LISP_FORMS: ReadonlyMap<string, FormReader> = new Map([
  ["defun", operator("function")],
  ["defmacro", operator("macro")],
  ["define-compiler-macro", operator("compiler macro", { isAddition: true, patterns: [] })],
  ["define-modify-macro", modifyMacro],
  ["defgeneric", generic],
  ["defmethod", method],
  ["defsetf", setfExpander],
  ["define-setf-expander", setfExpander],
  ["deftype", operator("type", { namespace: "type" })],
  ["defvar", variable("variable")],
  ["defparameter", variable("variable")],
  ["defconstant", variable("constant")],
  ["define-constant", variable("constant")],
  ["define-symbol-macro", variable("symbol macro")],
  ["defclass", classForm("class")],
  ["define-condition", classForm("condition")],
  ["defstruct", structureForm],
  ["setf", assignment],
]);

/** Forms that may hold definitions, with the number of items before their body. */
const WRAPPERS = new Map([
  ...["progn", "locally", "with-upgradability", "eval-always"].map((head) => [head, 1] as const),
  ..."eval-when let let* flet labels macrolet symbol-macrolet when unless handler-bind with-compilation-unit"
    .split(" ")
    .map((head) => [head, 2] as const),
]);

export function bodyOfWrapper(form: Datum): Datum[] | undefined {
  const skipped = WRAPPERS.get(headOf(form) ?? "");
  return skipped === undefined ? undefined : allItemsOf(form).slice(skipped);
}
