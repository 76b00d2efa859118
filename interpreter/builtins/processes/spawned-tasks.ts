// The tasks that `spawn` has started, and the way to the process that started this one.
import { LispError } from "../../errors.js";
import type { Mailbox, Parent, Task } from "../../hosts/processes.js";
import type { Interpreter } from "../../interpreter.js";
import type { Sym } from "../../symbols.js";
import type { Value } from "../../values.js";
import { bequeath } from "./inheritance.js";
import { deserialize } from "./serialization.js";
import { SignalHandlers } from "./signals.js";

const NAP_MILLISECONDS = 1;

export class SpawnedTasks {
  parent: Parent | undefined = undefined;
  private readonly pending = new Map<number, { task: Task; target: Sym }>();

  constructor(private readonly lisp: Interpreter) {}

  /** The newest first. */
  get tasks(): Task[] {
    return [...this.pending.values()].map(({ task }) => task).reverse();
  }

  spawn(target: Sym, expression: Value, withMailbox: boolean): number {
    const { lisp } = this;
    const { copies } = lisp.host.processes();
    target.set(null);
    const task = copies.spawn(bequeath(lisp, expression, true), withMailbox);
    if (!task) throw new LispError("cannot fork process");
    this.pending.set(task.id, { task, target });
    return task.id;
  }

  /** Whether all tasks have ended within the time. */
  sync(milliseconds: number, ended: (id: number) => void): boolean {
    const { system } = this.lisp.host;
    const deadline = system.now() + milliseconds * 1000;
    for (;;) {
      for (const id of this.pending.keys()) if (this.collect(id)) ended(id);
      if (this.pending.size === 0) return true;
      if (system.now() >= deadline) return false;
      system.sleep(NAP_MILLISECONDS);
      this.lisp.extension(SignalHandlers).attend();
    }
  }

  abort(id: number): void {
    this.pending.get(id)?.task.abort();
    this.pending.delete(id);
  }

  mailboxOf(id: number): Mailbox {
    const other = id === this.parent?.id ? this.parent : this.pending.get(id)?.task;
    if (!other) throw new LispError("invalid PID", id);
    if (!other.mailbox) throw new LispError("no comm channel found");
    return other.mailbox;
  }

  private collect(id: number): boolean {
    const { task, target } = this.pending.get(id)!;
    const ending = task.collect();
    if (!ending) return false;
    this.pending.delete(id);
    const { status, result } = ending;
    const signal = status & 0x7f;
    if (signal !== 0) target.set(`ERR: abnormal process end ${signal}`);
    else target.set(result === "" ? null : deserialize(result, this.lisp));
    return true;
  }
}
