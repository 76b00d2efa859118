// What a child of `fork` or `spawn` does.
import { Runtime } from "../interpreter/builtins/core/introspection.js";
import { AdditiveGenerator } from "../interpreter/builtins/math/generators.js";
import { Chance } from "../interpreter/builtins/math/random.js";
import { SpawnedTasks } from "../interpreter/builtins/processes/spawned-tasks.js";
import { inherit, type Assignment } from "../interpreter/builtins/processes/inheritance.js";
import { serialize } from "../interpreter/builtins/processes/serialization.js";
import { Exit, LispError } from "../interpreter/errors.js";
import type { Parent } from "../interpreter/hosts/processes.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { FAILURE_STATUS } from "./flags.js";
import { recover, Restart } from "./session.js";
import { createInterpreter } from "./set-up.js";

/** `record` is the descriptor that the parent has left everything in. Gives the exit status. */
export function runCopy(record: number): number {
  const lisp = createInterpreter([]);
  const parent = lisp.host.processes().copies.adopt(record);
  const assignment = inherit(lisp, parent.workspace);
  lisp.extension(Runtime).parentId = parent.id;
  lisp.extension(SpawnedTasks).parent = parent;
  // As in newLISP, tasks do not all draw the same numbers.
  if (assignment.isTask) lisp.extension(Chance).generator = new AdditiveGenerator(process.pid);
  parent.reportReady();
  try {
    try {
      return carryOut(assignment, lisp, parent);
    } finally {
      lisp.host.terminal.flush();
    }
  } catch (thrown) {
    if (thrown instanceof Exit) return thrown.status & 0xff;
    if (thrown instanceof Restart) return FAILURE_STATUS;
    throw thrown;
  }
}

function carryOut({ expression, isTask, isCaught }: Assignment, lisp: Interpreter, parent: Parent): number {
  try {
    const value = lisp.evaluate(expression);
    if (isTask) parent.reportResult(serialize(value));
    return 0;
  } catch (thrown) {
    const error = lisp.explain(thrown);
    if (!(error instanceof LispError)) throw error;
    if (isTask) parent.reportResult(serialize(error.message));
    if (!isTask || !isCaught) recover(lisp, error);
    return FAILURE_STATUS;
  }
}
