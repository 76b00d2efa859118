// Makes a fresh clone ready to run, so that `npm start` and `npm test` need no step before them.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules")) execSync("npm ci --ignore-scripts", { stdio: "inherit" });
await import("./build.js");
