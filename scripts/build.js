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

rmSync(join(root, "dist/chunks"), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: {
    nldoc: "cli/nldoc.ts",
    nlisp: "cli/nlisp.ts",
    index: "index.ts",
    "chunks/worker": "cli/threads/worker.ts",
    "chunks/prompt-help": "help/prompt/answers.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  // Each `import()` becomes a file of its own, so a command loads only the code that it needs.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: ["koffi"],
  // Bundled CommonJS libraries ask for Node's modules through `require`.
  banner: { js: "const require = (id) => process.getBuiltinModule(id);" },
  plugins: [assets],
  logLevel: "warning",
});
