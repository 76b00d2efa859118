// What handles stand for, and which of them is the current device.
import { LispError } from "../../errors.js";
import type { Channel } from "../../hosts/channel.js";
import type { Interpreter } from "../../interpreter.js";

const STANDARD_ERROR = 2;

export class Devices {
  /** The handle that `print` and `read-line` use. 0 is the console. */
  current = 0;
  /** What `read-line` read last. */
  line = "";
  /** Where device 0 leads. A session over a socket replaces it. */
  console: { readonly input: Channel; write(bytes: string): void };

  constructor(private readonly lisp: Interpreter) {
    this.console = lisp.host.terminal;
    lisp.print = (bytes) => this.print(bytes);
  }

  /** Undefined for a handle that is not open. */
  input(handle: number = this.current): Channel | undefined {
    return isStandard(handle) ? this.console.input : this.lisp.host.files.channel(handle);
  }

  /** Whether all of it was written. */
  write(handle: number, bytes: string): boolean {
    const { terminal, files } = this.lisp.host;
    if (!isStandard(handle)) return files.channel(handle)?.write(bytes) ?? false;
    if (handle === STANDARD_ERROR) terminal.writeError(bytes);
    else (handle === 0 ? this.console : terminal).write(bytes);
    return true;
  }

  /** The standard streams stay open, since the next file opened would take their place. */
  close(handle: number): boolean {
    if (handle === this.current) this.current = 0;
    return isStandard(handle) ? handle !== 0 : this.lisp.host.files.close(handle);
  }

  private print(bytes: string): void {
    if (this.current === 0) this.console.write(bytes);
    else if (!this.write(this.current, bytes)) throw new LispError("I/O error");
  }
}

function isStandard(handle: number): boolean {
  return handle >= 0 && handle <= STANDARD_ERROR;
}
