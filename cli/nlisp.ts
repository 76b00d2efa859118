#!/usr/bin/env node
import { loadFile } from "../interpreter/builtins/core/evaluation.js";
import { encodeUtf8 } from "../interpreter/bytes.js";
import { Exit, LispError } from "../interpreter/errors.js";
import { RealHost } from "../interpreter/hosts/real-host.js";
import { Interpreter } from "../interpreter/interpreter.js";
import { show } from "../interpreter/printer.js";
import { Reader } from "../interpreter/reader/reader.js";

const lisp = new Interpreter({
  host: new RealHost(),
  translateAfter: Number(process.env.NLISP_TRANSLATE_AFTER ?? 500),
});
const args = process.argv.slice(2).map(encodeUtf8);
try {
  for (let arg = args.shift(); arg !== undefined; arg = args.shift()) {
    if (arg === "-e") printValues(args.shift() ?? "");
    else if (arg !== "-n") loadFile(lisp, arg, lisp.main);
  }
} catch (thrown) {
  const error = lisp.explain(thrown);
  if (error instanceof LispError) lisp.print(`\n${error.message}\n`);
  else if (!(error instanceof Exit)) throw error;
  process.exitCode = error instanceof Exit ? error.status : 255;
}
lisp.host.terminal.flush();

function printValues(source: string): void {
  const reader = new Reader(lisp, source);
  for (let form = reader.read(); form !== undefined; form = reader.read())
    lisp.print(`${show(lisp.evaluate(form), lisp)}\n`);
}
