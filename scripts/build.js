// Bundles the two commands and the library into dist/.
import { execFileSync } from "node:child_process";
import { hash } from "node:crypto";
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { ASSET, assetModule } from "./assets.js";
import { inAscii } from "./browser-bundle.js";
import { licencesOf } from "./licences.js";

const root = resolve(import.meta.dirname, "..");

const assets = {
  name: "assets",
  setup(bundler) {
    bundler.onResolve({ filter: ASSET }, ({ resolveDir, path }) => ({
      path: join(resolveDir, path).slice(root.length + 1),
      namespace: "asset",
    }));
    bundler.onLoad({ filter: /./, namespace: "asset" }, ({ path }) => ({ contents: assetModule(join(root, path)) }));
  },
};

const common = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: ["koffi"],
  plugins: [assets],
  logLevel: "warning",
};
// Bundled CommonJS libraries ask for Node's modules through `require`.
const REQUIRE = "const require = (id) => process.getBuiltinModule(id);";

rmSync(join(root, "dist/chunks"), { recursive: true, force: true });
await build({
  ...common,
  entryPoints: { index: "index.ts" },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  // Each `import()` becomes a file of its own, so a command loads only the code that it needs.
  splitting: true,
  format: "esm",
  define: { __dirname: "import.meta.dirname" },
  banner: { js: REQUIRE },
});

// The start of a command is one file, since each further one costs as much as a look-up in the cache. It takes Node's
// modules through `require`, since importing one loads all that it could ever need.
await build({
  ...common,
  entryPoints: {
    nldoc: "cli/start.ts",
    nlisp: "nlisp/start.ts",
    "chunks/worker": "project/workers/start.ts",
    "chunks/lsp-worker": "editors/server/start.ts",
    "chunks/copy": "nlisp/start-copy.ts",
  },
  outdir: "dist",
  format: "cjs",
  define: { "import.meta.dirname": "ownFolder" },
  banner: { js: `${REQUIRE} const ownFolder = import.meta.dirname;` },
});

// The work of each command is one script, since only a script can start from stored bytecode: see startup/launcher.ts.
// Its value is a function from its own path to its exports. A module still runs only when it is imported.
const program = await build({
  ...common,
  entryPoints: {
    "chunks/program": "cli/program.ts",
    "chunks/nlisp": "nlisp/program.ts",
    "chunks/lsp": "editors/server/program.ts",
  },
  outdir: "dist",
  write: false,
  format: "cjs",
  // Every start reads the whole file.
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: "none",
  metafile: true,
  supported: { "dynamic-import": false },
  define: { "import.meta.dirname": "ownFolder", "import.meta.url": "ownUrl", __dirname: "ownFolder" },
  banner: {
    js: `(function (ownFile) { "use strict"; ${REQUIRE} const module = {};
const ownFolder = require("node:path").dirname(ownFile), ownUrl = require("node:url").pathToFileURL(ownFile).href;`,
  },
  footer: { js: "return module.exports; })" },
});
// sql.js looks for this in `__dirname`, and only when a docset is made.
copyFileSync(join(root, "node_modules/sql.js/dist/sql-wasm.wasm"), join(root, "dist/chunks/sql-wasm.wasm"));
// ASCII loads several times faster.
for (const { path, text } of program.outputFiles) writeFileSync(path, inAscii(withOneModuleKey(text)));
// The cache of results is keyed by this.
writeFileSync(join(root, "dist/chunks/build-id"), hash("sha1", program.outputFiles.map(({ text }) => text).join("")));
writeFileSync(join(root, "dist/THIRD-PARTY-LICENSES.txt"), licencesOf(Object.keys(program.metafile.inputs), root));
for (const bundleAndJob of [["program"], ["program", "manual"], ["program", "worker"], ["nlisp"]]) {
  execFileSync(process.execPath, [join(root, "scripts/bytecode.js"), ...bundleAndJob], { stdio: "pipe" });
}

/** esbuild wraps each module in an object whose key is its path. V8 takes 4 ms to learn those thousand shapes. */
function withOneModuleKey(bundle) {
  return bundle.replace(/(?<=\b(?:__esm|__commonJS)\(\{\s*(?:async\s*)?)"(?:[^"\\]|\\[^])+"(?=\()/g, " run");
}
