// Translates calls of the built-ins that have no translation of their own.
import type { Builtin } from "../builtin.js";
import { recover } from "../evaluator/builtin-call.js";
import { placeOfContents, type Call } from "../evaluator/call.js";
import { isTranslatablePlace, translatePlace } from "./places.js";
import type { Operand } from "./script.js";
import type { Translator } from "./translator.js";

export function translateBuiltinCall(out: Translator, call: Call, builtin: Builtin): Operand {
  const { declaration } = builtin;
  if ("compile" in declaration) return out.untranslated(call.form);
  if ("run" in declaration) {
    const args = call.args.map((arg) => (declaration.borrows ? out.value(arg) : out.keptArgument(arg)));
    return recovering(out, call, builtin, args, (list) => out.invoke(declaration.run, list, out.lisp));
  }
  const target = call.args[declaration.target];
  if (!isTranslatablePlace(target)) return out.untranslated(call.form);
  let place = "";
  const args = call.args.map((arg, index) => {
    if (index !== declaration.target) return out.keptArgument(arg);
    place = out.variable(out.invoke(placeOfContents, translatePlace(out, call, index)));
    return out.variable(`${place}.get()`);
  });
  const result = recovering(out, call, builtin, args, (list) => out.invoke(declaration.modify, place, list, out.lisp));
  return out.variable(`${result} === undefined ? ${place}.get() : ${result}`);
}

function recovering(
  out: Translator,
  call: Call,
  builtin: Builtin,
  args: Operand[],
  run: (list: string) => string,
): Operand {
  // An error finds its culprit among the arguments by identity, so a float is made only once.
  const list = `[${args.map((arg) => out.variable(arg)).join(", ")}]`;
  const result = out.variable();
  out.block("try", () => out.line(`${result} = ${run(list)};`));
  out.line(
    `catch (error) { ${result} = ${out.invoke(recover, "error", out.constant(builtin), list, out.constant(call))}; }`,
  );
  return result;
}
