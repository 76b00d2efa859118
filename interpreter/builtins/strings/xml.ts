// The XML built-ins.
import type { Builtins } from "../../builtin.js";
import { beforeZero } from "../../bytes.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { Context, Sym } from "../../symbols.js";
import { asContext, asCount, asString, optional } from "../../unpack.js";
import { literalValue, type Value } from "../../values.js";
import { FaultLog } from "./scanning.js";
import { XmlReader, type TypeTags } from "./xml-reader.js";

class XmlState extends FaultLog {
  tags: TypeTags = ["TEXT", "CDATA", "COMMENT", "ELEMENT"];
}

export const xml: Builtins = {
  "xml-parse": {
    syntax: ["(xml-parse string-xml [int-options [sym-context [func-callback]]])"],
    summary: "Reads XML into nested lists. Gives nil if it is malformed.",
    run([source, options, context, callback], lisp) {
      const state = lisp.extension(XmlState);
      const handler = callback instanceof Sym ? callback.value : callback;
      const reader = new XmlReader(beforeZero(asString(source)), lisp, {
        tags: state.tags,
        options: optional(options, asCount, 0),
        context: context === undefined ? lisp.context : targetContext(lisp, context),
        report: handler ? (...args) => void lisp.apply(handler, args) : undefined,
      });
      return state.attempt(() => reader.document());
    },
  },
  "xml-type-tags": {
    syntax: ["(xml-type-tags [exp-text-tag exp-cdata-tag exp-comment-tag exp-element-tags])"],
    summary: "Reports or sets what heads each kind of node that xml-parse makes.",
    run(args, lisp) {
      const state = lisp.extension(XmlState);
      const [text, cdata = null, comment = null, element = null] = args.map(literalValue);
      if (text !== undefined) state.tags = [text, cdata, comment, element];
      return new List([...state.tags]);
    },
  },
  "xml-error": {
    syntax: ["(xml-error)"],
    summary: "Gives the reason and the offset at which the last xml-parse failed.",
    run: (_, lisp) => lisp.extension(XmlState).fault,
  },
};

function targetContext(lisp: Interpreter, given: Value): Context {
  return given instanceof Sym && !(given.value instanceof Context) ? lisp.contextNamed(given.name) : asContext(given);
}
