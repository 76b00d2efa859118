// Makes the extension's package from dist/, which must have been built: node editors/vscode/pack.js [FILE.vsix]
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { licencesOf } from "../../scripts/licences.js";

const root = resolve(import.meta.dirname, "../..");
const COPIES = {
  "README.md": "editors/vscode/README.md",
  "language-configuration.json": "editors/vscode/language-configuration.json",
  "config.schema.json": "schemas/config.schema.json",
  "LICENSE.txt": "LICENSE",
  "server/THIRD-PARTY-LICENSES.txt": "dist/THIRD-PARTY-LICENSES.txt",
  "server/chunks/build-id": "dist/chunks/build-id",
  // What the commands need of dist/. Its bytecode is for another V8 than the editor's.
  ...Object.fromEntries(
    ["nldoc", "chunks/program", "chunks/worker", "chunks/lsp", "chunks/lsp-worker"].map((name) => [
      `server/${name}.js`,
      `dist/${name}.js`,
    ]),
  ),
};

const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));
const bundle = (entry, options) =>
  build({ absWorkingDir: root, entryPoints: [entry], bundle: true, platform: "node", target: "node20", ...options });

async function grammarIn(folder) {
  const outfile = join(folder, "grammar.mjs");
  await bundle("editors/vscode/grammar.ts", { outfile, format: "esm" });
  const { GRAMMAR } = await import(pathToFileURL(outfile).href);
  rmSync(outfile);
  return GRAMMAR;
}

async function assemble(folder) {
  const writeJson = (name, value) => writeFileSync(join(folder, name), `${JSON.stringify(value, null, 2)}\n`);
  for (const [name, source] of Object.entries(COPIES)) cpSync(join(root, source), join(folder, name));
  const { metafile } = await bundle("editors/vscode/src/extension.ts", {
    outfile: join(folder, "extension.cjs"),
    external: ["vscode"],
    minify: true,
    metafile: true,
  });
  writeFileSync(join(folder, "THIRD-PARTY-LICENSES.txt"), licencesOf(Object.keys(metafile.inputs), root));
  writeJson("newlisp.tmLanguage.json", await grammarIn(folder));
  writeJson("server/package.json", { type: "module" });
  const { devDependencies, type, ...manifest } = readJson("editors/vscode/package.json");
  writeJson("package.json", { ...manifest, version: readJson("package.json").version });
  writeFileSync(join(folder, ".vscodeignore"), "");
}

const packagePath = resolve(process.argv[2] ?? join(root, "nldoc.vsix"));
const folder = mkdtempSync(join(tmpdir(), "nldoc-vsix-"));
try {
  await assemble(folder);
  await createVSIX({ cwd: folder, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(folder, { recursive: true });
}
