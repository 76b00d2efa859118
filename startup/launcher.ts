// Starts a part of the bundled program. The build stores V8's bytecode beside the bundle, which spares each start the
// parsing and compiling. V8 ignores bytecode that another version made, and compiles the source instead.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

export type Program = typeof import("../cli/program.js");

/** `folder` holds the bundle, which is one function: see scripts/build.js. `job` names its bytecode. */
export function loadProgram<Exports = Program>(folder: string, name: string = "program", job: string = name): Exports {
  const filename = join(folder, `${name}.js`);
  const cachedData = bytecodeAt(join(folder, `${job}.bytecode`));
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  return (script.runInThisContext() as (filename: string) => Exports)(filename);
}

function bytecodeAt(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
