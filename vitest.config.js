import { dirname, resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { ASSET, assetModule } from "./scripts/assets.js";

// Vite would treat `x.css?text` as a style sheet, so assets get names that it does not recognize.
const PREFIX = "\0asset:";
const assets = {
  name: "assets",
  enforce: "pre",
  resolveId(request, importer) {
    if (!ASSET.test(request)) return null;
    return PREFIX + Buffer.from(resolve(dirname(importer), request)).toString("hex");
  },
  load: (id) => (id.startsWith(PREFIX) ? assetModule(Buffer.from(id.slice(PREFIX.length), "hex").toString()) : null),
};

export default defineConfig({
  plugins: [assets],
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Loading the modules anew for each file would take a third of the time.
    isolate: false,
    maxWorkers: "100%",
    globalSetup: "test/support/cache-folder.ts",
    // `npm test` leaves these to `npm run test:all`.
    tags: [
      { name: "programs", description: "drives another program" },
      { name: "slow", description: "starts many of our own commands and servers" },
    ],
  },
});
