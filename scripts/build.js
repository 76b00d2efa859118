// Bundles the two commands and the library into dist/.
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { ASSET, assetModule } from "./assets.js";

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

const commandsApart = {
  name: "commands apart",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/nldoc\.js$/ }, () => ({ path: "./chunks/nldoc.js", external: true }));
  },
};

const common = { absWorkingDir: root, bundle: true, platform: "node", target: "node20", logLevel: "warning" };
// Bundled CommonJS libraries ask for Node's modules through `require`.
const REQUIRE = "const require = (id) => process.getBuiltinModule(id);";

rmSync(join(root, "dist/chunks"), { recursive: true, force: true });
await build({
  ...common,
  entryPoints: {
    "chunks/nldoc": "cli/nldoc.ts",
    nlisp: "cli/nlisp.ts",
    index: "index.ts",
    "chunks/worker": "cli/threads/worker.ts",
    "chunks/prompt-help": "help/prompt/answers.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  // Each `import()` becomes a file of its own, so a command loads only the code that it needs.
  splitting: true,
  format: "esm",
  mainFields: ["module", "main"],
  external: ["koffi"],
  banner: { js: REQUIRE },
  plugins: [assets],
});

// The start of `nldoc` is one file, since each further one costs as much as a look-up in the cache. It takes Node's
// modules through `require`, since importing one loads all that it could ever need.
await build({
  ...common,
  entryPoints: { nldoc: "cli/start.ts" },
  outdir: "dist",
  format: "cjs",
  define: { "import.meta.dirname": "ownFolder" },
  banner: { js: `${REQUIRE} const ownFolder = import.meta.dirname;` },
  plugins: [commandsApart],
});
