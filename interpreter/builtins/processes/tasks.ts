// Evaluating in a copy of this process.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Mailbox } from "../../hosts/processes.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { Sym } from "../../symbols.js";
import { asCount, asSymbol, required } from "../../unpack.js";
import { isTrue, truth } from "../../values.js";
import { unlessRefused } from "../foreign/arguments.js";
import { SpawnedTasks } from "./spawned-tasks.js";
import { bequeath } from "./inheritance.js";
import { serialize, deserialize } from "./serialization.js";

export const tasks: Builtins = {
  fork: {
    syntax: ["(fork exp)"],
    summary: "Evaluates an expression in a copy of this process, and gives the copy's process id.",
    compile({ lisp, args: [expression = null] }) {
      return () => unlessRefused(() => lisp.host.processes().copies.fork(bequeath(lisp, expression, false))) ?? null;
    },
  },
  spawn: {
    syntax: ["(spawn sym exp [true])"],
    summary: "Like fork, but sync stores the value in a symbol. With true, the two can exchange messages.",
    compile(call) {
      const [findTarget, expression, flag] = [call.unpack(0, asSymbol), call.args[1] ?? null, call.peek(2)];
      return () => {
        const target = findTarget();
        target.requireUnprotected();
        const withMailbox = isTrue(flag());
        return unlessRefused(() => call.lisp.extension(SpawnedTasks).spawn(target, expression, withMailbox)) ?? null;
      };
    },
  },
  sync: {
    syntax: ["(sync int-timeout [func-inlet])", "(sync)"],
    summary: "Waits at most so many milliseconds for the values of spawned processes; or lists those that are pending.",
    run([timeout, inlet], lisp) {
      const spawned = lisp.extension(SpawnedTasks);
      const milliseconds = timeout === undefined ? undefined : asCount(timeout);
      if (milliseconds === undefined || spawned.tasks.length === 0) return new List(spawned.tasks.map(({ id }) => id));
      return truth(spawned.sync(milliseconds < 0 ? Infinity : milliseconds, (id) => inlet && lisp.apply(inlet, [id])));
    },
  },
  abort: {
    syntax: ["(abort int-pid)", "(abort)"],
    summary: "Kills one spawned process, or all of them.",
    run([wanted], lisp) {
      const spawned = lisp.extension(SpawnedTasks);
      for (const id of wanted === undefined ? spawned.tasks.map(({ id }) => id) : [asCount(wanted)]) spawned.abort(id);
      return true;
    },
  },
  send: {
    syntax: ["(send int-pid exp)", "(send)"],
    summary: "Queues a value for a spawned process or its parent, or gives nil; or lists the children that have room.",
    run([receiver, message], lisp) {
      if (receiver === undefined) return childrenWhere(lisp, "hasRoom");
      const [id, serialized] = [asCount(receiver), serialize(required(message))];
      // What was printed before should appear before whatever the message causes.
      lisp.host.terminal.flush();
      return truth(lisp.extension(SpawnedTasks).mailboxOf(id).send(serialized));
    },
  },
  receive: {
    syntax: ["(receive int-pid sym-message)", "(receive)"],
    summary: "Takes the next message of a process into a variable, or gives nil; or lists the children that have one.",
    compile(call) {
      const { lisp, args } = call;
      if (args.length === 0) return () => childrenWhere(lisp, "hasMail");
      const [findSender, findTarget] = [call.unpack(0, asCount), call.contentsPlace(1)];
      return () => {
        const [sender, target] = [findSender(), findTarget()];
        const mailbox = lisp.extension(SpawnedTasks).mailboxOf(sender);
        if (!(target instanceof Sym)) throw new LispError("no reference found");
        target.requireUnprotected();
        const serialized = mailbox.receive();
        if (serialized !== undefined) target.set(deserialize(serialized, lisp));
        return truth(serialized !== undefined);
      };
    },
  },
};

function childrenWhere(lisp: Interpreter, condition: keyof Mailbox & `has${string}`): List {
  const { tasks } = lisp.extension(SpawnedTasks);
  return new List(tasks.filter(({ mailbox }) => mailbox?.[condition]).map(({ id }) => id));
}
