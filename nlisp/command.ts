// What `nlisp` does: init.lsp, then the arguments in order, then a session.
import { locate } from "../interpreter/builtins/io/locations.js";
import { encodeUtf8 } from "../interpreter/bytes.js";
import { Exit } from "../interpreter/errors.js";
import { isTerminal } from "../interpreter/hosts/node/system/real-terminal.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { FAILURE_STATUS, findFlag, takeValues, version, type Startup } from "./flags.js";
import { END_OF_INPUT_STATUS, recover, Restart, runSession } from "./session.js";
import { createInterpreter } from "./set-up.js";

/** `commandLine` starts with the program's name. `linked` takes the place of init.lsp. Gives the exit status. */
export async function runCommand(commandLine: readonly string[], linked?: string): Promise<number> {
  const words = commandLine.map(encodeUtf8);
  const lisp = createInterpreter(words);
  try {
    try {
      const startup: Startup = { lisp };
      if (!(await start(startup, words.slice(1), linked))) return FAILURE_STATUS;
      if (startup.place === undefined) return await interact(startup);
      const { Server } = await import("./server/server.js");
      return new Server(startup).run(startup.place);
    } finally {
      lisp.host.terminal.flush();
    }
  } catch (thrown) {
    if (thrown instanceof Restart) return runCommand(commandLine, linked);
    if (thrown instanceof Exit) return thrown.status & 0xff;
    throw thrown;
  }
}

/** False after an error that nothing handled. One that is handled skips the remaining arguments. */
async function start(startup: Startup, rest: string[], linked: string | undefined): Promise<boolean> {
  const { lisp } = startup;
  try {
    if (linked !== undefined) lisp.evaluateSource(linked, lisp.main);
    else if (!findFlag(rest[0] ?? "")?.skipsInit) loadInitFile(lisp);
    for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
      const flag = findFlag(word);
      const values = flag && takeValues(flag, word, rest);
      if (!flag) loadIfThere(lisp, word);
      else if (values) await flag.apply(startup, ...values);
      else {
        lisp.host.terminal.write(`missing parameter for ${flag.name}\n`);
        return false;
      }
    }
    return true;
  } catch (thrown) {
    return recover(lisp, thrown);
  }
}

function loadInitFile(lisp: Interpreter): void {
  const { system } = lisp.host;
  const home = system.variable("HOME") ?? system.variable("USERPROFILE") ?? system.variable("DOCUMENT_ROOT");
  if (home !== undefined && loadIfThere(lisp, `${home}/.init.lsp`)) return;
  loadIfThere(lisp, `${system.variable("NEWLISPDIR")}/init.lsp`);
}

/** A word that names no file is no error: it may be an argument for a script. */
function loadIfThere(lisp: Interpreter, name: string): boolean {
  const source = locate(lisp, name).source();
  if (source !== null) lisp.evaluateSource(source, lisp.main);
  return source !== null;
}

async function interact({ lisp, prompts, http }: Startup): Promise<number> {
  const { terminal } = lisp.host;
  // These are the modes for inetd, which puts a connection on the standard streams.
  if (http || prompts === false) {
    const [{ WebService }, { Site }] = [await import("./server/service.js"), await import("./server/site.js")];
    runSession(lisp, terminal, false, new WebService(new Site(lisp), terminal, http));
    return END_OF_INPUT_STATUS;
  }
  const interactive = isTerminal(0);
  if (prompts ?? interactive) terminal.write(`${version(lisp)}, options: nlisp -h\n\n`);
  // With -C an editor is at the other end, and does the line editing itself.
  if (interactive && prompts === undefined) {
    const { runRepl } = await import("./repl.js");
    await runRepl(lisp);
    return 0;
  }
  runSession(lisp, terminal, prompts ?? false);
  return END_OF_INPUT_STATUS;
}
