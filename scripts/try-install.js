// Installs the package in an empty folder as a user would, and tries both commands and the typed library.
//
//   node scripts/try-install.js [tarball] [bare] [git]
//
// `bare` is the tarball without optional dependencies. `git` installs the last commit from a git URL.
import { match } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const root = resolve(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "nldoc-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const PROGRAM = `import { build, entriesOf, type Entry } from "nldoc";

const { documentation } = await build({ inputs: ["lib"], output: "by-library", theme: "plain" });
const entries: Entry[] = entriesOf(documentation).map(({ entry }) => entry);
console.log(entries.map(({ name }) => name).join(" "));
// @ts-expect-error: the types know the formats
export const wrong = () => build({ format: "pdf" });
`;

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

let packed;
function tarball() {
  packed ??= join(scratch, run(root, "npm", "pack", "--pack-destination", scratch).trim().split("\n").at(-1));
  return packed;
}

const SOURCES = {
  tarball: () => [tarball()],
  bare: () => [tarball(), "--omit=optional"],
  git: () => [`git+${pathToFileURL(root).href}`],
};

function tryInstall(kind) {
  const folder = mkdtempSync(join(scratch, `${kind}-`));
  const bin = (name, ...args) => run(folder, join(folder, "node_modules/.bin", name), ...args);
  const read = (path) => readFileSync(join(folder, path), "utf8");
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", ...SOURCES[kind]());
  cpSync(join(root, "examples"), join(folder, "lib"), { recursive: true });

  bin("nldoc", "build", "lib", "--strict");
  match(read("site/text.lsp.html"), /id="Text_slug"/);
  match(read("site/theme/theme.css"), /color-scheme/);
  match(read("node_modules/nldoc/editors/emacs/nldoc.el"), /\(provide 'nldoc\)/);
  match(bin("nlisp", "-n", "-e", "(map + '(1 2) '(3 4))"), /^\(4 6\)$/m);
  match(bin("nlisp", "-n", "-e", "(catch (pipe) 'result) result"), kind === "bare" ? /needs .* koffi/ : /\(\d+ \d+\)/);

  writeFileSync(join(folder, "program.ts"), PROGRAM);
  const compiler = [join(root, "node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext"];
  run(folder, process.execPath, ...compiler, "program.ts");
  match(run(folder, process.execPath, "program.js"), /Text:slug/);
  match(read("by-library/index.html"), /Pocket/);
  console.log(`${kind}: works`);
}

for (const kind of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) tryInstall(kind);
