// Runs every script under scripts/ in nlisp and in real newLISP, each in an empty folder. check.lsp has the checks.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, NLISP, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";

const SCRIPTS = join(import.meta.dirname, "scripts");
const CHECKS = join(import.meta.dirname, "check.lsp");

function expectToPass([program, ...prefix], script, env = {}) {
  const args = [...prefix, "-n", CHECKS, join(SCRIPTS, script), "-e", "Check:passed"];
  const { status, stdout, stderr } = run(program, args, { cwd: folderWith(), env: { TZ: "UTC", ...env } });
  expect(stdout + stderr).toMatch(/^[1-9]\d*\n$/);
  expect(status).toBe(0);
}

const scripts = readdirSync(SCRIPTS, { recursive: true }).filter((path) => path.endsWith(".lsp"));

describe.each(scripts.sort())("%s", (script) => {
  // These run shells and copies of nlisp, and the translator has nothing of its own for what they call.
  if (/^(processes|network|foreign)\b/.test(script)) {
    testWith("sh")("nlisp", () => expectToPass([process.execPath, NLISP], script));
  } else {
    test("nlisp", () => expectToPass([process.execPath, NLISP], script));
    test("nlisp, all translated", () =>
      expectToPass([process.execPath, NLISP], script, { NLISP_TRANSLATE_AFTER: "0" }));
  }
  testWith("newlisp")("real newLISP", () => expectToPass(["newlisp"], script));
});
