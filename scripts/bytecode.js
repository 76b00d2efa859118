// Stores V8's bytecode for a bundled program. V8 compiles a function when it is first called, so this runs a usual job.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import v8 from "node:v8";
import { Script } from "node:vm";

const root = resolve(import.meta.dirname, "..");
const [name, job = name] = process.argv.slice(2);
const filename = join(root, `dist/chunks/${name}.js`);
const script = new Script(readFileSync(filename, "latin1"), { filename });
const output = mkdtempSync(join(tmpdir(), "nldoc-"));

// V8 takes bytecode only under the flags that it was stored with. A process starts with none, and a thread with a build's.
if (job !== "worker") v8.setFlagsFromString = () => {};
process.on("exit", () => {
  // startup/launcher.ts looks for this name.
  const stem = job === "worker" ? `worker-${v8.cachedDataVersionTag()}` : job;
  const file = `${stem}.${process.platform}-${process.arch}-${process.version}.bytecode`;
  writeFileSync(join(root, "dist/chunks", file), script.createCachedData());
  rmSync(output, { recursive: true });
});
// Bytecode takes time to load too, so it leaves out what only guides need.
const warmUp = join(root, "scripts/warm-up");
const jobs = {
  program: ["build", join(root, "examples"), join(warmUp, "library.lsp"), "--exclude", "*.md", "-o", output],
  manual: ["manual", join(warmUp, "manual.html"), "-f", "text", "-o", output],
  nlisp: ["-n", join(warmUp, "program.lsp"), "-e", "1"],
};
process.env.XDG_CACHE_HOME = join(output, ".cache");
process.argv.splice(2, Infinity, ...(jobs[job] ?? jobs[name]));
await script.runInThisContext()(filename).runCommand();
