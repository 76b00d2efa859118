// Starts a part of the bundled program. The build stores V8's bytecode beside the bundle, which spares each start the
// parsing and compiling. Any other Node than the one that built it compiles the source instead.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

export type CommandBundle = typeof import("../cli/program.js");

/** `folder` holds the bundle, which is one function: see scripts/build.js. `job` names its bytecode. */
export function loadProgram<Exports = CommandBundle>(
  folder: string,
  name: string = "program",
  job: string = name,
): Exports {
  const filename = join(folder, `${name}.js`);
  const cachedData = bytecodeAt(join(folder, bytecodeFile(job))) ?? bytecodeAt(join(folder, bytecodeFile(name)));
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  return (script.runInThisContext() as (filename: string) => Exports)(filename);
}

/** V8 checks its own version, but not the platform: bytecode from Linux crashes it on Windows. */
function bytecodeFile(job: string): string {
  return `${job}.${process.platform}-${process.arch}-${process.version}.bytecode`;
}

function bytecodeAt(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
