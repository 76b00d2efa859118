// The file that -l and -L write to.
import { LispError } from "../interpreter/errors.js";
import type { Interpreter } from "../interpreter/interpreter.js";

export class Log {
  private path: string | undefined = undefined;
  private detailed = false;

  constructor(private readonly lisp: Interpreter) {}

  /** The file stays the same when the working directory changes. */
  open(path: string, detailed: boolean): void {
    const { host } = this.lisp;
    if (!host.fileWriter().appendFile(path, "")) throw new LispError("problem accessing file", path);
    this.path = host.files.realPath(path) ?? path;
    this.detailed = detailed;
  }

  /** A connection, or a line of input. */
  note(text: string): void {
    if (this.path !== undefined) this.lisp.host.fileWriter().appendFile(this.path, `${text.trimEnd()}\n`);
  }

  /** A result or an HTTP request, which only -L wants. */
  detail(text: string): void {
    if (this.detailed) this.note(text);
  }
}
