// Watches each call: logs it to a device, or stops before and after it and takes commands.
import { LispError } from "../../errors.js";
import type { Code } from "../../evaluator/code.js";
import type { Interpreter } from "../../interpreter.js";
import { prettyShow } from "../../pretty-printer.js";
import type { List } from "../../sequences.js";
import { Sym } from "../../symbols.js";
import type { Value } from "../../values.js";
import { Devices } from "./devices.js";
import { SavedDefinition } from "./serializer.js";

export class Debugger {
  /** A device while logging, and true while stepping. */
  mode: number | true | null = null;
  readonly style = { before: "#", after: "#", header: "\n-----\n\n", footer: " s|tep n|ext c|ont q|uit > " };
  /** How many watched calls are active. */
  private level = 0;
  /** No stop is made deeper than this. `next` lowers it. */
  private stopLevel = Infinity;
  private readonly devices: Devices;

  constructor(private readonly lisp: Interpreter) {
    this.devices = lisp.extension(Devices);
  }

  logTo(device: number): void {
    this.switchTo(device);
    this.log(this.level + 1, "exit", device);
  }

  step(): void {
    this.stopLevel = Infinity;
    this.switchTo(true);
  }

  stop(): void {
    if (typeof this.mode === "number") this.devices.close(this.mode);
    this.switchTo(null);
  }

  debug(expression: Code): Value {
    this.step();
    this.level++;
    try {
      return expression();
    } finally {
      this.level--;
      this.stop();
    }
  }

  private switchTo(mode: Debugger["mode"]): void {
    this.mode = mode;
    this.lisp.setTracer(mode === null ? undefined : (form, code) => this.watch(form, code));
  }

  private watch(form: List, code: Code): Value {
    const level = ++this.level;
    try {
      this.log(level, "entry", form);
      this.pause(form);
      const result = this.survive(code);
      this.log(level, "exit", result);
      this.pause(form, result);
      return result;
    } finally {
      this.level--;
    }
  }

  /** An error that nothing would catch is shown, and the program goes on, so that its state can be inspected. */
  private survive(code: Code): Value {
    try {
      return code();
    } catch (thrown) {
      const error = this.lisp.explain(thrown);
      if (!(error instanceof LispError) || this.mode === null || this.lisp.catchers > 0) throw error;
      if (/overflow|memory|reset|SIGINT/.test(error.text)) throw error;
      this.devices.console.write(`\n${error.message}\n`);
      if (this.mode !== true) this.devices.write(this.mode, `${this.level} ${error.message}: \n`);
      return error.text === "value expected" ? 0 : null;
    }
  }

  private log(level: number, event: string, value: Value): void {
    if (typeof this.mode !== "number") return;
    this.devices.write(this.mode, `${level} ${event}: ${prettyShow(value, this.lisp)}\n`);
  }

  /** Before a call, or with its result after it. Only calls that stand in a named function are stopped at. */
  private pause(form: List, result?: Value): void {
    if (this.mode !== true || this.level > this.stopLevel) return;
    const { lisp, style } = this;
    const name = lisp.activeCalls()[0]?.at(0);
    if (!(name instanceof Sym)) return;
    const definition = new SavedDefinition(lisp, name, lisp.context);
    definition.printer.highlight = { form, ...style };
    const source = definition.write();
    if (!definition.printer.highlighted) return;
    const outcome = result === undefined ? "" : `\nRESULT: ${prettyShow(result, lisp)}\n`;
    this.devices.console.write(style.header + source + outcome);
    this.takeCommands(`\n[${result === undefined ? "->" : "<-"} ${this.level} ]${style.footer}`);
  }

  private takeCommands(prompt: string): void {
    const { console } = this.devices;
    for (;;) {
      console.write(prompt);
      const line = console.input.readLine();
      const command = line === "" ? "c" : line.trim();
      if (command === "s" || command === "n") {
        this.stopLevel = command === "s" ? Infinity : this.level;
        return;
      }
      if (command === "c" || command === "q") this.stop();
      if (command === "c") return;
      if (command === "q") throw Object.assign(new LispError("user reset -"), { explained: true, message: "" });
      if (command !== "") console.write(`${this.inspect(command)}\n`);
    }
  }

  private inspect(source: string): string {
    const { lisp } = this;
    this.switchTo(null);
    try {
      return prettyShow(lisp.evaluateSource(source), lisp);
    } catch (error) {
      if (error instanceof LispError) return `\n${error.message}\nnil`;
      throw error;
    } finally {
      this.switchTo(true);
    }
  }
}
