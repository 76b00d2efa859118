/** @module-tag slow */
// Ctrl-C ends a command at once, even in the midst of a form that would run for hours.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, NLDOC } from "../support/commands.js";

const ENDLESS = "(define (f) 1)\n(while true)\n";

function start(args, cwd) {
  const child = spawn(process.execPath, [NLDOC, ...args, "--steps-per-form", "1000000000000"], { cwd });
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = once(child, "exit");
  const interrupt = async () => {
    await pause(1000);
    expect(child.exitCode).toBe(null);
    child.kill("SIGINT");
    await ended;
  };
  return { child, interrupt };
}

test("a build", async () => {
  const { child, interrupt } = start(["build", "."], folderWith({ "a.lsp": ENDLESS }));
  await interrupt();
  expect(child.signalCode).toBe("SIGINT");
});

test("serve, while it rebuilds", async () => {
  const folder = folderWith({ "a.lsp": "(define (f) 1)\n" });
  const { child, interrupt } = start(["serve", ".", "--port", "0"], folder);
  await once(child.stdout, "data");
  writeFileSync(join(folder, "a.lsp"), ENDLESS);
  await interrupt();
  // On a busy machine the rebuild may not have begun.
  expect(child.signalCode ?? child.exitCode).toBeOneOf(["SIGINT", 0]);
});
