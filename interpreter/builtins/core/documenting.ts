// Forms that put documentation into code. They are fallbacks: a program's own `def` or `doc` always wins.
import type { Builtins, FormDeclaration } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { List } from "../../sequences.js";
import { type Context, Sym } from "../../symbols.js";
import { asSymbol } from "../../unpack.js";
import { Quote } from "../../values.js";
import { defineLambda } from "./definitions.js";

export interface DocumentedFile {
  path: string;
  source: string;
  context: Context;
}

/** A larger file is data, and not worth its memory. */
const MAX_REMEMBERED_BYTES = 4 * 1024 * 1024;

/** What a workspace has been told about its symbols, besides what their values say. */
export class LiveDocumentation {
  /** The latest `doc` form for each. */
  readonly docForms = new WeakMap<Sym, List>();
  /** The files that may have comments, by context and path, the latest last. */
  readonly files = new Map<string, DocumentedFile>();

  noteLoaded(file: DocumentedFile): void {
    const key = `${file.context.name} ${file.path}`;
    this.files.delete(key);
    if (file.source.length <= MAX_REMEMBERED_BYTES && /[;#]/.test(file.source)) this.files.set(key, file);
  }
}

export const documenting = {
  def: {
    syntax: ["(def (sym-name [str-purpose] [sym-param [str-meaning] ... ]) [str-more] body)"],
    summary: "Defines a function whose name and parameters may each be followed by a string that describes it.",
    compile({ lisp, form, args: [pattern = null, ...body] }) {
      if (!(pattern instanceof List)) throw new LispError("list expected", pattern);
      const [name, ...parameters] = pattern.items.filter((item) => typeof item !== "string");
      return () => defineLambda(lisp, asSymbol(name), new List([new List([...parameters]), ...body], "lambda"), form);
    },
  },
  doc: {
    syntax: ["(doc sym-name str-purpose [(param sym str) ... ] [(returns str)])"],
    summary: "Documents a name from outside its definition.",
    compile({ lisp, form, args: [name] }) {
      const symbol = name instanceof Quote ? name.quoted : name;
      return () => {
        if (symbol instanceof Sym) lisp.extension(LiveDocumentation).docForms.set(symbol, form);
        return null;
      };
    },
  },
  info: remark("(info str)", "Describes the function whose body it opens."),
  param: remark("(param sym str)", "Describes a parameter of the function whose body it opens."),
  returns: remark("(returns str)", "Describes the result of the function whose body it opens."),
} satisfies Builtins;

/** A form that is there to be read, and evaluates nothing. */
function remark(syntax: string, summary: string): FormDeclaration {
  return { syntax: [syntax], summary, compile: () => () => null };
}
