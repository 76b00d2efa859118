// The prompt on a terminal: line editing, history and completion around a session.
import { once } from "node:events";
import { createInterface, type Interface } from "node:readline";
import { SignalHandlers } from "../interpreter/builtins/processes/signals.js";
import { decodeUtf8, encodeUtf8 } from "../interpreter/bytes.js";
import { Exit } from "../interpreter/errors.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { completions, isUnfinished } from "./editing.js";
import { History } from "./history.js";
import { Interrupts, SIGINT } from "./interrupts.js";
import { attempt, Restart, Session } from "./session.js";

/** Ends with the input, at Ctrl-D. */
export async function runRepl(lisp: Interpreter): Promise<void> {
  const session = new Session(lisp);
  const editor = new LineEditor(lisp);
  const interrupts = new Interrupts(lisp);
  try {
    for (;;) {
      const prompt = session.prompt();
      lisp.host.terminal.flush();
      const idling = lisp.extension(SignalHandlers).expected
        ? setInterval(() => idle(lisp), IDLE_MILLISECONDS)
        : undefined;
      const command = await readCommand(editor, prompt, session.inBlock);
      clearInterval(idling);
      if (command === END) return;
      if (command !== CANCELLED) interrupts.during(() => session.accept(command));
      else if (!attempt(lisp, () => lisp.extension(SignalHandlers).raise(SIGINT))) session.abandonBlock();
    }
  } finally {
    editor.close();
  }
}

/** Runs the handlers of timers and signals while the prompt waits. */
function idle(lisp: Interpreter): void {
  try {
    attempt(lisp, () => lisp.extension(SignalHandlers).deliver());
    lisp.host.terminal.flush();
  } catch (thrown) {
    lisp.host.terminal.flush();
    if (thrown instanceof Exit) process.exit(thrown.status & 0xff);
    if (!(thrown instanceof Restart)) throw thrown;
  }
}

const IDLE_MILLISECONDS = 20;
const END = Symbol("Ctrl-D");
const CANCELLED = Symbol("Ctrl-C");
type Input = string | typeof END | typeof CANCELLED;

/** A line, with as many more as it takes to close its lists and strings. */
async function readCommand(editor: LineEditor, prompt: string, oneLine: boolean): Promise<Input> {
  let command = await editor.read(prompt);
  while (!oneLine && typeof command === "string" && isUnfinished(command)) {
    const more = await editor.read("  ");
    command = typeof more === "string" ? `${command}\n${more}` : CANCELLED;
  }
  return command;
}

/** Has the terminal only while it reads, so that a program and its children find it in its usual mode. */
class LineEditor {
  private readonly lines: Interface;
  /** Pasted text brings several at once. */
  private readonly waiting: Input[] = [];

  constructor(lisp: Interpreter) {
    const history = new History();
    this.lines = createInterface({
      input: process.stdin,
      output: process.stdout,
      history: history.load(),
      historySize: History.SIZE,
      completer: (line: string) => completions(lisp, line),
    });
    this.lines.on("history", ([latest]) => history.add(latest));
    this.lines.on("line", (line) => this.receive(encodeUtf8(line)));
    this.lines.on("close", () => this.receive(END));
    this.lines.on("SIGINT", () => this.cancel());
    this.lines.on("SIGCONT", () => this.lines.prompt(true));
  }

  async read(prompt: string): Promise<Input> {
    if (this.waiting.length === 0) {
      // The editor clears its line. A line's worth of spaces wraps only if output stands there, and so saves it.
      if (this.lines.terminal) process.stdout.write(`${" ".repeat(process.stdout.columns)}\r`);
      process.stdin.setRawMode(this.lines.terminal);
      this.lines.setPrompt(decodeUtf8(prompt));
      this.lines.prompt(true);
      await once(this.lines, "received");
      this.lines.pause();
      process.stdin.setRawMode(false);
    }
    const input = this.waiting.shift()!;
    if (input === END) process.stdout.write("\n");
    return input;
  }

  close(): void {
    this.lines.close();
  }

  private receive(input: Input): void {
    this.waiting.push(input);
    this.lines.emit("received");
  }

  private cancel(): void {
    this.lines.write(null, { ctrl: true, name: "e" });
    this.lines.write(null, { ctrl: true, name: "u" });
    process.stdout.write("^C\n");
    this.receive(CANCELLED);
  }
}
