// The read-eval-print loop, apart from where its lines come from.
import { Handlers } from "../interpreter/builtins/core/events.js";
import { Runtime } from "../interpreter/builtins/core/introspection.js";
import { Devices } from "../interpreter/builtins/io/devices.js";
import { LispError } from "../interpreter/errors.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { prettyShow } from "../interpreter/pretty-printer.js";
import { Reader } from "../interpreter/reader/reader.js";
import type { Value } from "../interpreter/values.js";
import { Log } from "./log.js";

/** A reader and a writer. */
export type Connection = Devices["console"];

/** On its way from `(reset true)` to the command, which starts afresh. */
export class Restart extends Error {}

/** What a server adds to a session. */
export interface Service {
  readLine(): string;
  /** Sees each command after `command-event`. It may deal with one itself, and end the session with an Exit. */
  divert(command: string): void;
}

/** What newLISP exits with when the input ends before an `exit`. */
export const END_OF_INPUT_STATUS = 1;
const MAX_PROMPT_LENGTH = 63;

/** Evaluates the lines of a connection until it ends. The program's own `print` and `read-line` use it too. */
export function runSession(lisp: Interpreter, connection: Connection, prompts: boolean, service?: Service): void {
  const devices = lisp.extension(Devices);
  const outer = devices.console;
  const session = new Session(lisp, service);
  devices.console = connection;
  try {
    for (;;) {
      if (prompts) connection.write(session.prompt());
      const line = (service ?? connection.input).readLine();
      if (line === "") return;
      session.accept(line);
    }
  } finally {
    devices.console = outer;
  }
}

/** Takes one line at a time, and writes to the console device. */
export class Session {
  /** The lines since `[cmd]`. */
  private block: string | undefined = undefined;

  constructor(
    private readonly lisp: Interpreter,
    private readonly service?: Service,
  ) {}

  get inBlock(): boolean {
    return this.block !== undefined;
  }

  prompt(): string {
    const { lisp } = this;
    if (this.inBlock || lisp.extension(Runtime).silent) return "";
    const custom = attempt(lisp, () => fire(lisp, "$prompt-event", [lisp.context]));
    if (typeof custom === "string") return custom.slice(0, MAX_PROMPT_LENGTH);
    return lisp.context.isMain ? "> " : `${lisp.context.name}> `;
  }

  accept(line: string): void {
    const { lisp, block } = this;
    lisp.extension(Runtime).silent = false;
    // The command before may have ended inside a built-in, such as `exit`.
    lisp.running = undefined;
    if (block === undefined) attempt(lisp, () => this.command(line));
    else if (!line.startsWith("[/cmd]")) this.block += line.endsWith("\n") ? line : `${line}\n`;
    else {
      this.abandonBlock();
      lisp.extension(Log).note(block);
      attempt(lisp, () => printValues(lisp, block));
    }
  }

  abandonBlock(): void {
    this.block = undefined;
  }

  private command(line: string): void {
    const translated = fire(this.lisp, "$command-event", [line]);
    const command = typeof translated === "string" ? translated : line;
    this.service?.divert(command);
    if (command.startsWith("[cmd]")) this.block = "";
    else {
      this.lisp.extension(Log).note(command);
      evaluateCommand(this.lisp, command);
    }
  }
}

/** Runs `!command` in the shell. Anything else is source, whose values are printed. */
export function evaluateCommand(lisp: Interpreter, command: string): void {
  if (/^![^\s]/.test(command)) lisp.apply(lisp.main.intern("!").value, [command.slice(1)]);
  else printValues(lisp, command);
}

function printValues(lisp: Interpreter, source: string): void {
  const reader = new Reader(lisp, source);
  lisp.extension(Runtime).silent = false;
  for (let form = reader.read(); form !== undefined; form = reader.read()) {
    const value = lisp.evaluate(lisp.afterRead(form));
    if (lisp.extension(Runtime).silent) continue;
    const text = prettyShow(value, lisp);
    lisp.extension(Log).detail(`-> ${text}`);
    lisp.extension(Devices).console.write(`${text}\n`);
  }
}

/** Calls the handler of an event, if there is one. */
function fire(lisp: Interpreter, event: string, args: Value[]): Value | undefined {
  const handler = lisp.extension(Handlers).get(event)?.value;
  return handler ? lisp.apply(handler, args) : undefined;
}

export function attempt<Result>(lisp: Interpreter, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (thrown) {
    recover(lisp, thrown);
    return undefined;
  }
}

/** Deals with an error that has reached the top level. False if it was shown for want of a handler. */
export function recover(lisp: Interpreter, thrown: unknown): boolean {
  const error = backAtTop(lisp, thrown);
  if (error.text === "user reset -" && error.message === "") return true;
  try {
    if (fire(lisp, "$error-event", []) !== undefined) return true;
  } catch (again) {
    return report(lisp, backAtTop(lisp, again));
  }
  return report(lisp, error);
}

/** Throws on whatever is no error of the program's. */
function backAtTop(lisp: Interpreter, thrown: unknown): LispError {
  const error = lisp.explain(thrown);
  if (!(error instanceof LispError)) throw error;
  const runtime = lisp.extension(Runtime);
  if (runtime.restartWanted) throw new Restart();
  runtime.silent = false;
  lisp.context = lisp.main;
  return error;
}

function report(lisp: Interpreter, { message }: LispError): false {
  if (!message) return false;
  lisp.extension(Log).detail(message);
  lisp.extension(Devices).console.write(`\n${message}\n`);
  return false;
}
