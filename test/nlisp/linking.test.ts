/** @module-tag slow */
// -x, and nlisp where koffi is missing.
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, NLISP, nlisp, run } from "../support/commands.js";
import { listening, printed } from "../support/network.js";

const SOURCE = '(println (upper-case (main-args 1)) " é ${x} `\\\\") (exit 3)';
const OUTPUT = { status: 3, stdout: "-E é ${x} `\\\n", stderr: "" };
const ALONE = { NODE_PATH: "" };

/** The command in a folder of its own, where it finds no package. */
function installAlone() {
  const folder = folderWith({ "package.json": '{ "type": "module" }' });
  for (const file of ["nlisp.js", "chunks/nlisp.js"]) cpSync(join(dirname(NLISP), file), join(folder, file));
  return join(folder, "nlisp.js");
}

test.each(["commonjs", "module"])("a linked program runs alone, in a package of the type %s", (type) => {
  const cwd = folderWith({ "a.lsp": SOURCE, ".init.lsp": "(print 0)", "package.json": JSON.stringify({ type }) });
  const [command, env] = [installAlone(), { HOME: cwd }];
  expect(run(process.execPath, [command, "-x", "a.lsp", "a"], { cwd, env })).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
  for (const path of [dirname(command), join(cwd, "a.lsp")]) rmSync(path, { recursive: true });
  expect(run(join(cwd, "a"), ["-e"], { cwd, env })).toEqual(OUTPUT);
});

test("a linked program replaces its target, finds koffi, and without an exit goes on to its arguments", () => {
  const cwd = folderWith({ "a.lsp": `(set 'socket (net-listen 0 "127.0.0.1"))`, a: "older" });
  nlisp(["-x", "a.lsp", "a"], { cwd });
  expect(run(join(cwd, "a"), ["-e", "(first (net-local socket))"], { env: ALONE }).stdout).toBe('"127.0.0.1"\n');
});

test.each([
  [["absent", "a"], '\nERR: problem accessing file : "absent"\n'],
  [["a.lsp", "absent/a"], '\nERR: problem saving file : "absent/a"\n'],
  [["a.lsp", "./a.lsp"], "\nERR: problem saving file : the target would replace its source\n"],
  [["a.lsp"], "missing parameter for -x\n"],
])("-x %s fails", (args, stdout) => {
  const cwd = folderWith({ "a.lsp": SOURCE });
  expect(nlisp(["-x", ...args], { cwd })).toEqual({ status: 255, stdout, stderr: "" });
  expect([existsSync(join(cwd, "a")), readFileSync(join(cwd, "a.lsp"), "utf8")]).toEqual([false, SOURCE]);
});

test("without koffi, URLs work, and sockets and servers say what they need", async () => {
  const command = installAlone();
  const port = await listening(createServer((_, response) => response.end("page")));
  const source = `(print (get-url "http://127.0.0.1:${port}/"))`;
  expect(await printed([process.execPath, command], source, { env: ALONE })).toBe("page");
  for (const args of [
    ["-e", '(net-listen 0 "127.0.0.1")'],
    ["-d", "0"],
  ]) {
    const stdout = expect.stringMatching(/^\nERR: .*needs the optional package koffi.*\n$/);
    expect(run(process.execPath, [command, "-n", ...args], { env: ALONE })).toEqual({
      status: 255,
      stdout,
      stderr: "",
    });
  }
});
