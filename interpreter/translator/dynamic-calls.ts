// Translates calls of lambdas, methods and dictionaries, and indexing.
//
// What a head holds at the time of translation decides which kind of callee gets a direct way. A local variable may
// hold nothing yet, and gets those for a lambda and for indexing. The first tier takes any other callee.
import { placeOfContents, type Call } from "../evaluator/call.js";
import { setKey } from "../evaluator/dictionary.js";
import { DynamicCallSite } from "../evaluator/dynamic-call.js";
import { asSelf, MethodCallSite } from "../evaluator/method-call.js";
import { procedureOf } from "../evaluator/procedure.js";
import { isLambdaOrMacro, List, type ListKind } from "../sequences.js";
import { contents, Context, DynamicSymbol, Sym } from "../symbols.js";
import { isNil, type Value } from "../values.js";
import { isIndexable, isIndexableIn, translateIndexing } from "./indexing.js";
import { isTranslatablePlace, translatePlace } from "./places.js";
import type { Operand } from "./script.js";
import type { Translations, Translator } from "./translator.js";

interface Callee {
  value: Operand;
  /** The symbol that holds it, unless the head is a call or a constant. */
  holder: Operand | undefined;
  form: Operand;
}

export function translateDynamicCall(out: Translator, call: Call): Operand {
  const head = call.form.at(0)!;
  const held = head instanceof Sym ? head.value : null;
  const expected = contents(held);
  const site = out.constant(new DynamicCallSite(call));
  const holder = holderOf(out, head);
  const value = holder ? out.variable(`${holder}.value`) : out.variable(out.value(head));
  const callee = { value, holder, form: out.constant(call.form) };
  const directly = (condition: string, write: () => Operand): Operand =>
    out.either(condition, write, () =>
      out.effect(holder ? `${site}.callSymbol(${holder})` : `${site}.callValue(${value}, undefined)`),
    );
  const keptArguments = (): Operand[] => call.args.map((arg) => out.kept(arg));

  if (isLambdaOrMacro(expected) || call.args.length === 0) {
    const kind = isLambdaOrMacro(expected) ? expected.kind : "lambda";
    const args = kind === "lambda" ? keptArguments : () => call.args.map((arg) => out.literal(arg));
    return directly(isOfKind(out, value, kind), () => callLambda(out, callee, args()));
  }
  if (isIndexable(expected)) {
    return directly(isIndexableIn(out, value), () => translateIndexing(out, value, out.values(call.args)));
  }
  if (held instanceof Context) {
    const isDictionary = `${out.isA(value, Context)} && ${value}.functorValue === null`;
    return directly(isDictionary, () => callDictionary(out, call, value, site));
  }
  const isLambda = out.variable(isOfKind(out, value, "lambda"));
  return directly(`${isLambda} || ${isIndexableIn(out, value)}`, () => {
    const args = keptArguments();
    return out.either(
      isLambda,
      () => callLambda(out, callee, args),
      () => translateIndexing(out, value, args),
    );
  });
}

/** The symbol whose value is called. For a context, that is its default functor, unless it is a dictionary. */
function holderOf(out: Translator, head: Value): Operand | undefined {
  if (head instanceof DynamicSymbol) return out.effect(`${out.constant(head)}.resolve()`);
  if (!(head instanceof Sym)) return undefined;
  const symbol = out.constant(head);
  if (head.value !== null && !(head.value instanceof Context)) return symbol;
  const value = out.variable(`${symbol}.value`);
  return out.variable(`${out.isA(value, Context)} ? ${out.invoke(functorOr, value, symbol)} : ${symbol}`);
}

function functorOr(context: Context, otherwise: Sym): Sym {
  return isNil(context.functorValue) ? otherwise : context.functor;
}

function isOfKind(out: Translator, value: Operand, kind: ListKind): string {
  return `${out.isA(value, List)} && ${value}.kind === "${kind}"`;
}

function callLambda(out: Translator, { value, holder, form }: Callee, args: Operand[]): Operand {
  const site = `${holder ?? out.lisp}.context, ${form}`;
  const procedure = out.effect(out.invoke(procedureOf, value, out.lisp, holder ?? "undefined"));
  const direct = `${procedure}.direct(${[site, `${out.lisp}.noArgs`, ...args].join(", ")})`;
  return out.effect(
    `${procedure}.directArity >= ${args.length} ? ${direct} : ${procedure}.call([${args.join(", ")}], ${site})`,
  );
}

function callDictionary(out: Translator, { args, lisp }: Call, dictionary: Operand, site: Operand): Operand {
  const key = out.variable(out.value(args[0]));
  const access = (): Operand => {
    const old = out.variable(`${dictionary}.findKey(${key})?.value ?? null`);
    if (args.length === 1) return old;
    const it = `${out.constant(lisp.itSymbol)}.value`;
    out.line(`${it} = ${old};`);
    const value = out.kept(args[1]);
    out.line(`${it} = null;`);
    return out.effect(`${out.invoke(setKey, dictionary, key, value)}?.value ?? null`);
  };
  return out.either(`typeof ${key} === "string" || ${out.isSmall(key)}`, access, () =>
    out.effect(`${site}.callDictionary(${dictionary}, ${key})`),
  );
}

export const METHODS: Translations = {
  ":"(out, call) {
    if (!isTranslatablePlace(call.args[1])) return undefined;
    const site = out.constant(new MethodCallSite(call));
    const object = out.effect(out.invoke(placeOfContents, translatePlace(out, call, 1)));
    const method = out.effect(`${site}.methodOf(${object}.get())`);
    const holder = out.variable(`${method}.symbol`);
    const callee = { value: out.variable(`${holder}.value`), holder, form: `${method}.call.form` };
    const callOnObject = (): Operand => {
      const args = call.args.slice(2).map((arg) => out.kept(arg));
      const outer = out.effect(`${out.lisp}.self`);
      out.line(`${out.lisp}.self = ${out.invoke(asSelf, object)}; ${out.lisp}.running = undefined;`);
      return out.protect(() => callLambda(out, callee, args), `${out.lisp}.self = ${outer};`);
    };
    return out.either(`${callee.value}.kind === "lambda"`, callOnObject, () =>
      out.effect(`${method}.callOn(${object})`),
    );
  },
};
