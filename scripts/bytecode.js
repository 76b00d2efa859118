// Stores V8's bytecode for the bundled program. V8 compiles a function when it is first called, so this runs a build.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import v8 from "node:v8";
import { Script } from "node:vm";

const root = resolve(import.meta.dirname, "..");
const filename = join(root, "dist/chunks/program.js");
const script = new Script(readFileSync(filename, "latin1"), { filename });
const output = mkdtempSync(join(tmpdir(), "nldoc-"));

// V8 takes bytecode only under the flags that it was stored with, and a process starts with none.
v8.setFlagsFromString = () => {};
process.on("exit", () => {
  writeFileSync(join(root, "dist/chunks/program.bytecode"), script.createCachedData());
  rmSync(output, { recursive: true });
});
// Bytecode takes time to load too, so it leaves out what only guides need.
process.argv.splice(2, Infinity, "build", join(root, "examples"), "--exclude", "*.md", "-o", output);
await script.runInThisContext()(filename).runCommand();
