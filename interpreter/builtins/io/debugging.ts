// Tracing and the debugger.
import type { Builtins } from "../../builtin.js";
import { asCount, asString } from "../../unpack.js";
import { isNumber, isTrue } from "../../values.js";
import { Debugger } from "./debugger.js";

export const debugging: Builtins = {
  trace: {
    syntax: ["(trace int-device)", "(trace true)", "(trace nil)", "(trace)"],
    summary: "Logs every call to a device, or with true steps through functions in the debugger; nil ends both.",
    compile(call) {
      const [tracer, findMode] = [call.lisp.extension(Debugger), call.peek(0)];
      if (call.args.length === 0) return () => tracer.mode;
      call.compiler.traceable = true;
      return () => {
        const mode = findMode();
        if (isNumber(mode)) tracer.logTo(asCount(mode));
        else if (isTrue(mode)) tracer.step();
        else tracer.stop();
        return tracer.mode;
      };
    },
  },
  debug: {
    syntax: ["(debug func)"],
    summary: "Evaluates a call in the debugger.",
    compile(call) {
      call.compiler.traceable = true;
      const [tracer, expression] = [call.lisp.extension(Debugger), call.peek(0)];
      return () => tracer.debug(expression);
    },
  },
  "trace-highlight": {
    syntax: ["(trace-highlight str-pre str-post [str-header str-footer])"],
    summary: "Sets the marks around the debugger's current expression, and its separator and prompt.",
    run([before, after, header, footer], lisp) {
      const { style } = lisp.extension(Debugger);
      [style.before, style.after] = [asString(before).slice(0, 7), asString(after).slice(0, 7)];
      if (header !== undefined) style.header = asString(header).slice(0, 15);
      if (footer !== undefined) style.footer = asString(footer).slice(0, 31);
      return true;
    },
  },
};
