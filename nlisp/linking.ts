// -x: a program and the interpreter in one file, which needs only Node.
import { decodeUtf8 } from "../interpreter/bytes.js";
import { detailedError, LispError } from "../interpreter/errors.js";
import type { Interpreter } from "../interpreter/interpreter.js";

const fs = process.getBuiltinModule("node:fs");
const SHEBANG = "#!/usr/bin/env node\n";

export function link({ host }: Interpreter, sourcePath: string, targetPath: string): void {
  const source = host.files.readFile(sourcePath);
  if (source === undefined) throw new LispError("problem accessing file", sourcePath);
  if (host.files.realPath(sourcePath) === host.files.realPath(targetPath)) {
    throw detailedError("problem saving file", "the target would replace its source");
  }
  const script = scriptFor(source);
  try {
    const target = decodeUtf8(targetPath);
    fs.writeFileSync(target, script, { mode: 0o777 });
    // A file that was there already keeps its mode. Whoever may read it may now run it.
    const { mode } = fs.statSync(target);
    fs.chmodSync(target, mode | ((mode & 0o444) >> 2));
  } catch {
    throw new LispError("problem saving file", targetPath);
  }
}

/**
 * The bundle that this code runs from is a function of its own path: see scripts/build.js. koffi is looked for from
 * that path, so the present one serves for as long as it is there. The result runs as CommonJS and as a module alike.
 */
function scriptFor(source: string): string {
  const home = process.getBuiltinModule("node:url").fileURLToPath(import.meta.url);
  const bundle = fs.readFileSync(home, "utf8");
  if (bundle.startsWith(SHEBANG)) throw detailedError("problem saving file", "a linked program cannot link another");
  return `${SHEBANG}const { existsSync, realpathSync } = process.getBuiltinModule("node:fs");
const home = ${JSON.stringify(home)};
const start = ${bundle};
start(existsSync(home) ? home : realpathSync(process.argv[1])).runCommand(${JSON.stringify(source)});
`;
}
